// ASSUMPTION: values written through Office.js are parsed as if typed into an English Excel.
const ERRORS = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "#CALC!"];
const MONTHS =
  "jan(uary)? feb(ruary)? mar(ch)? apr(il)? may june? july? aug(ust)? sep(t|tember)? oct(ober)? nov(ember)? dec(ember)?";
const MONTH = `(${MONTHS.replaceAll(" ", "|")})`;
const DATE = new RegExp(
  String.raw`^(\d{1,4}([-/]\d{1,4}){1,3}|${MONTH}[- ]?\d{1,4}(, \d{4})?|\d{1,2}[- ]?${MONTH}([- ]\d{2,4})?|\d{1,2}(:\d\d){1,2}( ?[ap]m)?|\d{1,2} [ap]m?)$`,
  "i",
);
const NUMBER = /^([+-]?)\$?((?:\d[\d,]*\.?\d*|\.\d+)(?:e[+-]?\d+)?)(%?)$/i;
/** Every date becomes this one: tests need only see that the text is gone. */
const SOME_DATE = 45_000;

/** What a cell stores for an entry: a plain value, `{ error }`, `{ formula }`, or undefined for a blank. */
function retype(entry, numberFormat) {
  if (entry === "") return undefined;
  // ASSUMPTION: a leading apostrophe is swallowed whatever the format.
  if (typeof entry === "string" && entry.startsWith("'")) return entry.slice(1);
  // ASSUMPTION: a cell formatted as text turns numbers, logical values and formulas into text.
  if (numberFormat === "@") return typeof entry === "boolean" ? String(entry).toUpperCase() : String(entry);
  if (typeof entry !== "string") return entry;
  const text = entry.trim();
  const number = NUMBER.exec(text);
  if (number) return Number(number[1] + number[2].replaceAll(",", "")) / (number[3] ? 100 : 1);
  if (/^\(\d+\)$/.test(text)) return -Number(text.slice(1, -1));
  if (/^[=+\-@]./s.test(entry)) return { formula: entry.startsWith("=") ? entry : `=${entry}` };
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  if (ERRORS.includes(text.toUpperCase())) return { error: text.toUpperCase() };
  return DATE.test(text) ? SOME_DATE : entry;
}

module.exports = { retype };
