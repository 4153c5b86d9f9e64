const fs = require("node:fs");
const path = require("node:path");

const ROOT = path.join(__dirname, "../..");
const manual = fs.readFileSync(path.join(ROOT, "dist/addin/manual.html"), "utf8");
const found = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const ids = found(manual, / id="(.*?)"/g);

test("the built manual has every page, and each of its links leads to a page or a heading", () => {
  const pages = fs.readdirSync(path.join(ROOT, "docs")).flatMap((file) => found(file, /^(.*)\.md$/g));
  expect(found(manual, /<article id="(.*?)"/g).sort()).toEqual(pages.sort());
  const links = found(manual, /<a href="(?!https?:)#?(.*?)"/g);
  expect(links).toContain("surveys");
  expect(links.filter((link) => !ids.includes(link))).toEqual([]);
  expect(found(manual, /<img src="(?!data:)(.*?)"/g)).toEqual([]);
});
