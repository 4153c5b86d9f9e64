import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { XlsxWorkbook } from "../../src/workbook/xlsx/xlsx-workbook";

export const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
export const LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
export const SHEET = "xl/worksheets/sheet1.xml";

/** A relationships part, from `{ id: [kind, target] }`. */
export function links(targets) {
  const all = Object.entries(targets).map(
    ([id, [kind, target]]) => `<Relationship Id="${id}" Type="${LINKS}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${all.join("")}</Relationships>`;
}

/** The parts of a workbook with one sheet, "Data", written out so that a test controls every byte of XML. */
export function partsWith({ rows = "", head = "", tail = "", strings = "", ...book } = {}) {
  const { beforeSheets = "", moreSheets = "", afterSheets = "", moreLinks = {}, parts = {} } = book;
  return {
    "[Content_Types].xml":
      '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">' +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/></Types>',
    "_rels/.rels": links({ rId1: ["officeDocument", "xl/workbook.xml"] }),
    "xl/workbook.xml":
      `<workbook xmlns="${MAIN}" xmlns:r="${LINKS}">${beforeSheets}` +
      `<sheets><sheet name="Data" sheetId="1" r:id="rId1"/>${moreSheets}</sheets>${afterSheets}</workbook>`,
    "xl/_rels/workbook.xml.rels": links({
      rId1: ["worksheet", "worksheets/sheet1.xml"],
      rId2: ["sharedStrings", "/xl/sharedStrings.xml"],
      rId3: ["styles", "../xl/styles.xml"],
      ...moreLinks,
    }),
    [SHEET]: `<worksheet xmlns="${MAIN}" xmlns:r="${LINKS}">${head}<sheetData>${rows}</sheetData>${tail}</worksheet>`,
    "xl/sharedStrings.xml": `<sst xmlns="${MAIN}">${strings}</sst>`,
    "xl/styles.xml":
      `<styleSheet xmlns="${MAIN}"><fonts count="2"><font><sz val="11"/></font><font><u/><name val="Arial"/></font></fonts>` +
      '<fills count="1"><fill/></fills><borders count="1"><border/></borders>' +
      '<cellXfs count="2"><xf numFmtId="0" fontId="0"/><xf numFmtId="2" fontId="1"><protection locked="0"/></xf></cellXfs>' +
      "</styleSheet>",
    ...parts,
  };
}

export function zip(parts, level = 6) {
  const files = Object.entries(parts).map(([name, part]) => [name, typeof part === "string" ? strToU8(part) : part]);
  return zipSync(Object.fromEntries(files), { level, mtime: new Date(2000, 0, 1) });
}

export function open(bytes) {
  return XlsxWorkbook.open(bytes, "stand.xlsx");
}

export function openWith(options) {
  return open(zip(partsWith(options)));
}

/** The text of each part, once saved. */
export function savedParts(workbook) {
  return Object.fromEntries(
    Object.entries(unzipSync(workbook.toBytes())).map(([name, part]) => [name, strFromU8(part)]),
  );
}

export function put(workbook, row, column, values) {
  return workbook.write([
    { area: { sheet: "Data", row, column, rows: values.length, columns: values[0].length }, values },
  ]);
}
