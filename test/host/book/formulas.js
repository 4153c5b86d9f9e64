// Just enough of Excel's formulas to see that ours point at the right cells. Anything else gives #NAME?.
const { REFERENCE } = require("./addresses");

const TOKEN = new RegExp(
  String.raw`\s*(?:(?<text>"(?:[^"]|"")*")|(?<broken>(?:(?:'[^']+'|\w+)!)?#REF!)|(?<cells>${REFERENCE})|(?<number>\d*\.?\d+(?:[eE][+-]?\d+)?)|(?<word>[\p{L}_][\p{L}\d_.]*)|(?<sign><>|<=|>=|\S))`,
  "gu",
);

/** Thrown to carry an error value out through a formula. */
class CellError extends Error {}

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
  SUM: (...parts) => cellsOf(parts).reduce((sum, it) => sum + (typeof checked(it) === "number" ? it : 0), 0),
  COUNTA: (...parts) => cellsOf(parts).filter((it) => it !== undefined).length,
  IF: (test, yes, no = () => false) => (number(test()) ? yes() : no()),
  INDEX: (cells, place) => [cells()[number(place()) - 1]],
  HYPERLINK: (address, label) => label(),
  SQRT: (value) => Math.sqrt(number(value())),
  SUMIF(tested, rule, added) {
    if (text(rule()) !== "<>") fail("#NAME?");
    const cells = added();
    return tested().reduce(
      (sum, it, at) => sum + (it !== undefined && typeof cells[at] === "number" ? cells[at] : 0),
      0,
    );
  },
  IFERROR: (value, other) => orElse(value, other),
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

  function expression(level = 0) {
    if (level === OPERATORS.length) return operand();
    let result = expression(level + 1);
    while (OPERATORS[level][tokens[0]?.sign]) {
      const [left, apply, right] = [result, OPERATORS[level][tokens.shift().sign], expression(level + 1)];
      result = () => apply(left(), right());
    }
    return result;
  }

  const whole = expression();
  return tokens.length > 0 ? fail("#NAME?") : whole;
}

function evaluate(formula, book, home) {
  if (book.functionResults?.has(formula)) return book.functionResults.get(formula);
  const lookUp = (reference) => {
    const place = book.place(reference, home);
    if (!place) return book.name(reference) && parse(book.name(reference).formula, lookUp)();
    // A whole column is not walked past the sheet's last row.
    const rows = Math.min(place.box.rows, Math.max(2, place.sheet.rows.length - place.box.row));
    return book.values({ ...place, box: { ...place.box, rows } }, (value) => value).flat();
  };
  return (
    orElse(
      () => parse(formula, lookUp)(),
      (error) => ({ error }),
    ) ?? 0
  );
}

module.exports = { evaluate };
