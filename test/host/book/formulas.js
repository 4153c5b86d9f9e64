// Just enough of Excel's formulas to see that ours point at the right cells. Anything else gives #NAME?.
const { REFERENCE } = require("./addresses");

const TOKEN = new RegExp(
  String.raw`\s*(?:(?<text>"(?:[^"]|"")*")|(?<broken>(?:(?:'[^']+'|\w+)!)?#REF!)|(?<cells>${REFERENCE})|(?<number>\d*\.?\d+(?:[eE][+-]?\d+)?)|(?<word>[\p{L}_][\p{L}\d_.]*)|(?<sign><>|<=|>=|\S))`,
  "gu",
);

/** Thrown to carry an error value out through a formula. It has no stack, since an array may make thousands. */
class CellError {
  constructor(message) {
    this.message = message;
  }
}

function fail(error) {
  throw new CellError(error);
}

const checked = (value) => (value?.error ? fail(value.error) : value);
/** A range is an array of its cells. */
const single = (value) => (Array.isArray(value) ? (value.length > 1 ? fail("#VALUE!") : checked(value[0])) : value);

function number(operand) {
  const value = single(operand) ?? 0;
  return value === "" || Number.isNaN(Number(value)) ? fail("#VALUE!") : Number(value);
}

function text(operand) {
  const value = single(operand) ?? "";
  return typeof value === "boolean" ? String(value).toUpperCase() : String(value);
}

/** Numbers sort before text and text before logical values. A blank takes the other side's type. */
function compare(...operands) {
  const values = operands.map(single);
  const [a, b] = values.map((value, index) => {
    const filled = value ?? { string: "", boolean: false }[typeof values[1 - index]] ?? 0;
    return typeof filled === "string" ? filled.toLowerCase() : filled;
  });
  const rank = (value) => ["number", "string", "boolean"].indexOf(typeof value);
  return rank(a) - rank(b) || Number(a > b) - Number(a < b);
}

/** Cells in rows of `columns`. A range has its `place` too. */
const array = (cells, columns, place) => Object.assign(cells, { columns, place });

/**
 * Excel 2021 applies a function of single values to each cell of any arrays, and repeats a lone row or column to fit.
 * ASSUMPTION: it does so in a formula that an add-in enters, as in one that is typed.
 */
const overArrays =
  (apply) =>
  (...operands) => {
    const arrays = operands.filter((it) => Array.isArray(it) && it.length > 1);
    if (arrays.length === 0) return apply(...operands);
    const columns = Math.max(...arrays.map((it) => it.columns));
    const rows = Math.max(...arrays.map((it) => it.length / it.columns));
    const cellOf = (it, at) =>
      arrays.includes(it)
        ? [it[(Math.floor(at / columns) % (it.length / it.columns)) * it.columns + ((at % columns) % it.columns)]]
        : it;
    const calculate = (_, at) =>
      orElse(
        () => apply(...operands.map((it) => cellOf(it, at))),
        (error) => ({ error }),
      );
    return array(Array.from({ length: rows * columns }, calculate), columns);
  };

/** A function whose arguments are all worked out first. */
const ofCells =
  (apply) =>
  (...parts) =>
    overArrays(apply)(...parts.map((part) => part()));

const isOfType = (type) => ofCells((value) => typeof [value].flat()[0] === type);
const counting = (first, length) => Array.from({ length }, (_, i) => first + i + 1);
const numbersIn = (parts) => cellsOf(parts).filter((it) => typeof checked(it) === "number");

/** From the loosest binding to the tightest. */
const OPERATORS = [
  {
    "=": (a, b) => compare(a, b) === 0,
    "<>": (a, b) => compare(a, b) !== 0,
    "<": (a, b) => compare(a, b) < 0,
    "<=": (a, b) => compare(a, b) <= 0,
    ">": (a, b) => compare(a, b) > 0,
    ">=": (a, b) => compare(a, b) >= 0,
  },
  { "&": (a, b) => text(a) + text(b) },
  { "+": (a, b) => number(a) + number(b), "-": (a, b) => number(a) - number(b) },
  { "*": (a, b) => number(a) * number(b), "/": (a, b) => number(a) / (number(b) || fail("#DIV/0!")) },
];

function orElse(calculate, onError) {
  try {
    return single(calculate());
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    return onError(error.message);
  }
}

const cellsOf = (parts) => parts.flatMap((part) => part());

/** Arguments come as functions, so that IF works out only the branch it takes. */
const FUNCTIONS = {
  SUM: (...parts) => numbersIn(parts).reduce((sum, it) => sum + it, 0),
  MAX: (...parts) => numbersIn(parts).reduce((most, it) => Math.max(most, it)),
  MIN: (...parts) => numbersIn(parts).reduce((least, it) => Math.min(least, it)),
  COUNTA: (...parts) => cellsOf(parts).filter((it) => it !== undefined).length,
  IF(test, yes, no = () => false) {
    const tested = test();
    if (Array.isArray(tested) && tested.length > 1)
      return overArrays((it, a, b) => (number(it) ? a : b))(tested, yes(), no());
    return number(tested) ? yes() : no();
  },
  INDEX(cells, row, column) {
    if (!column) return [cells()[number(row()) - 1]];
    const { sheet, box, read } = cells().place;
    return read(sheet, {
      row: box.row + number(row()) - 1,
      column: box.column + number(column()) - 1,
      rows: 1,
      columns: 1,
    });
  },
  ROW(cells) {
    const { place, length, columns } = cells();
    return array(counting(place.box.row, length / columns), 1);
  },
  COLUMN(cells) {
    const { place, columns } = cells();
    return array(counting(place.box.column, columns), columns);
  },
  ISBLANK: isOfType("undefined"),
  ISNUMBER: isOfType("number"),
  ISTEXT: isOfType("string"),
  LEN: ofCells((value) => text(value).length),
  MID: ofCells((value, start, count) => text(value).slice(number(start) - 1, number(start) - 1 + number(count))),
  UNICODE: ofCells((value) => text(value).codePointAt(0) ?? fail("#VALUE!")),
  MOD: ofCells((value, divisor) => number(value) - number(divisor) * Math.floor(number(value) / number(divisor))),
  PI: () => Math.PI,
  HYPERLINK: (address, label) => label(),
  SQRT: ofCells((value) => Math.sqrt(number(value))),
  SUMIF(tested, rule, added) {
    if (text(rule()) !== "<>") fail("#NAME?");
    const cells = added();
    return tested().reduce(
      (sum, it, at) => sum + (it !== undefined && typeof cells[at] === "number" ? cells[at] : 0),
      0,
    );
  },
  IFERROR(value, other) {
    let result;
    const whole = orElse(() => (Array.isArray((result = value())) && result.length > 1 ? null : result), other);
    return whole === null ? overArrays((it) => orElse(() => it, other))(result) : whole;
  },
  TEXTJOIN: (separator, dropBlanks, ...parts) =>
    cellsOf(parts)
      .map((it) => text(checked(it)))
      .filter((it) => it !== "" || !number(dropBlanks()))
      .join(text(separator())),
};

/** Turns a formula into a function. `lookUp` gives the cells of a reference or the value of a name. */
function parse(formula, lookUp) {
  const tokens = [...formula.slice(1).matchAll(TOKEN)].map((match) => match.groups);
  const take = (sign) => tokens[0]?.sign === sign && tokens.shift();
  const closed = (inner) => (take(")") ? inner : fail("#NAME?"));

  function call(name) {
    const parts = [];
    if (tokens[0]?.sign !== ")") {
      do parts.push(expression());
      while (take(","));
    }
    return closed(() => (FUNCTIONS[name] ?? fail("#NAME?"))(...parts));
  }

  function operand() {
    if (take("(")) return closed(expression());
    if (take("+")) return operand();
    if (take("-")) {
      const negated = operand();
      return () => 0 - number(negated());
    }
    const token = tokens.shift() ?? {};
    if (token.text) return () => token.text.slice(1, -1).replaceAll('""', '"');
    if (token.number) return () => Number(token.number);
    if (token.broken) return () => fail("#REF!");
    if (token.cells) return () => lookUp(token.cells) ?? fail("#REF!");
    const word = token.word?.toUpperCase() ?? fail("#NAME?");
    if (take("(")) return call(word);
    return () => ({ TRUE: true, FALSE: false })[word] ?? lookUp(word) ?? fail("#NAME?");
  }

  /** An operand, or the range between two that are cells. */
  function span() {
    const first = operand();
    if (!take(":")) return first;
    const last = operand();
    return () => {
      const [{ sheet, box, read }, { box: end }] = [first().place, last().place];
      return read(sheet, { ...box, rows: end.row - box.row + 1, columns: end.column - box.column + 1 });
    };
  }

  function expression(level = 0) {
    if (level === OPERATORS.length) return span();
    let result = expression(level + 1);
    while (OPERATORS[level][tokens[0]?.sign]) {
      const [left, apply, right] = [result, OPERATORS[level][tokens.shift().sign], expression(level + 1)];
      result = () => overArrays(apply)(left(), right());
    }
    return result;
  }

  const whole = expression();
  return tokens.length > 0 ? fail("#NAME?") : whole;
}

function evaluate(formula, book, home) {
  if (book.functionResults?.has(formula)) return book.functionResults.get(formula);
  // A formula may name a long range many times.
  const ranges = new Map();
  const read = (sheet, box) => {
    const key = JSON.stringify([sheet.id, box]);
    if (!ranges.has(key))
      ranges.set(key, array(book.values({ sheet, box }, (value) => value).flat(), box.columns, { sheet, box, read }));
    return ranges.get(key);
  };
  const lookUp = (reference) => {
    const place = book.place(reference, home);
    if (!place) return book.name(reference) && parse(book.name(reference).formula, lookUp)();
    // A whole column is not walked past the sheet's last row.
    const rows = Math.min(place.box.rows, Math.max(2, place.sheet.rows.length - place.box.row));
    return read(place.sheet, { ...place.box, rows });
  };
  return (
    orElse(
      () => parse(formula, lookUp)(),
      (error) => ({ error }),
    ) ?? 0
  );
}

module.exports = { evaluate };
