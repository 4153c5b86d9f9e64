// Bundles the command line and the library, each into one file, so that the command starts quickly.
const fs = require("node:fs");
const vm = require("node:vm");
const { build } = require("esbuild");
const { dependencies } = require("../package.json");
const { noticesFor } = require("./notices");

/** Large packages that few runs need. Each is a file of its own in dist, which is read only when it is used. */
const APART = {
  proj4: "proj4",
  "proj4js-definitions": "epsg",
  "sql.js/dist/sql-wasm-inline.js": "sqlite",
  "@xmldom/xmldom": "xmldom",
};

const keepApart = {
  name: "apart",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^[@\w]/ }, ({ path }) =>
      Object.hasOwn(APART, path) ? { path: `./packages/${APART[path]}.js`, external: true } : undefined,
    ),
};

const common = { bundle: true, platform: "node", target: "node20", logLevel: "warning", metafile: true };
const ours = {
  external: Object.keys(dependencies),
  plugins: [keepApart],
  // The packages are CommonJS, and Node's own import() would not find all their exports.
  supported: { "dynamic-import": false },
};

// src/cli/start.ts runs the command as a script, so that V8 can be given it already compiled.
const AS_FUNCTION = { banner: { js: "(function (require, __dirname) {" }, footer: { js: "})" } };

const builds = [
  { ...ours, entryPoints: ["src/cli/main.ts"], outfile: "dist/cli-code.js", ...AS_FUNCTION },
  { entryPoints: ["src/cli/start.ts"], outfile: "dist/cli.js", banner: { js: "#!/usr/bin/env node" } },
  { ...ours, entryPoints: ["src/cli/worker.ts"], outfile: "dist/cli-worker.js" },
  { ...ours, entryPoints: ["src/index.ts"], outfile: "dist/index.js" },
  { entryPoints: Object.entries(APART).map(([name, out]) => ({ in: name, out })), outdir: "dist/packages" },
].map((options) => build({ ...common, ...options }));

Promise.all(builds).then((built) => {
  fs.writeFileSync("dist/notices.txt", noticesFor(built.flatMap(({ metafile }) => Object.keys(metafile.inputs))));
  // Plain ASCII is quicker to load. Only patterns and comments still have anything else.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const code = fs.readFileSync("dist/cli-code.js", "utf8").replace(/[\u0080-\uffff]/g, escaped);
  fs.writeFileSync("dist/cli-code.js", code);
  fs.writeFileSync("dist/cli-code.cache", new vm.Script(code).createCachedData());
});
