const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const ROOT = path.join(__dirname, "../..");
const read = (file) => fs.readFileSync(path.join(ROOT, file), "utf8");
const pages = fs
  .readdirSync(path.join(ROOT, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

test("the parameter page is what `npm run docs` would write", () => {
  expect(read("docs/parameters.md")).toBe(
    execFileSync(process.execPath, ["scripts/parameter-page.js", "--print"], { cwd: ROOT, encoding: "utf8" }),
  );
});

test("the README lists every page, and every link leads to a file", () => {
  for (const page of pages) expect(read("README.md")).toContain(`(${page})`);
  const broken = ["README.md", ...pages].flatMap((page) =>
    [...read(page).matchAll(/\]\(([^)#:]+)(#[^)]*)?\)/g)]
      .map((match) => path.join(path.dirname(page), match[1]))
      .filter((file) => !fs.existsSync(path.join(ROOT, file))),
  );
  expect(broken).toEqual([]);
});
