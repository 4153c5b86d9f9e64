export const TEXT_FORMAT = "@";

const FORMULA_OR_ERROR = /^\s*[=+\-@#']/;
const LOGICAL = /^\s*(true|false|vrai|faux)\s*$/i;
const MONTH = /^(jan|f[eé][bv]|mar|a[pv]r|ma[iy]|jun|jui?l|juin|aug|ao[uû]|sep|oct|nov|d[eé]c)/i;

/**
 * Whether Excel might take this text for a formula, an error, a logical value, a number or a date. It errs towards
 * yes. Text with digits is safe only beside a word too long for a currency or "PM", and unlike a month.
 */
export function couldBeRetyped(text: string): boolean {
  if (FORMULA_OR_ERROR.test(text) || LOGICAL.test(text)) return true;
  return /\d/.test(text) && (text.match(/\p{L}{4,}/gu) ?? []).every((word) => MONTH.test(word));
}

/** Excel swallows one leading apostrophe, even in a cell formatted as text. */
export function escapeText(text: string): string {
  return text.startsWith("'") ? `'${text}` : text;
}
