const { formatAddress, grid } = require("./book/addresses");

const CALL = /^=SILVI\.(\w+)\((.*)\)$/;

/**
 * From now on, Excel knows the add-in's functions, and calculates each that is entered as a whole formula. A formula
 * that was entered before stays #NAME?, as in Excel. `metadata` is the `functions` array of functions.json.
 * Blanks are passed as 0, as on the desktop. `call` stands in for `host.callFunction`.
 */
function registerFunctions(host, metadata, call = (...given) => host.callFunction(...given)) {
  const { book } = host;
  const live = new Map();
  book.functionResults = new Map();

  function argumentsOf(sheet, id, list) {
    const given = list.match(/"[^"]*"|[^,]+/g).map((text) => {
      const place = book.place(text, sheet);
      if (!place) return { cells: [[JSON.parse(text)]], address: "" };
      return { cells: book.values(place, (value) => value ?? 0), address: formatAddress(place.sheet, place.box) };
    });
    const values = metadata
      .find((it) => it.id === id)
      .parameters.map(({ repeating, dimensionality }, index) => {
        if (repeating) return given.slice(index).map(({ cells }) => cells);
        return (dimensionality === "matrix" ? given[index]?.cells : given[index]?.cells[0][0]) ?? null;
      });
    return { values, addresses: given.map(({ address }) => address) };
  }

  async function calculate(stored, cell) {
    const { sheet, row, column } = cell;
    const [, id, list] = CALL.exec(stored.formula);
    const { values, addresses } = argumentsOf(sheet, id, list);
    if (cell.asked === JSON.stringify(values)) return;
    cell.asked = JSON.stringify(values);
    book.functionResults.set(stored.formula, { error: "#BUSY!" });
    const { value, error } = await call(id, values, { addresses });
    const rows = Array.isArray(value) ? value : [[error ? { error } : value]];
    book.functionResults.set(stored.formula, rows[0][0]);
    rows.forEach((cells, down) =>
      cells.forEach((spilt, across) => down + across > 0 && sheet.put(row + down, column + across, spilt)),
    );
  }

  host.afterEntry = ({ sheet, box }) => {
    const entered = new Set();
    grid(box, (down, across) => {
      const cell = { sheet, row: box.row + down, column: box.column + across };
      const stored = sheet.rows[cell.row]?.[cell.column];
      if (CALL.test(stored?.formula)) entered.add(stored) && live.set(stored, cell);
    });
    for (const [stored, cell] of live) {
      if (!book.sheets.includes(cell.sheet)) live.delete(stored);
      else if (entered.has(stored) || host.calculationMode !== "Manual") void calculate(stored, cell);
    }
  };
}

module.exports = { registerFunctions };
