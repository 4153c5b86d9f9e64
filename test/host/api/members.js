// An object of the API is `{ type, get, set, call, items }`, with members spelt as in the documentation.
const { invalid, lacks } = require("../errors");

const check = (test, wanted) => (value) => {
  if (!test(value)) throw invalid(`${JSON.stringify(value)} is not ${wanted}`);
  return value;
};

const isBoolean = check((value) => typeof value === "boolean", "true or false");
const isColour = check((value) => /^#[0-9a-f]{6}$/i.test(value), "a colour");
const isText = (most = 255) =>
  check((it) => typeof it === "string" && it.length <= most, `text of at most ${most} characters`);
const isNumber = (min = -Infinity, max = Infinity) =>
  check((value) => typeof value === "number" && value >= min && value <= max, `a number from ${min} to ${max}`);

const isOneOf =
  (...choices) =>
  (value) => {
    if (!choices.includes(value)) throw lacks(`choice ${JSON.stringify(value)} among ${choices.join(", ")}`);
    return value;
  };

/** An object with no fields but these. */
const hasFields = (checks) => (value) => {
  for (const [field, content] of Object.entries(value))
    isOneOf(...Object.keys(checks))(field) && checks[field](content);
  return value;
};

/** Setters that check each value and pass it to `store` as `{ [member]: value }`. */
const setters = (checks, store) =>
  Object.fromEntries(
    Object.entries(checks).map(([member, test]) => [member, (value) => store({ [member]: test(value) })]),
  );

module.exports = { hasFields, isBoolean, isColour, isNumber, isOneOf, isText, setters };
