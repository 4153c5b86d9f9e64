const { checkBox, formatAddress, overlap } = require("../book/addresses");
const { HostError, invalid } = require("../errors");
const { isBoolean, isOneOf } = require("./members");
const { rangeFormat, validation } = require("./range-format");

const MOST_CELLS_READ = 5_000_000;

function valueType(value) {
  if (value === undefined) return "Empty";
  return { string: "String", number: "Double", boolean: "Boolean", object: "Error" }[typeof value];
}

function checkSize(box, rows, columns) {
  if (rows === box.rows && columns === box.columns) return;
  throw new HostError(
    "InvalidArgument",
    "The number of rows or columns in the input array doesn't match the size or dimensions of the range.",
  );
}

function checkShape(box, cells) {
  if (!Array.isArray(cells) || !cells.every(Array.isArray)) throw invalid("cells come as an array of rows");
  for (const row of cells.length > 0 ? cells : [[]]) checkSize(box, cells.length, row.length);
  return cells;
}

function setNumberFormats(sheet, box, formats) {
  // Microsoft's tutorials give one format to a whole range in this way.
  if (formats.length === 1 && formats[0].length === 1 && formats[0][0] !== null) {
    return sheet.paint(box, { numberFormat: formats[0][0] || "General" });
  }
  checkShape(box, formats);
  for (let column = 0; column < box.columns; column++) {
    for (let row = 0, rows = 1; row < box.rows; row += rows, rows = 1) {
      const format = formats[row][column];
      while (formats[row + rows]?.[column] === format) rows++;
      const run = { row: box.row + row, column: box.column + column, rows, columns: 1 };
      if (format !== null) sheet.paint(run, { numberFormat: format || "General" });
    }
  }
}

function boundingBox(a, b) {
  const [row, column] = [Math.min(a.row, b.row), Math.min(a.column, b.column)];
  const rows = Math.max(a.row + a.rows, b.row + b.rows) - row;
  return { row, column, rows, columns: Math.max(a.column + a.columns, b.column + b.columns) - column };
}

function range(host, place) {
  const { book } = host;
  const { sheet, box } = place;
  checkBox(box);
  const part = (other) => range(host, { sheet, box: other });
  const cells = (read) => () => (box.rows * box.columns > (host.nullAboveCells ?? MOST_CELLS_READ) ? null : read());
  const enter = (entries) => {
    sheet.enter(box, checkShape(box, entries));
    host.events.noteOwnWrite(place);
  };
  const isHere = (row) => row >= box.row && row < box.row + box.rows;
  return {
    type: "Range",
    place,
    get: {
      address: () => formatAddress(sheet, box),
      rowIndex: () => box.row,
      columnIndex: () => box.column,
      rowCount: () => box.rows,
      columnCount: () => box.columns,
      values: cells(() => book.values(place, (value) => value?.error ?? value ?? "")),
      valueTypes: cells(() => book.values(place, valueType)),
      numberFormat: cells(() => sheet.numberFormats(box)),
      rowHidden() {
        const sets = [sheet.hiddenRows, sheet.filteredRows, ...sheet.tables.map((table) => table.filteredRows)];
        const hidden = new Set(sets.flatMap((rows) => [...rows]).filter(isHere)).size;
        return hidden === 0 ? false : hidden === box.rows || null;
      },
      format: () => rangeFormat(sheet, box),
      dataValidation: () => validation(sheet, box),
    },
    set: {
      values: enter,
      formulas: enter,
      numberFormat: (formats) => setNumberFormats(sheet, box, formats),
      columnHidden(isHidden) {
        sheet.checkUnprotected();
        for (let at = box.column; at < box.column + box.columns; at++)
          sheet.settings.hiddenColumns[at] = isBoolean(isHidden);
      },
      rowHidden(isHidden) {
        isOneOf(false)(isHidden);
        sheet.checkUnprotected();
        sheet.hiddenRows = new Set([...sheet.hiddenRows].filter((row) => !isHere(row)));
      },
    },
    call: {
      // ASSUMPTION: as in Excel's own window, a merged cell that is only partly in the range is unmerged too.
      unmerge() {
        sheet.checkUnprotected();
        sheet.merges = sheet.merges.filter((merge) => !overlap(merge, box));
      },
      clear(what = "All") {
        isOneOf("All", "Contents")(what);
        sheet.checkChangeable(box);
        sheet.clearContents(box);
        host.events.noteOwnWrite(place);
        if (what === "All") sheet.paint(box, null);
      },
      select() {
        book.checkInFront();
        book.activate(sheet);
        book.selection = place;
        sheet.scrollTo(box.column);
      },
      getSpecialCellsOrNullObject(kind) {
        isOneOf("Formulas")(kind);
        const rows = sheet.rows.slice(box.row, box.row + box.rows);
        const hasFormula = rows.some((row) =>
          row?.slice(box.column, box.column + box.columns).some((it) => it?.formula),
        );
        return hasFormula ? { type: "RangeAreas" } : null;
      },
      // Office.js cuts a large write into strips with these three.
      _ValidateArraySize: (rows, columns) => checkSize(box, rows, columns),
      getRow: (row) => part({ ...box, row: box.row + row, rows: 1 }),
      getBoundingRect: (other) => part(boundingBox(box, other.place.box)),
    },
  };
}

module.exports = { range };
