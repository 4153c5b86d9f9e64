const { formatAddress, parseBox } = require("../book/addresses");
const { charts } = require("./charts");
const { hasFields, isBoolean, isColour, isNumber, isOneOf, setters } = require("./members");
const { range } = require("./range");
const { tables } = require("./tables");

const PAGE_LAYOUT = {
  orientation: isOneOf("Portrait", "Landscape"),
  zoom: hasFields({ horizontalFitToPages: isNumber(0), verticalFitToPages: isNumber(0) }),
  ...Object.fromEntries(["left", "right", "top", "bottom"].map((side) => [`${side}Margin`, isNumber(0)])),
};

function worksheet(host, sheet) {
  const { book } = host;
  const store = (change) => void Object.assign(sheet.settings, change);
  const storeInFront = (change) => (book.checkInFront(), store(change));
  const cells = (box) => box && range(host, { sheet, box });
  return {
    type: "Worksheet",
    identity: { Id: sheet.id },
    get: {
      id: () => sheet.id,
      name: () => sheet.name,
      visibility: () => sheet.settings.visibility,
      protection: () => ({ type: "WorksheetProtection", get: { protected: () => sheet.isProtected } }),
      charts: () => charts(host, sheet),
      tables: () => tables(host, sheet),
      pageLayout: () => ({
        type: "PageLayout",
        set: setters(PAGE_LAYOUT, store),
        call: {
          setPrintArea: ({ place }) => store({ printArea: place.box }),
          getPrintAreaOrNullObject: () =>
            sheet.settings.printArea && {
              type: "RangeAreas",
              get: { address: () => formatAddress(sheet, sheet.settings.printArea) },
            },
        },
      }),
      freezePanes: () => ({
        type: "WorksheetFreezePanes",
        call: {
          freezeRows: (count) => storeInFront({ frozenRows: isNumber(1)(count) }),
          unfreeze: () => storeInFront({ frozenRows: 0 }),
        },
      }),
      autoFilter: () => ({
        type: "AutoFilter",
        get: { isDataFiltered: () => sheet.filteredRows.size > 0 },
        call: { clearCriteria: () => sheet.filteredRows.clear() },
      }),
    },
    set: {
      ...setters({ showGridlines: isBoolean }, storeInFront),
      ...setters({ tabColor: isColour }, store),
      position(position) {
        book.checkStructure();
        isNumber(0, book.sheets.length - 1)(position);
        host.clearUndo();
        book.sheets.splice(position, 0, ...book.sheets.splice(book.sheets.indexOf(sheet), 1));
      },
      visibility(visibility) {
        book.checkStructure();
        host.clearUndo();
        store({ visibility: isOneOf("Visible", "Hidden", "VeryHidden")(visibility) });
      },
    },
    call: {
      activate: () => (book.checkInFront(), book.activate(sheet)),
      getRange: (address) => cells(parseBox(address)),
      getRangeByIndexes: (row, column, rows, columns) => cells({ row, column, rows, columns }),
      getUsedRangeOrNullObject: (valuesOnly) => isOneOf(true)(valuesOnly) && cells(sheet.usedBox()),
    },
  };
}

module.exports = { worksheet };
