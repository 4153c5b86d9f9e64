import type { RowSource } from "../workbook";

const DAYS_FROM_1900_TO_1904 = 1462;

/** Whether it shows a day or a year, outside quoted text, escapes and brackets. */
function isDateFormat(format: string): boolean {
  return /[dy]/i.test(format.replace(/"[^"]*"|\\.|\[[^\]]*\]/g, ""));
}

/** We count dates from 1900. This gives the same rows for a workbook that counts from 1904. */
export function datedFrom1904(source: RowSource): RowSource {
  const isDate = source.numberFormats.map(isDateFormat);
  if (!isDate.includes(true)) return source;
  return {
    numberFormats: source.numberFormats,
    row: (index) =>
      source
        .row(index)
        .map((cell, i) => (isDate[i] && typeof cell === "number" ? cell - DAYS_FROM_1900_TO_1904 : cell)),
  };
}
