const { formatAddress, grid, parseBox, quote } = require("./book/addresses");
const { Book } = require("./book/book");
const { newChart } = require("./api/charts");

/**
 * What a person at the keyboard can do and see. Every call is immediate.
 * `where` is a defined name, an address such as "Sheet1!B2:C3" (quotes are optional), or an Area.
 */
class User {
  constructor(sheetNames) {
    this.book = new Book(sheetNames);
  }

  #sheet(name) {
    const sheet = this.book.sheet(name);
    if (!sheet) throw new Error(`There is no sheet "${name}" among ${this.sheetNames().join(", ")}.`);
    return sheet;
  }

  #place(where) {
    if (typeof where !== "string") {
      const { sheet, ...box } = where;
      return { sheet: this.#sheet(sheet), box };
    }
    const place = this.book.place(where.replace(/^[^'].*(?=!)/, quote));
    if (!place) throw new Error(`"${where}" is neither an address nor a name of cells.`);
    return place;
  }

  #name(name) {
    if (!this.book.name(name)) throw new Error(`There is no name "${name}".`);
    return this.book.name(name);
  }

  /** Rows of values, with "" for a blank and `{ error }` for an error. */
  values(where) {
    return this.book.values(this.#place(where));
  }

  /** The value of the first cell. */
  get(where) {
    const { sheet, box } = this.#place(where);
    return this.book.value(sheet, box.row, box.column) ?? "";
  }

  /** Stores exactly this: rows from the first cell on, or one value in every cell. `{ formula }` and `{ error }` work too. */
  set(where, content) {
    const { sheet, box } = this.#place(where);
    const rows = Array.isArray(content) ? content : grid(box, () => content);
    rows.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        const stored = typeof cell === "object" ? { ...cell } : cell;
        if (cell !== null) sheet.put(box.row + row, box.column + column, cell === "" ? undefined : stored);
      }),
    );
    this.events.changed(sheet, { ...box, rows: rows.length || 1, columns: rows[0]?.length || 1 });
  }

  /** Types into the first cell, so that "007" or "=A1" is taken as Excel would take it. */
  type(where, text) {
    const { sheet, box } = this.#place(where);
    sheet.enter({ ...box, rows: 1, columns: 1 }, [[text]]);
    this.events.changed(sheet, { ...box, rows: 1, columns: 1 });
  }

  setError(where, error = "#DIV/0!") {
    this.set(where, { error });
  }

  /** The first cell's formula, or null. */
  formula(where) {
    const { sheet, box } = this.#place(where);
    return sheet.rows[box.row]?.[box.column]?.formula ?? null;
  }

  /** The first cell's style and validation, under Office.js's names: numberFormat, "font.bold", rule and so on. */
  style(where) {
    const { sheet, box } = this.#place(where);
    return sheet.styleAt(box.row, box.column);
  }

  /** The values from A1 to the last used cell. */
  dump(sheetName) {
    const used = this.#sheet(sheetName).usedBox();
    if (!used) return [];
    return this.values({
      sheet: sheetName,
      row: 0,
      column: 0,
      rows: used.row + used.rows,
      columns: used.column + used.columns,
    });
  }

  sheetNames() {
    return this.book.sheets.map(({ name }) => name);
  }

  /** Visibility, frozen rows, gridlines, tab colour, page layout, and column widths and row heights in points. */
  settings(sheetName) {
    return this.#sheet(sheetName).settings;
  }

  addSheet(name, rows = []) {
    this.book.addSheet(name);
    this.set({ sheet: name, ...parseBox("A1") }, rows);
  }

  renameSheet(name, newName) {
    this.book.renameSheet(this.#sheet(name), newName);
  }

  deleteSheet(name) {
    this.book.deleteSheet(this.#sheet(name));
  }

  protectSheet(name, isProtected = true) {
    this.#sheet(name).isProtected = isProtected;
  }

  protectStructure(isProtected = true) {
    this.book.isStructureProtected = isProtected;
  }

  /** Rows count from 0. Names and formulas follow their cells. */
  insertRows(sheetName, row, count = 1) {
    this.book.insertRows(this.#sheet(sheetName), row, count);
    const rows = { row, column: 0, rows: count, columns: 16_384 };
    this.events.changed(this.#sheet(sheetName), rows, { changeType: "RowInserted" });
  }

  /** Hides these rows, counted from 0, behind a filter. */
  filterOut(sheetName, rows) {
    this.#sheet(sheetName).filteredRows = new Set(rows);
  }

  hideRows(sheetName, rows) {
    this.#sheet(sheetName).hiddenRows = new Set(rows);
  }

  /** Makes an Excel table, headers included, and gives its state. */
  addTable(name, where, { showTotals = false, filteredRows = [] } = {}) {
    const { sheet, box } = this.#place(where);
    sheet.tables.push({ name, box, showTotals, filteredRows: new Set(filteredRows) });
    return sheet.tables.at(-1);
  }

  /** Clicks in another workbook, or with false in this one again. */
  switchAway(isAway = true) {
    this.book.isInFront = !isAway;
  }

  merge(where) {
    const { sheet, box } = this.#place(where);
    sheet.merges.push(box);
  }

  /** Each name's formula. */
  names() {
    return Object.fromEntries(this.book.names.map(({ name, formula }) => [name, formula]));
  }

  /** Adds a name or repoints it, at cells or at any formula starting with "=". No value moves. */
  defineName(name, where) {
    const place = where[0] === "=" ? null : this.#place(where);
    const formula = place ? `=${formatAddress(place.sheet, place.box, "$")}` : where;
    (this.book.name(name) ?? this.book.addName(name, formula)).formula = formula;
  }

  /** Cuts the name's cells and pastes them at `where`, taking the name along. */
  moveName(name, where) {
    const [from, to] = [this.#place(name), this.#place(where)];
    const cells = grid(
      from.box,
      (row, column) => from.sheet.rows[from.box.row + row]?.[from.box.column + column] ?? "",
    );
    from.sheet.clearContents(from.box);
    this.defineName(name, { ...from.box, sheet: to.sheet.name, row: to.box.row, column: to.box.column });
    this.events.changed(from.sheet, from.box);
    this.set(name, cells);
  }

  deleteName(name) {
    this.book.names.splice(this.book.names.indexOf(this.#name(name)), 1);
  }

  /** Leaves the name pointing at #REF!. Unlike in Excel, the cells around do not close the gap. */
  deleteCellsOf(name) {
    const { sheet, box } = this.#place(name);
    sheet.clearContents(box);
    this.#name(name).formula = `=${quote(sheet.name)}!#REF!`;
    this.events.changed(sheet, box, { changeType: "CellDeleted" });
  }

  charts(sheetName) {
    return [...this.#sheet(sheetName).charts];
  }

  addChart(sheetName, name) {
    this.#sheet(sheetName).charts.push(newChart(name, "ColumnClustered"));
  }

  activeSheet() {
    return this.book.selection.sheet.name;
  }

  /** The selected Area. */
  selection() {
    return { sheet: this.activeSheet(), ...this.book.selection.box };
  }

  /** More than one `where` is a selection made with Ctrl held down. */
  select(where, ...others) {
    this.book.selection = { ...this.#place(where), isSeveral: others.length > 0 };
  }

  /** The bytes of each file that was opened as a new workbook. */
  openedWorkbooks() {
    return [...this.book.opened];
  }
}

module.exports = { User };
