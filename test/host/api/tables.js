const { overlap } = require("../book/addresses");
const { invalid, notFound } = require("../errors");
const { range } = require("./range");

/** ASSUMPTION: a table never grows by itself when cells under it are written. */
function table(host, sheet, state) {
  return {
    type: "Table",
    identity: { Id: state.name },
    get: { name: () => state.name, showHeaders: () => true, showTotals: () => state.showTotals },
    call: {
      getRange: () => range(host, { sheet, box: state.box }),
      clearFilters: () => state.filteredRows.clear(),
      resize({ place: { box } }) {
        sheet.checkChangeable(box);
        if (box.row !== state.box.row || !overlap(box, state.box)) throw invalid("the headers must stay in their row");
        if (sheet.tables.some((other) => other !== state && overlap(other.box, box))) throw invalid("tables overlap");
        state.box = box;
      },
    },
  };
}

function tables(host, sheet) {
  return {
    type: "TableCollection",
    items: () => sheet.tables.map((state) => table(host, sheet, state)),
    call: {
      getItem(name) {
        const state = sheet.tables.find((it) => it.name === name);
        if (!state) throw notFound();
        return table(host, sheet, state);
      },
    },
  };
}

module.exports = { tables };
