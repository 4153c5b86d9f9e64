// The site's front, support and privacy pages. Their words come from docs, so that they and the manual cannot differ.
const { placeInManual } = require("./manual");
const { fill, read, renderPage, styleOf } = require("./markdown");

const NAME = "Silviculture Survey Simulator";

/** The pages of docs that have a file of their own. */
const FILES = { install: "index.html", support: "support.html", privacy: "privacy.html" };

function linkTo(page, anchor) {
  if (!FILES[page]) return `manual.html#${placeInManual(page, anchor)}`;
  return anchor ? `${FILES[page]}#${anchor}` : FILES[page];
}

const render = (name) => renderPage(name, { idOf: (anchor) => anchor, linkTo });

function framed(title, main) {
  const style = styleOf("scripts/prose.css", "scripts/site-pages/site.css");
  return fill(read("scripts/site-pages/frame.html"), { title: `<title>${title}</title>`, style, main });
}

/** In a narrow card, a long path should break at a slash and not within a word. */
const withBreaks = (html) => html.replace(/<code>[^<]*/g, (code) => code.replaceAll("/", "/<wbr>"));

/** The page on installing opens by saying where a front page is, so only its sections are taken. Each becomes a card. */
function frontPage() {
  const sections = render("install")
    .html.split(/(?=<h2)/)
    .slice(1);
  const steps = sections.map((html) => `<section class="card">\n${withBreaks(html)}</section>`).join("\n");
  return framed(NAME, fill(read("scripts/site-pages/front.html"), { steps }));
}

function plainPage(name) {
  const { title, html } = render(name);
  return framed(`${title} · ${NAME}`, `<article>\n${html}</article>`);
}

/** Each page's HTML, by its file's name. */
const sitePages = () => ({
  [FILES.install]: frontPage(),
  [FILES.support]: plainPage("support"),
  [FILES.privacy]: plainPage("privacy"),
});

module.exports = { sitePages };
