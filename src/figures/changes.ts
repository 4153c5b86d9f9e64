import { cellText, isBlank, type CellValue } from "../cells/cell";
import type { Parameter } from "../parameters/definition";
import { parameter } from "../parameters/table";
import type { ParameterValues } from "../parameters/values";
import { counted, percent, plain } from "../wording";
import type { TextTable } from "./tables";

function rowText({ columns }: Parameter, cells: CellValue[]): string {
  const texts = cells.map((value, i) =>
    typeof value !== "number" ? cellText(value) : columns[i]?.field.kind === "share" ? percent(value) : plain(value),
  );
  return (new Set(texts).size === 1 ? [texts[0]] : texts).join(" ").trim();
}

/** A table's cohorts have semicolons between them. Rows that have no species are left out, since they do nothing. */
function valueText(values: ParameterValues, name: string): string {
  const found = parameter(name);
  const marker = values[found.rows.kind === "cohorts" ? name.replace(/_.*/, "_Species") : name].values;
  const rows = values[name].values.filter((_, row) => marker[row]?.some((value) => !isBlank(value)));
  if (rows.length === 0) return found.rows.kind === "cell" ? "blank" : "none";
  if (found.rows.kind === "list") return counted(rows.length, "row");
  return rows.map((cells) => rowText(found, cells) || "blank").join("; ");
}

export function changesTable(before: ParameterValues, after: ParameterValues, names: string[]): TextTable {
  return {
    headers: ["Parameter", "From", "To"],
    rows: names.map((name) => [name, valueText(before, name), valueText(after, name)]),
    labels: 3,
  };
}
