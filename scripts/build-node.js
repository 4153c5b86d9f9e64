// Bundles the command line and the library, each into one file, so that the command starts quickly.
const fs = require("node:fs");
const { buildSync } = require("esbuild");
const { dependencies } = require("../package.json");
const { noticesFor } = require("./notices");

const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  logLevel: "warning",
  metafile: true,
  external: Object.keys(dependencies),
};

const builds = [
  { entryPoints: ["src/cli/main.ts"], outfile: "dist/cli.js", banner: { js: "#!/usr/bin/env node" } },
  { entryPoints: ["src/cli/worker.ts"], outfile: "dist/cli-worker.js" },
  { entryPoints: ["src/index.ts"], outfile: "dist/index.js" },
].map((options) => buildSync({ ...common, ...options }));

fs.writeFileSync("dist/notices.txt", noticesFor(builds.flatMap(({ metafile }) => Object.keys(metafile.inputs))));
