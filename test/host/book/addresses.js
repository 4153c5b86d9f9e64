// Kept apart from the add-in's own address code, so that a mistake there cannot cancel out here.
const { invalid } = require("../errors");

const ROWS = 1_048_576;
const COLUMNS = 16_384;

const SHEET = String.raw`(?:'(?:[^']|'')+'|[\p{L}_][\p{L}\d_.]*)`;
const CELL = String.raw`\$?[A-Za-z]{1,3}\$?\d+`;
const CELLS = String.raw`${CELL}(?::${CELL})?|\$?[A-Za-z]{1,3}:\$?[A-Za-z]{1,3}|\$?\d+:\$?\d+`;
const ONLY_CELLS = new RegExp(`^(?:${CELLS})$`);
/** Its two groups are the sheet, which may be absent, and the cells. */
const REFERENCE = String.raw`(?<![\w.])(?:(${SHEET})!)?(${CELLS})(?![\w.(!])`;

const letters = (column) =>
  (column < 26 ? "" : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
const unquote = (sheet) => (sheet.startsWith("'") ? sheet.slice(1, -1).replaceAll("''", "'") : sheet);
const quote = (sheet) => (/^(?![a-z]{1,3}\d+$)[a-z_]\w*$/i.test(sheet) ? sheet : `'${sheet.replaceAll("'", "''")}'`);

function checkBox(box) {
  const { row, column, rows, columns } = box;
  const isInside =
    row >= 0 && column >= 0 && rows > 0 && columns > 0 && row + rows <= ROWS && column + columns <= COLUMNS;
  if (!isInside || ![row, column, rows, columns].every(Number.isInteger)) throw invalid("the range is off the sheet");
  return box;
}

function parseBox(text) {
  if (!ONLY_CELLS.test(text)) throw invalid(`${text} is not an address`);
  const [first, last = first] = text.split(":").map((end) => {
    const [, name, digits] = /^([A-Z]*)(\d*)$/.exec(end.replaceAll("$", "").toUpperCase());
    return { row: Number(digits), column: [...name].reduce((sum, it) => sum * 26 + it.charCodeAt(0) - 64, 0) };
  });
  const [row, column] = [(first.row || 1) - 1, (first.column || 1) - 1];
  return checkBox({ row, column, rows: (last.row || ROWS) - row, columns: (last.column || COLUMNS) - column });
}

/** `fix` is "$" for an absolute address. */
function formatBox({ row, column, rows, columns }, fix = "") {
  const [left, right] = [column, column + columns - 1].map((it) => fix + letters(it));
  const [top, bottom] = [row + 1, row + rows].map((it) => fix + it);
  if (columns === COLUMNS) return `${top}:${bottom}`;
  if (rows === ROWS) return `${left}:${right}`;
  return rows * columns === 1 ? left + top : `${left}${top}:${right}${bottom}`;
}

const formatAddress = (sheet, box, fix) => `${quote(sheet.name)}!${formatBox(box, fix)}`;

function overlap(a, b) {
  const [row, column] = [Math.max(a.row, b.row), Math.max(a.column, b.column)];
  const rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  const columns = Math.min(a.column + a.columns, b.column + b.columns) - column;
  return rows > 0 && columns > 0 ? { row, column, rows, columns } : null;
}

function contains(outer, inner) {
  const shared = overlap(outer, inner);
  return shared?.rows === inner.rows && shared.columns === inner.columns;
}

/** Where a box lies once rows are inserted above row `at`. */
function afterInsert(box, at, count) {
  if (box.row >= at && box.rows < ROWS) return { ...box, row: box.row + count };
  return box.row + box.rows > at ? { ...box, rows: Math.min(box.rows + count, ROWS - box.row) } : box;
}

const grid = ({ rows, columns }, cell) =>
  Array.from({ length: rows }, (_, row) => {
    const cells = new Array(columns);
    for (let column = 0; column < columns; column++) cells[column] = cell(row, column);
    return cells;
  });

module.exports = {
  REFERENCE,
  afterInsert,
  checkBox,
  contains,
  formatAddress,
  formatBox,
  grid,
  overlap,
  parseBox,
  quote,
  unquote,
};
