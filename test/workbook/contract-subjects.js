// Each subject gives a Workbook, and a way round it to set up and to see what the interface does not offer.
const { strFromU8, strToU8, unzipSync, zipSync } = require("fflate");
const { readXlsx } = require("hucre/xlsx");
const { area } = require("../../src/cells/area");
const { ExcelWorkbook } = require("../../src/workbook/excel/excel-workbook");
const { EXCEL_API } = require("../../src/workbook/excel/host");
const { XlsxWorkbook } = require("../../src/workbook/xlsx/xlsx-workbook");
const { startExcel } = require("../host/in-node");

const ALIGNMENTS = { CenterAcrossSelection: "across", centerContinuous: "across" };
const alignment = (name) => ALIGNMENTS[name] ?? name?.toLowerCase();

async function inExcel() {
  const host = await startExcel({ excelApi: EXCEL_API });
  const user = {
    protect: (sheet) => host.protectSheet(sheet),
    putError: (where) => host.setError(where, "#DIV/0!"),
    repoint: (name, formula) => host.defineName(name, `=${formula}`),
    renameChart: (sheet, from, name) => (host.charts(sheet).find((chart) => chart.name === from).name = name),
    chartNames: (sheet) => host.charts(sheet).map(({ name }) => name),
    activeSheet: () => host.activeSheet(),
    formula: (where) => host.formula(where),
    cell(where) {
      const style = host.style(where);
      const { list, wholeNumber, decimal } = style.rule ?? {};
      const bounds = wholeNumber ?? decimal;
      const limits = bounds && { min: bounds.formula1, max: bounds.formula2, whole: !decimal };
      return {
        ...{ numberFormat: style.numberFormat, bold: style["font.bold"], italic: style["font.italic"] },
        ...{ size: style["font.size"], colour: style["font.color"], fill: style["fill.color"] },
        ...{ border: style["EdgeLeft.color"], align: alignment(style.horizontalAlignment), wrap: style.wrapText },
        ...{ vertical: alignment(style.verticalAlignment), allowsBlank: style.ignoreBlanks },
        rule: list ? { choices: list.source.split(",") } : limits,
        ...{ title: style.prompt?.title, prompt: style.prompt?.message, error: style.errorAlert?.message },
      };
    },
    sheet(name) {
      const it = host.settings(name);
      return {
        ...{ hidden: it.visibility !== "Visible", frozenRows: it.frozenRows, gridlines: it.showGridlines },
        tabColour: it.tabColor,
        page: it.zoom && {
          orientation: it.orientation,
          pagesWide: it.zoom.horizontalFitToPages,
          pagesTall: it.zoom.verticalFitToPages,
        },
        firstWidth: (it.columnWidths[0] / 0.75 - 5) / 7,
        firstHeight: it.rowHeights[0],
      };
    },
  };
  return { workbook: new ExcelWorkbook(), user, defects: host.defects };
}

const READS = ["sheets", "usedBox", "readNames", "read", "readRows"];
const SHEETS = /worksheets\/[^/]+xml$/;
const hex = (colour) => colour?.rgb && `#${colour.rgb.slice(-6)}`;

const parts = (files, path) => Object.keys(files).filter((name) => path.test(name));

/** Edits the XML of each part that has the marker. */
function edited(bytes, path, marker, pattern, replacement) {
  const files = unzipSync(bytes);
  for (const name of parts(files, path)) {
    const xml = strFromU8(files[name]);
    if (xml.includes(marker)) files[name] = strToU8(xml.replace(pattern, replacement));
  }
  return zipSync(files, { level: 0 });
}

/** hucre passes over a validation that is only a prompt, so it is shown one with a type. */
const withTypedValidations = (bytes) =>
  edited(bytes, SHEETS, "<dataValidation ", /<dataValidation (?![^>]*type=)/, '$&type="custom" ');

/** What another program makes of the file. */
function fileObserver(bytes) {
  const sheetOf = async (name) =>
    (await readXlsx(withTypedValidations(bytes()), { readStyles: true })).sheets.find((it) => it.name === name);
  const cellOf = (sheet, { row, column }) => sheet.cells?.get(`${row},${column}`);
  return {
    async activeSheet() {
      const { sheets, activeSheet = 0 } = await readXlsx(bytes());
      return sheets[activeSheet].name;
    },
    formula: async (where) => `=${cellOf(await sheetOf(where.sheet), where).formula}`,
    async cell(where) {
      const sheet = await sheetOf(where.sheet);
      const { numFmt = "General", font, fill, border, alignment: placing } = cellOf(sheet, where)?.style ?? {};
      // The suite validates one cell of a sheet.
      const [check, ...others] = sheet.dataValidations ?? [];
      expect(others).toEqual([]);
      const limits = check?.formula2 && { min: +check.formula1, max: +check.formula2, whole: check.type === "whole" };
      return {
        ...{ numberFormat: numFmt, bold: font?.bold, italic: font?.italic, size: font?.size },
        ...{ colour: hex(font?.color), fill: hex(fill?.fgColor), border: hex(border?.left?.color) },
        ...{ align: alignment(placing?.horizontal), wrap: placing?.wrapText, vertical: placing?.vertical },
        ...{ allowsBlank: check?.allowBlank, rule: check?.values ? { choices: check.values } : limits },
        ...{ title: check?.inputTitle, prompt: check?.inputMessage, error: check?.errorMessage },
      };
    },
    async sheet(name) {
      const { hidden = false, freezePane, view, pageSetup, columns, rowDefs } = await sheetOf(name);
      return {
        ...{ hidden, frozenRows: freezePane?.rows, gridlines: view?.showGridLines, tabColour: hex(view?.tabColor) },
        page: pageSetup?.fitToPage
          ? {
              orientation: { landscape: "Landscape", portrait: "Portrait" }[pageSetup.orientation],
              pagesWide: pageSetup.fitToWidth,
              pagesTall: pageSetup.fitToHeight,
            }
          : undefined,
        firstWidth: Math.floor(columns?.[0]?.width),
        firstHeight: rowDefs?.get(0)?.height,
      };
    },
  };
}

function inFile(reopensBeforeReads) {
  let current = XlsxWorkbook.create();
  const bytes = () => current.toBytes();
  const edit = (...how) => (current = XlsxWorkbook.open(edited(bytes(), ...how), "book.xlsx"));
  const MARK = 987654321;
  async function editMarkedSheet(where, pattern, replacement) {
    await current.write([{ area: where, values: [[MARK]] }]);
    edit(SHEETS, String(MARK), pattern, replacement);
  }
  const markedCell = new RegExp(`<c( r="\\w+")?[^>]*><v>${MARK}</v></c>`);
  const user = {
    ...fileObserver(bytes),
    async protect(sheet) {
      await editMarkedSheet(area(sheet, 99, 0), "</sheetData>", '</sheetData><sheetProtection sheet="1"/>');
    },
    putError: (where) => editMarkedSheet(where, markedCell, '<c$1 t="e"><v>#DIV/0!</v></c>'),
    repoint: (name, formula) =>
      edit(/workbook.xml$/, name, new RegExp(`(?<=name="${name}"[^>]*>)[^<]*`), () => formula),
    renameChart: (sheet, from, name) => edit(/drawings\/[^/]+xml$/, from, `name="${from}"`, `name="${name}"`),
    chartNames() {
      const files = unzipSync(bytes());
      const xml = parts(files, /drawings\/[^/]+xml$/).map((name) => strFromU8(files[name]));
      return [...xml.join("").matchAll(/cNvPr [^>]*name="([^"]*)"/g)].map((match) => match[1]);
    },
  };
  const call =
    (method) =>
    (...values) => {
      if (reopensBeforeReads && READS.includes(method)) current = XlsxWorkbook.open(bytes(), "book.xlsx");
      return current[method](...values);
    };
  const methods = Object.getOwnPropertyNames(XlsxWorkbook.prototype);
  return { workbook: Object.fromEntries(methods.map((method) => [method, call(method)])), user, defects: [] };
}

module.exports = [
  ["Excel", inExcel],
  ["a file", () => inFile(false)],
  ["a file reopened before each read", () => inFile(true)],
];
