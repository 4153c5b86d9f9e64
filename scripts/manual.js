// The pages of docs as one HTML file, which shows a page at a time. "#plan" is a page, and "#surveys/evaluation" a heading.
const fs = require("node:fs");
const path = require("node:path");
const { Marked } = require("marked");

const ROOT = path.join(__dirname, "..");
const read = (file) => fs.readFileSync(path.join(ROOT, file), "utf8");

const dataUrl = (file) =>
  `data:image/${path.extname(file).slice(1).replace("svg", "svg+xml")};base64,${fs.readFileSync(path.join(ROOT, file), "base64")}`;

/** A heading's anchor as GitHub makes it, so that one link works in both places. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

function render(name) {
  let title = name;
  const renderer = {
    heading({ depth, text, tokens }) {
      const html = this.parser.parseInline(tokens);
      if (depth === 1) title = html;
      return `<h${depth} id="${name}/${anchorOf(text)}">${html}</h${depth}>\n`;
    },
    link({ href, tokens }) {
      if (/^https?:/.test(href)) return false;
      const text = this.parser.parseInline(tokens);
      const [isPage, page = name, anchor] = /^(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(href) ?? [];
      // The repository's other files do not ship with the manual.
      return isPage ? `<a href="#${page}${anchor ? `/${anchor}` : ""}">${text}</a>` : text;
    },
  };
  const walkTokens = (token) => {
    if (token.type === "image") token.href = dataUrl(path.join("docs", token.href));
  };
  const html = new Marked({ renderer, walkTokens }).parse(read(`docs/${name}.md`));
  return { name, title, html };
}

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
  const parts = {
    contents: pages.map(({ name, title }) => `<li><a href="#${name}">${title}</a></li>`),
    pages: pages.map(({ name, html }) => `<article id="${name}" hidden>\n${html}</article>`),
  };
  return read("scripts/manual.html").replace(/<!-- (contents|pages) -->/g, (_, part) => parts[part].join("\n"));
}

module.exports = { dataUrl, manual };
