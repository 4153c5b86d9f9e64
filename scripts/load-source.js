const Module = require("node:module");
const path = require("node:path");
const { buildSync } = require("esbuild");

/** Gives the exports of some files under src, bundled as the product bundles them. */
exports.loadSource = (...files) => {
  const contents = files.map((file) => `export * from "./${file}";`).join("\n");
  const stdin = { contents, resolveDir: path.join(__dirname, "../src") };
  const { outputFiles } = buildSync({ stdin, bundle: true, platform: "node", target: "node20", write: false });
  const loaded = new Module("source");
  loaded._compile(outputFiles[0].text, path.join(__dirname, "source.js"));
  return loaded.exports;
};
