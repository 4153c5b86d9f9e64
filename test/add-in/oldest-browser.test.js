const fs = require("node:fs");
const path = require("node:path");
const { transformSync } = require("esbuild");
const { ESBUILD_OPTIONS, tooNew } = require("../../scripts/oldest-browser");

const BUILD = path.join(__dirname, "../../dist/addin");

test.each(["/(?<!a)b/", "/(?<=a)b/", "/[a--b]/v"])("the build refuses %s", (code) => {
  expect(() => transformSync(`x = ${code}`, { ...ESBUILD_OPTIONS, logLevel: "silent" })).toThrow(/not available/);
});

test("newer built-ins are noticed, and so is a lookbehind made from text", () => {
  const code = 'a.toSorted(); new RegExp("(?<!a)"); URL.canParse(b); c.keys().map(d); a.at(-1); /(?<name>a)/';
  expect(tooNew(code)).toEqual(["(?<!", ".toSorted(", ".keys().map(", "URL.canParse("]);
});

test("no script or style sheet of the build uses one", () => {
  const files = fs.readdirSync(BUILD).filter((name) => /\.(js|css)$/.test(name));
  expect(files).toContain("taskpane.js");
  const uses = (name) => tooNew(fs.readFileSync(path.join(BUILD, name), "utf8")).map((use) => `${name}: ${use}`);
  expect(files.flatMap(uses)).toEqual([]);
});
