const { HostError, denied, invalid } = require("../errors");
const { afterInsert, contains, grid, overlap } = require("./addresses");
const { retype } = require("./typing");

/** About as many as fit beside the pane. */
const COLUMNS_IN_VIEW = 10;

class Sheet {
  /** Sparse rows of what `retype` gives. */
  rows = [];
  /** Styles in the order applied, each `{ box, style }`. A null style is a clearing. Cells hold none, to stay small. */
  layers = [];
  merges = [];
  charts = [];
  isProtected = false;
  /** The rows that a filter hides. */
  filteredRows = new Set();
  /** The rows that were hidden by hand. */
  hiddenRows = new Set();
  /** Each is `{ name, box, showTotals, filteredRows }`. */
  tables = [];
  /** The cells that were selected when the user last left this sheet. */
  selected = null;
  settings = {
    visibility: "Visible",
    showGridlines: true,
    frozenRows: 0,
    printArea: null,
    /** The column at the window's left edge. */
    leftColumn: 0,
    hiddenColumns: {},
    columnWidths: {},
    rowHeights: {},
  };

  constructor(id, name) {
    this.id = id;
    this.name = name;
  }

  /** ASSUMPTION: every cell is locked, and protection allows no change at all. */
  checkUnprotected() {
    if (this.isProtected) throw denied();
  }

  /** ASSUMPTION: changing part of a merged cell is refused in these words. */
  checkChangeable(box) {
    this.checkUnprotected();
    if (this.merges.some((merge) => overlap(merge, box) && !contains(box, merge))) {
      throw new HostError("InvalidOperation", "We can't do that to a merged cell.");
    }
  }

  columnsInView() {
    const { leftColumn, hiddenColumns } = this.settings;
    const columns = [];
    for (let at = leftColumn; columns.length < COLUMNS_IN_VIEW; at++) if (!hiddenColumns[at]) columns.push(at);
    return columns;
  }

  /** ASSUMPTION: selecting scrolls no further than it must to show the first cell. */
  scrollTo(column) {
    const { settings } = this;
    settings.leftColumn = Math.min(settings.leftColumn, column);
    while (this.columnsInView().at(-1) < column) settings.leftColumn++;
  }

  isFiltered(row) {
    return this.filteredRows.has(row) || this.tables.some((table) => table.filteredRows.has(row));
  }

  put(row, column, stored) {
    (this.rows[row] ??= [])[column] = stored;
  }

  /** ASSUMPTION: entering and clearing pass over filtered rows, as they do in Excel's own window. */
  enter(box, entries) {
    this.checkChangeable(box);
    const formats = this.numberFormats(box);
    entries.forEach((cells, row) => {
      if (this.isFiltered(box.row + row)) return;
      cells.forEach((entry, column) => {
        if (entry === null) return;
        if (typeof entry === "object" || entry.length > 32_768) throw invalid("a cell cannot hold that");
        this.put(box.row + row, box.column + column, retype(entry, formats[row][column]));
      });
    });
  }

  clearContents({ row, column, rows, columns }) {
    for (let at = row; at < Math.min(row + rows, this.rows.length); at++) {
      if (!this.isFiltered(at)) this.rows[at]?.fill(undefined, column, column + columns);
    }
  }

  paint(box, style) {
    this.checkUnprotected();
    if (!style) this.layers = this.layers.filter((layer) => !contains(box, layer.box));
    this.layers.push({ box, style });
  }

  numberFormats(box) {
    const formats = grid(box, () => "General");
    for (const { box: painted, style } of this.layers) {
      const format = style ? style.numberFormat : "General";
      const part = format && overlap(painted, box);
      if (!part) continue;
      const left = part.column - box.column;
      for (let row = 0; row < part.rows; row++)
        formats[part.row - box.row + row].fill(format, left, left + part.columns);
    }
    return formats;
  }

  styleAt(row, column) {
    const plain = { numberFormat: "General" };
    return this.layers
      .filter(({ box }) => overlap(box, { row, column, rows: 1, columns: 1 }))
      .reduce((sum, { style }) => (style ? { ...sum, ...style } : plain), plain);
  }

  usedBox() {
    let [top, bottom, left, right] = [Infinity, -1, Infinity, -1];
    const isUsed = (cell) => cell !== undefined;
    this.rows.forEach((cells, row) => {
      const first = cells?.findIndex(isUsed) ?? -1;
      if (first < 0) return;
      [top, bottom] = [Math.min(top, row), row];
      [left, right] = [Math.min(left, first), Math.max(right, cells.findLastIndex(isUsed))];
    });
    return bottom < 0 ? null : { row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
  }

  insertRows(at, count) {
    if (at < this.rows.length) this.rows = this.rows.slice(0, at).concat(new Array(count), this.rows.slice(at));
    for (const layer of this.layers) layer.box = afterInsert(layer.box, at, count);
    this.merges = this.merges.map((box) => afterInsert(box, at, count));
  }
}

module.exports = { Sheet };
