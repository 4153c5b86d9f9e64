const { alreadyExists, denied, internal, invalid } = require("../errors");
const { REFERENCE, afterInsert, formatAddress, formatBox, grid, parseBox, quote, unquote } = require("./addresses");
const { evaluate } = require("./formulas");
const { Sheet } = require("./sheet");

const WHOLE_REFERENCE = new RegExp(`^=?${REFERENCE}$`, "u");
const TEXT_OR_REFERENCE = new RegExp(`"(?:[^"]|"")*"|${REFERENCE}`, "gu");
const same = (a, b) => a.toLowerCase() === b.toLowerCase();

/** The state of a workbook. A place in it is `{ sheet, box }`. */
class Book {
  sheets = [];
  /** Each is `{ name, formula }`. */
  names = [];
  isStructureProtected = false;
  isInFront = true;
  /** The bytes of each file given to Excel.createWorkbook. */
  opened = [];
  #sheetsMade = 0;
  #calculating = new Set();

  constructor(sheetNames) {
    for (const name of sheetNames) this.addSheet(name);
    this.activate(this.sheets[0]);
  }

  sheet(key) {
    return this.sheets.find(({ id, name }) => id === key || same(name, key)) ?? null;
  }

  name(key) {
    return this.names.find(({ name }) => same(name, key)) ?? null;
  }

  /** ASSUMPTION: a protected structure gives AccessDenied. The add-in does not rely on the code. */
  checkStructure() {
    if (this.isStructureProtected) throw denied();
  }

  /** Microsoft lists the calls that fail while another workbook has the focus. */
  checkInFront() {
    if (!this.isInFront) throw internal();
  }

  /** Gives the step that puts the sheets and names back as they are now. */
  remember() {
    const [sheets, names] = [[...this.sheets], this.names.map((name) => ({ ...name }))];
    const states = sheets.map((sheet) => structuredClone({ ...sheet }));
    return () => {
      Object.assign(this, { sheets, names });
      sheets.forEach((sheet, i) => Object.assign(sheet, states[i]));
    };
  }

  /** Becomes a copy of another book. */
  copy(other) {
    this.sheets = other.sheets.map((sheet) => Object.assign(new Sheet(), structuredClone({ ...sheet })));
    this.names = other.names.map((name) => ({ ...name }));
    this.#sheetsMade = other.#sheetsMade;
    this.activate(this.sheet(other.selection.sheet.id));
  }

  #checkSheetName(name, renamed) {
    this.checkStructure();
    if (!name || name.length > 31 || /[\\/?*[\]:]|^'|'$/.test(name)) throw invalid(`"${name}" cannot name a sheet`);
    if (![null, renamed].includes(this.sheet(name))) throw alreadyExists();
  }

  addSheet(name) {
    this.#checkSheetName(name);
    this.sheets.push(new Sheet(`{sheet-${++this.#sheetsMade}}`, name));
    return this.sheets.at(-1);
  }

  renameSheet(sheet, name) {
    this.#checkSheetName(name, sheet);
    this.#rewriteReferences(sheet, (cells, prefix) => (prefix && `${quote(name)}!`) + cells);
    sheet.name = name;
  }

  deleteSheet(sheet) {
    this.checkStructure();
    if (this.sheets.length === 1) throw invalid("a workbook keeps one sheet");
    this.#rewriteReferences(sheet, () => "#REF!");
    this.sheets = this.sheets.filter((it) => it !== sheet);
    if (this.selection.sheet === sheet) this.activate(this.sheets[0]);
  }

  insertRows(sheet, at, count) {
    sheet.insertRows(at, count);
    this.#rewriteReferences(
      sheet,
      (cells, prefix) => prefix + formatBox(afterInsert(parseBox(cells), at, count), cells.includes("$") ? "$" : ""),
    );
  }

  #rewriteReferences(target, rewrite) {
    const update = (holder, home) => {
      holder.formula = holder.formula.replace(TEXT_OR_REFERENCE, (all, sheet, cells) => {
        const isHit = cells && (sheet ? this.sheet(unquote(sheet)) : home) === target;
        return isHit ? rewrite(cells, sheet ? `${sheet}!` : "") : all;
      });
    };
    for (const name of this.names) update(name);
    for (const sheet of this.sheets) {
      sheet.rows.forEach((cells) => cells?.forEach((cell) => cell?.formula && update(cell, sheet)));
    }
  }

  /** Each sheet keeps its own selection. */
  activate(sheet) {
    if (sheet.settings.visibility !== "Visible") throw invalid("the sheet is hidden");
    if (this.selection?.sheet === sheet) return;
    const { sheet: left, ...selected } = this.selection ?? {};
    if (left) left.selected = selected;
    this.selection = { sheet, box: parseBox("A1"), ...sheet.selected };
  }

  addName(name, formula) {
    const isLegal = /^[\p{L}_\\][\p{L}\d_.]*$/u.test(name) && !/^([a-z]{1,3}\d+|r\d*c\d*|r|c)$/i.test(name);
    if (!isLegal) throw invalid(`"${name}" cannot be a name`);
    if (this.name(name)) throw alreadyExists();
    this.names.push({ name, formula: this.tidy(formula) });
    return this.names.at(-1);
  }

  /** Excel gives a plain reference back in its own spelling. */
  tidy(formula) {
    const place = formula.includes("$") && this.place(formula);
    return place ? `=${formatAddress(place.sheet, place.box, "$")}` : formula;
  }

  /** The cells that an address or a name stands for, or null. */
  place(text, home) {
    const [, sheetName, cells] = WHOLE_REFERENCE.exec(text) ?? [];
    if (!cells) {
      const name = this.name(text.replace(/^=/, ""));
      return name && this.place(name.formula);
    }
    const sheet = sheetName ? this.sheet(unquote(sheetName)) : home;
    return sheet ? { sheet, box: parseBox(cells) } : null;
  }

  /** What a cell shows: a plain value, `{ error }`, or undefined for a blank. */
  value(sheet, row, column) {
    const stored = sheet.rows[row]?.[column];
    if (stored?.formula === undefined) return stored;
    // Excel shows 0 for a circular reference.
    if (this.#calculating.has(stored)) return 0;
    this.#calculating.add(stored);
    try {
      return evaluate(stored.formula, this, sheet);
    } finally {
      this.#calculating.delete(stored);
    }
  }

  values({ sheet, box }, show = (value) => value ?? "") {
    return grid(box, (row, column) => show(this.value(sheet, box.row + row, box.column + column)));
  }
}

module.exports = { Book };
