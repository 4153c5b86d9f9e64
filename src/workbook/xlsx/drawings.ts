import { CHART_PREFIX, type Chart } from "../chart";
import type { Book } from "./book";
import { chartXml, DRAWING_CHART, DRAWING_MAIN, EMU_PER_POINT } from "./chart-xml";
import { decodeText, textToXml } from "./escapes";
import { linkAttributes, linkId, RELATIONSHIPS, SCHEMAS, type Link, type Package } from "./package";
import { parseArea } from "../references";
import type { Sheet } from "./sheet";
import { WORKSHEET } from "./sheet-layout";
import { parseXml, type XmlElement } from "./xml";

const NAMESPACES = { "xmlns:xdr": `${SCHEMAS}/drawingml/2006/spreadsheetDrawing`, "xmlns:a": DRAWING_MAIN };

function anchor(chart: Chart, shapeId: number, link: Link): XmlElement {
  const size = `cx="${Math.round(chart.width * EMU_PER_POINT)}" cy="${Math.round(chart.height * EMU_PER_POINT)}"`;
  return parseXml(
    `<xdr:oneCellAnchor><xdr:from><xdr:col>${chart.column}</xdr:col><xdr:colOff>0</xdr:colOff>` +
      `<xdr:row>${chart.row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:from><xdr:ext ${size}/>` +
      '<xdr:graphicFrame macro=""><xdr:nvGraphicFramePr>' +
      `<xdr:cNvPr id="${shapeId}" name="${textToXml(CHART_PREFIX + chart.name)}" descr="${textToXml(chart.title)}"/>` +
      "<xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>" +
      `<xdr:xfrm><a:off x="0" y="0"/><a:ext ${size}/></xdr:xfrm><a:graphic><a:graphicData uri="${DRAWING_CHART}">` +
      `<c:chart xmlns:c="${DRAWING_CHART}" xmlns:r="${RELATIONSHIPS}" r:id="${link.id}"/>` +
      "</a:graphicData></a:graphic></xdr:graphicFrame><xdr:clientData/></xdr:oneCellAnchor>",
  );
}

/** Whether a drawn chart lies where this one goes, give or take a cell, and has its axis titles and its data's sheet. */
function isEarlierDrawing(chart: Chart, placed: XmlElement, part: XmlElement): boolean {
  const isNear = (name: string, wanted: number): boolean =>
    Math.abs(Number(placed.first("from")?.first(name)?.text) - wanted) <= 1;
  const textsIn = (title: XmlElement): string[] => title.descendants("t").map(({ text }) => text);
  const titles = part.descendants("title").map((title) => decodeText(textsIn(title).join("")));
  const sheets = chart.series.map(({ y }) => y.sheet);
  return (
    isNear("row", chart.row) &&
    isNear("col", chart.column) &&
    [chart.xAxis, chart.yAxis].every(({ title }) => title === "" || titles.includes(title)) &&
    part.descendants("f").every(({ text }) => sheets.includes(parseArea(text)?.sheet ?? ""))
  );
}

/** A chart of ours that the user has grouped with other shapes has become theirs, and stays. */
function removeOurs(parts: Package, path: string, coming: Chart[]): void {
  const links = parts.links(path);
  const drawn = parts
    .read(path)
    .all()
    .flatMap((placed) => {
      const frame = placed.first("graphicFrame");
      const [chart] = frame?.descendants("chart") ?? [];
      if (!frame || !chart) return [];
      const name = frame.descendants("cNvPr")[0]?.get("name") ?? "";
      return [{ placed, name, link: links.find(({ id }) => id === linkId(chart)) }];
    });
  const named = drawn.filter(({ name }) => name.startsWith(CHART_PREFIX));
  // Some programs, such as openpyxl, rename every chart when they save.
  const renamed = (chart: Chart): typeof drawn =>
    drawn.filter(({ placed, link }) => link && isEarlierDrawing(chart, placed, parts.read(link.path))).slice(0, 1);
  for (const { placed, link } of new Set(named.length > 0 ? named : coming.flatMap(renamed))) {
    parts.edit(path).remove(placed);
    if (link) parts.unlink(path, link);
  }
}

function findDrawing(parts: Package, sheet: Sheet): Link | undefined {
  const element = sheet.frame.root.first("drawing");
  return element && parts.links(sheet.path).find(({ id }) => id === linkId(element));
}

function addDrawing({ parts, styles }: Book, sheet: Sheet): Link {
  const blank = parseXml("<xdr:wsDr/>").set(NAMESPACES);
  const link = parts.add(sheet.path, "drawing", blank);
  const root = sheet.editFrame(styles);
  root.replace("drawing", linkAttributes(root, link.id), WORKSHEET);
  return link;
}

export function replaceCharts(book: Book, sheet: Sheet, charts: Chart[]): void {
  const { parts } = book;
  const drawing = findDrawing(parts, sheet) ?? (charts.length > 0 ? addDrawing(book, sheet) : undefined);
  if (!drawing) return;
  removeOurs(parts, drawing.path, charts);
  const root = parts.read(drawing.path);
  let shapeId = root.descendants("cNvPr").reduce((most, shape) => Math.max(most, Number(shape.get("id")) || 0), 1);
  // The user's drawing may bind these prefixes otherwise, or not at all.
  const unbound = Object.entries(NAMESPACES).filter(([name, uri]) => root.get(name) !== uri);
  for (const chart of charts) {
    const link = parts.add(drawing.path, "chart", parseXml(chartXml(chart)));
    parts.edit(drawing.path).children.push(anchor(chart, ++shapeId, link).set(Object.fromEntries(unbound)));
  }
  if (root.all().length > 0) return;
  const frame = sheet.editFrame(book.styles);
  frame.remove(...frame.all("drawing"));
  parts.unlink(sheet.path, drawing);
}
