// Turns a page of docs into HTML, for the manual and for the site's own pages.
const fs = require("node:fs");
const path = require("node:path");
const { Marked } = require("marked");

const ROOT = path.join(__dirname, "..");
const read = (file) => fs.readFileSync(path.join(ROOT, file), "utf8");

const TYPES = { ".png": "image/png", ".svg": "image/svg+xml", ".kml": "application/vnd.google-earth.kml+xml" };

const dataUrl = (file) =>
  `data:${TYPES[path.extname(file)]};base64,${fs.readFileSync(path.join(ROOT, file), "base64")}`;

/** A heading's anchor as GitHub makes it, so that one link works in both places. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

/** `idOf(anchor)` gives a heading's id, and `linkTo(page, anchor)` the address of a page of docs or of a heading in it. */
function renderPage(name, { idOf, linkTo }) {
  let title = name;
  const renderer = {
    heading({ depth, text, tokens }) {
      const html = this.parser.parseInline(tokens);
      if (depth === 1) title = html;
      return `<h${depth} id="${idOf(anchorOf(text))}">${html}</h${depth}>\n`;
    },
    link({ href, tokens }) {
      if (/^https?:/.test(href)) return false;
      const text = this.parser.parseInline(tokens);
      // A reader with no repository still needs the tutorial's outline.
      if (href.endsWith(".kml")) return `<a download="${href}" href="${dataUrl(path.join("docs", href))}">${text}</a>`;
      const [isPage, page = name, anchor] = /^(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(href) ?? [];
      // The repository's other files do not ship with these pages.
      return isPage ? `<a href="${linkTo(page, anchor)}">${text}</a>` : text;
    },
  };
  const walkTokens = (token) => {
    if (token.type === "image") token.href = dataUrl(path.join("docs", token.href));
  };
  const html = new Marked({ renderer, walkTokens }).parse(read(`docs/${name}.md`));
  return { name, title, html };
}

/** Puts each part where the template has its name in a comment. */
const fill = (template, parts) => template.replace(/<!-- (\w+) -->/g, (comment, name) => parts[name] ?? comment);

const styleOf = (...files) => `<style>\n${files.map(read).join("")}</style>`;

module.exports = { ROOT, dataUrl, fill, read, renderPage, styleOf };
