// Members that no action uses, and the ways to make any member misbehave.
const { grid } = require("../book/addresses");
const { lacks } = require("../errors");

/** `host.marks` holds the region's marks between arguments and before decimals, such as ";,". */
function inRegion(formula, [separator, decimal] = ",.") {
  const parts = formula.split('"');
  const respell = (part) => part.replaceAll(",", separator).replace(/(\d)\.(\d)/g, `$1${decimal}$2`);
  return parts.map((part, index) => (index % 2 ? part : respell(part))).join('"');
}

function formulasOf({ book }, { sheet, box }, spell) {
  return grid(box, (row, column) => {
    const stored = sheet.rows[box.row + row]?.[box.column + column];
    if (stored?.formula) return spell(stored.formula);
    return stored?.error ?? book.value(sheet, box.row + row, box.column + column) ?? "";
  });
}

/**
 * `host.separators` holds the `system`'s decimal and thousands marks, such as ",.", and Excel's `own`, which it uses
 * instead unless `usesSystem`. ASSUMPTION: Excel gives its own even while it does not use them.
 */
const settingsOf = (host) => ({ system: ".,", own: ".,", usesSystem: true, ...host.separators });

function separators(host) {
  const { system, own, usesSystem } = settingsOf(host);
  const numberFormat = {
    type: "NumberFormatInfo",
    get: { numberDecimalSeparator: () => system[0], numberGroupSeparator: () => system[1] },
  };
  return {
    useSystemSeparators: () => usesSystem,
    decimalSeparator: () => own[0],
    thousandsSeparator: () => own[1],
    cultureInfo: () => ({ type: "CultureInfo", get: { numberFormat: () => numberFormat } }),
  };
}

/** What a place's first cell shows. */
function shownText(host, { sheet, box }) {
  const { numberFormat } = sheet.styleAt(box.row, box.column);
  if (numberFormat !== "#,##0.0") throw lacks(`text in the format ${numberFormat}`);
  const { system, own, usesSystem } = settingsOf(host);
  const [decimal, thousands] = usesSystem ? system : own;
  const [whole, tenths] = host.book.value(sheet, box.row, box.column).toFixed(1).split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, thousands) + decimal + tenths;
}

const withMembers = (object, kind, members) => ({ ...object, [kind]: { ...object[kind], ...members } });

const MEMBERS = {
  Application: (host, object) =>
    withMembers(object, "get", { calculationMode: () => host.calculationMode ?? "Automatic", ...separators(host) }),
  NamedItem: (host, object) => withMembers(object, "call", { delete: () => host.deleteName(object.get.name()) }),
  // On the web, Office.js sends Excel.createWorkbook as this.
  Workbook: (host, object) =>
    withMembers(object, "call", {
      createAndOpenWorkbook: (base64) => void host.book.opened.push(Buffer.from(base64, "base64")),
    }),
  Worksheet(host, object) {
    const sheet = host.book.sheet(object.identity.Id);
    const protection = () =>
      withMembers(object.get.protection(), "call", { protect: () => void (sheet.isProtected = true) });
    function apply({ place }, column, { values }) {
      const [, ...rows] = host.book.values(place);
      const hidden = rows.flatMap((cells, row) => (values.includes(cells[column]) ? [] : place.box.row + 1 + row));
      host.filterOut(sheet.name, hidden);
    }
    const autoFilter = () => withMembers(object.get.autoFilter(), "call", { apply });
    const pageLayout = () =>
      withMembers(object.get.pageLayout(), "get", {
        orientation: () => sheet.settings.orientation ?? "Portrait",
        zoom: () => sheet.settings.zoom ?? { scale: 100 },
      });
    return withMembers(withMembers(object, "get", { protection, autoFilter, pageLayout }), "call", {
      delete: () => host.book.deleteSheet(sheet),
    });
  },
  Range(host, object) {
    const { sheet, box } = object.place;
    function type() {
      const [kind = "none"] = Object.keys(sheet.styleAt(box.row, box.column).rule ?? {});
      return kind[0].toUpperCase() + kind.slice(1);
    }
    const entering = (member) => (entries) => {
      object.set[member](entries);
      host.afterEntry?.(object.place);
    };
    return withMembers(
      withMembers(object, "set", { values: entering("values"), formulas: entering("formulas") }),
      "get",
      {
        formulas: () => formulasOf(host, object.place, (formula) => formula),
        formulasLocal: () => formulasOf(host, object.place, (formula) => inRegion(formula, host.marks)),
        text: () => [[shownText(host, object.place)]],
        dataValidation: () => withMembers(object.get.dataValidation(), "get", { type }),
      },
    );
  },
};

/**
 * Gives an object of the API its further members. `host.misbehaviours` replaces members: under a key such as
 * "set Range.values" is a function of the proper member and its arguments.
 */
function extended(host, plain) {
  // An object is used several times, and extending it is slow.
  let object = (plain.extended ??= MEMBERS[plain.type]?.(host, plain) ?? plain);
  if (!host.misbehaviours) return object;
  for (const [key, misbehave] of Object.entries(host.misbehaviours)) {
    const [kind, type, member] = key.split(/[ .]/);
    const proper = object[kind]?.[member];
    if (type === object.type)
      object = withMembers(object, kind, { [member]: (...given) => misbehave(proper, ...given) });
  }
  return object;
}

module.exports = { extended };
