// Bundles the page without Excel as one file, which works offline from a double click.
const fs = require("node:fs");
const path = require("node:path");
const { build } = require("esbuild");
const { manual } = require("./manual");
const { dataUrl } = require("./markdown");
const { noticesFor } = require("./notices");
const { ESBUILD_OPTIONS } = require("./oldest-browser");

const FOLDER = "src/taskpane";
/** The browser itself then refuses any request. Safari 15 needs unsafe-eval for SQLite's WebAssembly. */
const POLICY =
  "default-src data: blob:; script-src 'unsafe-inline' 'unsafe-eval' blob:; style-src 'unsafe-inline'; form-action 'none'";
/** Help opens this same file again, since a page made from a blob could not follow its own links. */
const SHOW_MANUAL = `onload = () => {
  document.write(JSON.parse(document.getElementById("manual").textContent));
  document.close();
};`;
const WORKER = /new URL\("(\.[^"]+\.ts)", import\.meta\.url\)/;

const bundled = [];
const withImages = (text) => text.replace(/(?<=["'(])assets\/[\w-]+\.png/g, dataUrl);

/** A page from a file may not start a worker from another file, so each worker's code becomes a blob. */
const inlineWorkers = {
  name: "workers",
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path: file }) => {
      const source = await fs.promises.readFile(file, "utf8");
      const [call, worker] = WORKER.exec(source) ?? [];
      if (!call) return undefined;
      const code = JSON.stringify(await bundle(path.resolve(path.dirname(file), worker)));
      const address = `const workerUrl = URL.createObjectURL(new Blob([${code}], { type: "text/javascript" }));`;
      return { contents: `${address}\n${source.replace(call, "workerUrl")}`, loader: "ts" };
    }),
};

async function bundle(entry) {
  const { outputFiles, metafile } = await build({
    ...ESBUILD_OPTIONS,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    define: { CustomFunctions: "undefined" },
    // sql.js asks for these only when it runs in Node.
    external: ["node:*"],
    plugins: [inlineWorkers],
    // A worker that was not made a blob would fail only when it is started.
    logOverride: { ...ESBUILD_OPTIONS.logOverride, "empty-import-meta": "error" },
  });
  bundled.push(...Object.keys(metafile.inputs));
  return outputFiles[0].text;
}

async function buildPage() {
  const read = (name) => fs.readFileSync(path.join(FOLDER, name), "utf8");
  // Either of these would change where the browser thinks that a script ends.
  const inScript = (text) => text.replace(/<(?=!--|\/script)/gi, "\\u003c");
  const code = withImages(await bundle(path.join(FOLDER, "main.tsx")));
  const scripts = [
    `<script type="text/plain" id="notices">\n${inScript(noticesFor(bundled))}</script>`,
    `<script type="application/json" id="manual">${inScript(JSON.stringify(manual()))}</script>`,
    `<script>if (location.search === "?manual") { ${SHOW_MANUAL} } else { ${inScript(code)}\n}</script>`,
  ];
  const page = read("taskpane.html")
    .replace(/<!--.*?-->|<script src=.*?<\/script>/gs, "")
    .replace(/(?<="Content-Security-Policy"\s+content=")[^"]*/, POLICY)
    .replace(/<link rel="stylesheet" href="(.*?)" \/>/g, (_, name) => `<style>\n${read(name)}</style>`);
  fs.mkdirSync("dist", { recursive: true });
  fs.writeFileSync(
    "dist/survey-simulator.html",
    withImages(page).replace("</body>", () => `${scripts.join("\n")}\n</body>`),
  );
}

buildPage();
