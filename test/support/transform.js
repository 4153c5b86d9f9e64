const { createHash } = require("node:crypto");
const { readFileSync } = require("node:fs");
const { transformSync } = require("esbuild");

const PLAIN_EXPORTS = `if (module.exports.__esModule)
  module.exports = Object.defineProperty({ ...module.exports }, "__esModule", { value: true });`;

/** Lets Jest load TypeScript and ES modules. Types are checked by tsc, not here. */
exports.process = (source, file) =>
  transformSync(source, {
    loader: /\.tsx?$/.exec(file)?.[0].slice(1) ?? "js",
    format: "cjs",
    target: "node20",
    supported: { "dynamic-import": false },
    jsx: "automatic",
    jsxImportSource: "preact",
    // Jest cannot inject these two, and a global lookup is slow in its sandbox.
    banner: "const NaN = 0 / 0, Infinity = 1 / 0;",
    // Exports are getters, which inner loops pay for. Ours never change, and no file of ours imports itself in a circle.
    footer: file.includes("node_modules") ? "" : PLAIN_EXPORTS,
    sourcemap: true,
    sourcefile: file,
  });

const OWN_SOURCE = readFileSync(__filename, "utf8");

/** Jest's own key would outlast a change to this file. */
exports.getCacheKey = (source, file, { instrument }) =>
  createHash("sha1").update([OWN_SOURCE, file, instrument, source].join("\0")).digest("hex");
