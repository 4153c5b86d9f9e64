import { readXlsx } from "hucre/xlsx";

/** Each sheet's values as another library reads them, shaped as the stand-in's `dump` gives them. */
export async function sheetsOf(bytes) {
  const { sheets } = await readXlsx(bytes);
  return Object.fromEntries(sheets.map(({ name, rows }) => [name, trimmed(rows)]));
}

/** Blanks become "", and those that end a row or a sheet are dropped. */
export function trimmed(rows) {
  const withoutEnd = (items, isEmpty) => items.slice(0, items.findLastIndex((item) => !isEmpty(item)) + 1);
  const cells = Array.from(rows, (row) =>
    withoutEnd(
      Array.from(row ?? [], (value) => value ?? ""),
      (value) => value === "",
    ),
  );
  return withoutEnd(cells, (row) => row.length === 0);
}

/** The rows under a header row, as objects. */
export function records(rows, headerRow) {
  return rows
    .slice(headerRow + 1)
    .map((row) => Object.fromEntries(rows[headerRow].map((header, i) => [header, row[i] ?? ""])));
}
