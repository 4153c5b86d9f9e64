const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const ROOT = path.join(__dirname, "../..");
const BUILD = path.join(ROOT, "dist/addin");
const text = fs.readFileSync(path.join(ROOT, "manifest.xml"), "utf8");
const built = (url) => path.join(BUILD, new URL(url).pathname);

test("Microsoft's reader sees a task pane for Excel", () => {
  // In its own process, because it loads an ES module in a way that Jest cannot.
  const script = `require("office-addin-manifest").OfficeAddinManifest.readManifestFile("manifest.xml").then((it) => console.log(JSON.stringify(it)))`;
  const manifest = JSON.parse(execFileSync(process.execPath, ["-e", script], { cwd: ROOT, encoding: "utf8" }));
  expect(manifest).toMatchObject({
    officeAppType: "TaskPaneApp",
    hosts: ["Workbook"],
    permissions: "ReadWriteDocument",
  });
  expect(fs.existsSync(built(manifest.highResolutionIconUrl))).toBe(true);
});

test("every address is a file of the build, and each icon has its stated size", () => {
  const urls = [...text.matchAll(/DefaultValue="(\w+:[^"]+)"/g)].map((match) => match[1]);
  expect(urls.length).toBeGreaterThan(6);
  for (const url of urls) {
    expect(url).toMatch(/^https:\/\/localhost:3000\//);
    const bytes = fs.readFileSync(built(url));
    const size = Number(/icon-(\d+)\.png/.exec(url)?.[1]);
    if (size) expect([bytes.readUInt32BE(16), bytes.readUInt32BE(20)]).toEqual([size, size]);
  }
});

test("every resource is defined, and the runtime, functions and pane share one page", () => {
  for (const [, id] of text.matchAll(/resid="([^"]+)"/g)) expect(text).toContain(` id="${id}"`);
  expect(text).toMatch(/<Host xsi:type="Workbook">\s*<Runtimes>\s*<Runtime resid="Taskpane.Url" lifetime="long"/);
  expect(text).toMatch(/<FunctionFile resid="Taskpane.Url"/);
  expect(text).toMatch(/"ShowTaskpane">\s*<SourceLocation resid="Taskpane.Url"/);
  expect(text).not.toContain("TaskpaneId");
});
