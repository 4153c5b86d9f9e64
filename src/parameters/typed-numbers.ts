import { parseNumber } from "./field";

/** The marks that a region writes numbers with. */
export interface Separators {
  decimal: string;
  thousands: string;
}

/** No region takes a space or an apostrophe for its decimal mark, so these group digits everywhere. */
const ALWAYS_GROUPS = /[\s'’]/g;
const PARTS = /^([+-]?)(.*?)((?:e[+-]?\d+)?\s*%?)$/is;
const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** The marks of a language, such as "de-CH". */
export function separatorsOf(locale: string): Separators {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: "latn" }).formatToParts(1_000_000.5);
  const mark = (kind: string): string | undefined => parts.find(({ type }) => type === kind)?.value;
  return { decimal: mark("decimal") ?? ".", thousands: mark("group") ?? " " };
}

/** A number written with a point, perhaps as a percentage, in the region's marks. Other text is left as it is. */
export function inRegion(text: string, { decimal }: Separators): string {
  return Number.isNaN(parseNumber(text.replace(/\s*%$/, ""))) ? text : text.replace(".", decimal);
}

/** A sentence about a field, with limits such as "from 0.1 to 100,000" in the marks that the field takes. */
export function limitsInRegion(sentence: string, { decimal, thousands }: Separators): string {
  return sentence.replace(/from -?[\d.,]+%? to -?[\d.,]*\d/g, (limits) =>
    limits.replace(/[.,]/g, (mark) => (mark === "." ? decimal : thousands)),
  );
}

/** The digits with a point and no grouping, or null unless they are rightly written. */
function plainDigits(digits: string, decimal: string, thousands: string): string | null {
  const [whole, ...fraction] = digits.split(decimal);
  const spaced = whole.replaceAll(thousands, " ").replace(ALWAYS_GROUPS, " ");
  const isRight = /^(\d*|[1-9]\d{0,2}( \d{3})+)$/.test(spaced) && fraction.length <= 1 && /^\d*$/.test(fraction.join());
  return isRight ? [spaced.replaceAll(" ", ""), ...fraction].join(".") : null;
}

/** What digits in the wrong marks may have meant. */
function meanings(digits: string, decimal: string): string[] {
  if (!/^\d*[.,]\d+$/.test(digits)) return [digits];
  const asDecimals = digits.replace(/[.,]/, decimal);
  if (!THOUSANDS_OR_DECIMALS.test(digits)) return [asDecimals];
  return [digits.replace(/[.,]/, ""), digits.endsWith("000") ? digits.slice(0, -4) : asDecimals.replace(/0+$/, "")];
}

/**
 * A number typed in the region's marks, as the parameters read it: with a point and no grouping. Other text is left as
 * it is. A number in other marks becomes a question, such as "1400 or 1,4?", which neither we nor Excel take for one.
 * So does a thousands mark where the number `isSmall`, since a decimal was probably meant. And so do three decimals
 * that give under a hundredth of the `usual` value, such as 1,400 trees/ha in German.
 */
export function fromRegion(
  text: string,
  { decimal, thousands }: Separators,
  { isSmall = false, usual = 0 } = {},
): string {
  const typed = text.trim();
  const [, sign, digits, ending] = PARTS.exec(typed) ?? [];
  const unmarked = digits.replaceAll(decimal, "").replaceAll(thousands, "").replace(ALWAYS_GROUPS, "");
  if (!/^[.,]*\d[\d.,]*$/.test(unmarked)) return typed;
  const plain = plainDigits(digits, decimal, isSmall ? " " : thousands);
  const isTooSmall = THOUSANDS_OR_DECIMALS.test(digits) && Number(plain) < usual / 100;
  if (plain !== null && !isTooSmall) return sign + plain + ending;
  return `${meanings(digits, decimal)
    .map((meaning) => sign + meaning + ending)
    .join(" or ")}?`;
}
