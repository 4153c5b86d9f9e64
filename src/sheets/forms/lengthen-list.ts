import { overlaps } from "./find-again";
import type { Area } from "../../cells/area";
import { isBlank } from "../../cells/cell";
import { parameter } from "../../parameters/table";
import type { Given } from "../../parameters/values";
import type { Workbook } from "../../workbook/workbook";
import { CellBuffer } from "../cell-buffer";
import { dressInputs } from "./panel";

/** Gives a list more rows where it is, if the cells under it are free. `taken` are the ranges that names hold. */
export async function lengthenList(book: Workbook, name: string, given: Given, taken: Area[]): Promise<Area | null> {
  const { area, values } = given;
  const found = parameter(name);
  if (!area || found.rows.kind !== "list" || area.columns !== found.columns.length) return null;
  const added = { ...area, row: area.row + area.rows, rows: values.length - area.rows };
  const [cells] = await book.read([added]);
  if (!cells.flat().every(isBlank) || taken.some((other) => overlaps(other, added))) return null;
  const buffer = new CellBuffer();
  dressInputs(buffer, found, added);
  buffer.names.push({ name, box: { ...area, rows: values.length } });
  await buffer.drawOn(book, area.sheet);
  return { ...area, rows: values.length };
}
