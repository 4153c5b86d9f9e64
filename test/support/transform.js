const { transformSync } = require("esbuild");

/** Lets Jest load TypeScript and ES modules. Types are checked by tsc, not here. */
exports.process = (source, file) =>
  transformSync(source, {
    loader: /\.tsx?$/.exec(file)?.[0].slice(1) ?? "js",
    format: "cjs",
    target: "node20",
    jsx: "automatic",
    jsxImportSource: "preact",
    sourcemap: true,
    sourcefile: file,
  });
