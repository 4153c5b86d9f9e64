// Bundles the command line and the library, each into one file, so that the command starts quickly.
const { buildSync } = require("esbuild");

const common = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

buildSync({
  ...common,
  entryPoints: ["src/cli/main.ts"],
  outfile: "dist/cli.js",
  banner: { js: "#!/usr/bin/env node" },
});
buildSync({ ...common, entryPoints: ["src/cli/worker.ts"], outfile: "dist/cli-worker.js" });
buildSync({ ...common, entryPoints: ["src/index.ts"], outfile: "dist/index.js" });
