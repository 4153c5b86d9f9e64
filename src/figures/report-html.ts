import { escapedXml } from "../wording";
import { chartSvg } from "./chart-svg";
import type { Figure } from "./figure";
import { stemMapSvg } from "./map-svg";
import { verdictLine, type Report } from "./report";
import type { TextTable } from "./tables";

const MAP_SIDE = 380;

// In print the page is as tall as both A4 and Letter allow, and the figures take the height that the text leaves.
const STYLE = `
@page { margin: 12mm; }
* { box-sizing: border-box; margin: 0; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { display: flex; flex-direction: column; gap: 2.4mm; max-width: 186mm; margin: 10mm auto; color: #242424; background: #fff;
  font: 9.5pt/1.3 "Segoe UI", Arial, sans-serif; overflow-wrap: anywhere; }
header { display: flex; justify-content: space-between; align-items: baseline; gap: 6mm; border-bottom: 2px solid #1f5c3a; }
header p { white-space: nowrap; }
h1 { font-size: 16pt; color: #1f5c3a; }
h2 { font-size: 11.5pt; color: #1f5c3a; }
h2.simulated { color: #5f6b64; }
.caution { padding: 1.5mm 3mm; font-weight: 600; background: #fff4d6; border-left: 3px solid #c98a00; }
.answer { font-weight: 600; }
table { width: 100%; margin: 1mm 0; border-collapse: collapse; font-size: 8.5pt; overflow-wrap: normal; }
th, td { padding: 0.4mm 1.5mm; text-align: right; border-bottom: 1px solid #dde4df; }
th { background: #e3eee6; }
tr > :first-child { text-align: left; }
.figures { display: flex; justify-content: center; gap: 3mm; flex: 0 1 auto; min-height: 0; }
figure { display: flex; flex-direction: column; flex: 2; min-width: 0; }
figure.map { flex: 3.4; }
svg { flex: 0 1 auto; width: 100%; height: auto; min-height: 0; max-height: 105mm; }
figcaption { margin-top: 3mm; font-weight: 600; }
.legend span { display: inline-block; margin-right: 3mm; }
.legend i { display: inline-block; width: 4mm; margin-right: 1mm; vertical-align: middle; border-top: 2px solid; }
dl { display: grid; grid-template-columns: 20mm 1fr; gap: 0.4mm 0; font-size: 8.5pt; }
dt { font-weight: 600; }
.small, .legend, footer { font-size: 8pt; color: #555; }
.warning { font-size: 8pt; color: #9a3b0c; }
footer { padding-top: 1mm; border-top: 1px solid #c8d3cb; }
@media print { body { height: 253mm; margin: 0 auto; } footer { margin-top: auto; } }
`;

const tag = (name: string, text: string, className = ""): string =>
  `<${name}${className && ` class="${className}"`}>${escapedXml(text)}</${name}>`;

function tableHtml({ headers, rows }: TextTable): string {
  const row = (name: string, cells: string[]): string => `<tr>${cells.map((cell) => tag(name, cell)).join("")}</tr>`;
  return `<table>${row("th", headers)}${rows.map((cells) => row("td", cells)).join("")}</table>`;
}

function chartHtml(figure: Figure): string {
  const keys = figure.series.map(
    ({ name, colour, line }) =>
      `<span><i style="color:${colour};border-top-style:${line}"></i>${escapedXml(name)}</span>`,
  );
  return `<figure>${tag("figcaption", figure.title)}${chartSvg(figure, 240)}<p class="legend">${keys.join("")}</p></figure>`;
}

/** One page that needs nothing else: it has no script, and links to nothing. */
export function reportHtml(report: Report): string {
  const { title, plan, map, risk } = report;
  return [
    '<!doctype html>\n<html lang="en">\n<head><meta charset="utf-8"><meta name="viewport" content="width=device-width">',
    `${tag("title", title)}<style>${STYLE}</style></head>\n<body>`,
    `<header>${tag("h1", title)}${tag("p", report.date)}</header>`,
    tag("p", report.caution, "caution"),
    `<section><h2 class="simulated">${verdictLine(report)}</h2>`,
    tag("p", report.headline),
    tableHtml(report.table),
    `${tag("p", report.surveyNotes.join(" "), "small")}</section>`,
    `<section><h2>Plan for the field</h2>${tag("p", plan[0], "answer")}${tag("p", plan.slice(1).join(" "))}</section>`,
    `<div class="figures"><figure class="map">${stemMapSvg(map.mapped, map.plotSets, MAP_SIDE).replace(/ xmlns="[^"]*"/, "")}</figure>`,
    `${risk ? chartHtml(risk) : ""}</div>`,
    "<section><h2>Block and assumptions</h2>",
    `<dl>${report.facts.map(([label, text]) => tag("dt", label) + tag("dd", text)).join("")}</dl></section>`,
    `<section>${report.warnings.map((warning) => tag("p", warning, "warning")).join("")}</section>`,
    tag("footer", report.seeds),
    "</body>\n</html>\n",
  ].join("\n");
}
