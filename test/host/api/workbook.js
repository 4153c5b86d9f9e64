const { HostError, notFound } = require("../errors");
const { isText } = require("./members");
const { range } = require("./range");
const { worksheet } = require("./worksheet");

function lookUps(find, wrap) {
  const getItemOrNullObject = (key) => find(key) && wrap(find(key));
  return {
    getItemOrNullObject,
    getItem(key) {
      if (!find(key)) throw notFound();
      return getItemOrNullObject(key);
    },
  };
}

function namedItem(host, state) {
  const { book } = host;
  const place = () => book.place(state.formula);
  // ASSUMPTION: a list of several ranges has the type Range, yet asking for its range is an error.
  const isUnion = () => state.formula.includes(",") && state.formula.split(",").every((it) => book.place(it));
  return {
    type: "NamedItem",
    identity: { _Id: state.name },
    get: {
      name: () => state.name,
      formula: () => state.formula,
      type() {
        if (place() || isUnion()) return "Range";
        if (state.formula.includes("#REF!")) return "Error";
        return Number.isNaN(Number(state.formula.slice(1))) ? "String" : "Double";
      },
    },
    set: { formula: (formula) => void (state.formula = book.tidy(isText(8192)(formula))) },
    call: {
      getRangeOrNullObject() {
        if (isUnion())
          throw new HostError("InvalidOperation", "This operation is not permitted for the current object.");
        return place() && range(host, place());
      },
    },
  };
}

function application(host) {
  return {
    type: "Application",
    call: {
      suspendApiCalculationUntilNextSync() {},
      createWorkbook: (base64) => ({
        type: "WorkbookCreated",
        call: { open: () => void host.book.opened.push(Buffer.from(base64, "base64")) },
      }),
    },
  };
}

/** The root of every request. */
function workbook(host) {
  const { book } = host;
  const asSheet = (sheet) => worksheet(host, sheet);
  const asName = (state) => namedItem(host, state);
  return {
    type: "Workbook",
    get: {
      application: () => application(host),
      protection: () => ({ type: "WorkbookProtection", get: { protected: () => book.isStructureProtected } }),
      worksheets: () => ({
        type: "WorksheetCollection",
        items: () => book.sheets.map(asSheet),
        call: {
          ...lookUps((key) => book.sheet(key), asSheet),
          _RegisterDataChangedEvent: () => void (host.events.isWatched = true),
          getActiveWorksheet: () => (book.checkInFront(), asSheet(book.selection.sheet)),
          add: (name) => (book.checkInFront(), asSheet(book.addSheet(name))),
        },
      }),
      names: () => ({
        type: "NamedItemCollection",
        call: {
          ...lookUps((key) => book.name(key), asName),
          add: (name, formula) => asName(book.addName(name, isText(8192)(formula))),
        },
      }),
    },
    call: {
      getSelectedRange() {
        if (book.selection.isSeveral || !book.isInFront)
          throw new HostError("InvalidSelection", "The current selection is invalid.");
        return range(host, book.selection);
      },
      _RemoveReference: (id) => void host.references.delete(id),
    },
  };
}

module.exports = { workbook };
