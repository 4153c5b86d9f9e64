const fs = require("node:fs");
const path = require("node:path");
const CustomFunctionsMetadataPlugin = require("custom-functions-metadata-plugin");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { IgnorePlugin, sources } = require("webpack");
const { manual } = require("./scripts/manual");
const { noticesFor } = require("./scripts/notices");
const { ESBUILD_OPTIONS } = require("./scripts/oldest-browser");
const { sitePages } = require("./scripts/site-pages");
const { config } = require("./package.json");

const HASHED = "[name].[contenthash:8].js";

const icons = fs.readdirSync("assets").filter((name) => name.endsWith(".png"));
const styles = fs.readdirSync("src/taskpane").filter((name) => name.endsWith(".css"));

/** Files that go into the build as they are, by the name that they take there. */
const COPIED = {
  "manifest.xml": "manifest.xml",
  "assets/plan.png": "docs/images/plan.png",
  ...Object.fromEntries(styles.map((name) => [name, `src/taskpane/${name}`])),
  ...Object.fromEntries(icons.map((name) => [`assets/${name}`, `assets/${name}`])),
};

function copyFiles(compiler) {
  compiler.hooks.thisCompilation.tap("copy", (compilation) => {
    compilation.hooks.afterChunks.tap("notices", () => {
      const files = [...compilation.modules].map(({ resource }) => resource ?? "");
      compilation.emitAsset("notices.txt", new sources.RawSource(noticesFor(files)));
    });
    compilation.contextDependencies.add(path.resolve("docs"));
    for (const [name, html] of Object.entries({ "manual.html": manual(), ...sitePages() }))
      compilation.emitAsset(name, new sources.RawSource(html));
    for (const [name, file] of Object.entries(COPIED)) {
      compilation.fileDependencies.add(path.resolve(file));
      compilation.emitAsset(name, new sources.RawSource(fs.readFileSync(file)));
    }
  });
}

/** Excel loads add-ins over HTTPS only. The first run asks the system to trust a development certificate. */
async function devServer() {
  const { ca, key, cert } = await require("office-addin-dev-certs").getHttpsServerOptions();
  return {
    host: "localhost",
    port: config.dev_server_port,
    static: false,
    // Excel on the web fetches functions.json from its own origin.
    headers: { "Access-Control-Allow-Origin": "*" },
    server: { type: "https", options: { ca, key, cert } },
  };
}

module.exports = async (env, { mode }) => ({
  entry: { taskpane: "./src/taskpane/main.tsx" },
  output: {
    path: path.resolve("dist/addin"),
    clean: true,
    // The manifest names taskpane.js. Every other script has one address for the page and the workers.
    filename: ({ chunk }) => (chunk.name === "taskpane" ? "taskpane.js?[contenthash:8]" : HASHED),
    chunkFilename: HASHED,
  },
  devtool: mode === "development" && "source-map",
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: { rules: [{ test: /\.tsx?$/, loader: "esbuild-loader", options: ESBUILD_OPTIONS }] },
  optimization: {
    minimizer: [new EsbuildPlugin({ ...ESBUILD_OPTIONS })],
    // What the page and its workers both use is downloaded once.
    splitChunks: { chunks: "all" },
  },
  performance: false,
  stats: "errors-warnings",
  plugins: [
    new HtmlWebpackPlugin({ filename: "taskpane.html", template: "src/taskpane/taskpane.html" }),
    new CustomFunctionsMetadataPlugin({ input: "./src/functions/functions.ts", output: "functions.json" }),
    // sql.js asks for these only when it runs in Node.
    new IgnorePlugin({ resourceRegExp: /^node:/, contextRegExp: /sql\.js/ }),
    copyFiles,
  ],
  devServer: env.WEBPACK_SERVE ? await devServer() : undefined,
});
