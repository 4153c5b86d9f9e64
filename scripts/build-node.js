// Bundles the command line and the library, each into one file, so that the command starts quickly.
const fs = require("node:fs");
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

const builds = [
  { ...ours, entryPoints: ["src/cli/main.ts"], outfile: "dist/cli.js", banner: { js: "#!/usr/bin/env node" } },
  { ...ours, entryPoints: ["src/cli/worker.ts"], outfile: "dist/cli-worker.js" },
  { ...ours, entryPoints: ["src/index.ts"], outfile: "dist/index.js" },
  { entryPoints: Object.entries(APART).map(([name, out]) => ({ in: name, out })), outdir: "dist/packages" },
].map((options) => build({ ...common, ...options }));

Promise.all(builds).then((built) =>
  fs.writeFileSync("dist/notices.txt", noticesFor(built.flatMap(({ metafile }) => Object.keys(metafile.inputs)))),
);
