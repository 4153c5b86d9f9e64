// The pages of docs as one HTML file, which shows a page at a time. "#plan" is a page, and "#surveys/evaluation" a heading.
const fs = require("node:fs");
const path = require("node:path");
const { ROOT, fill, read, renderPage, styleOf } = require("./markdown");

const placeInManual = (page, anchor) => (anchor ? `${page}/${anchor}` : page);

const render = (name) =>
  renderPage(name, {
    idOf: (anchor) => placeInManual(name, anchor),
    linkTo: (page, anchor) => `#${placeInManual(page, anchor)}`,
  });

/** In the order in which the README's table lists them. */
function pageNames() {
  const readme = read("README.md");
  const place = (name) => readme.lastIndexOf(`(docs/${name}.md)`) >>> 0;
  return fs
    .readdirSync(path.join(ROOT, "docs"))
    .flatMap((file) => /^(.*)\.md$/.exec(file)?.[1] ?? [])
    .sort((a, b) => place(a) - place(b));
}

function manual() {
  const pages = pageNames().map(render);
  return fill(read("scripts/manual.html"), {
    style: styleOf("scripts/prose.css"),
    contents: pages.map(({ name, title }) => `<li><a href="#${name}">${title}</a></li>`).join("\n"),
    pages: pages.map(({ name, html }) => `<article id="${name}" hidden>\n${html}</article>`).join("\n"),
  });
}

module.exports = { manual, placeInManual };
