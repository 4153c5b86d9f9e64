import { setUpWorkbook } from "../actions/set-up";
import { exampleInputs } from "../actions/support/open-workbook";
import { checkOverrides } from "../parameters/check-overrides";
import { refreshFormulas } from "../sheets/forms/refresh-formulas";
import { XlsxWorkbook } from "../workbook/xlsx/xlsx-workbook";
import { sessionFor } from "./open";
import type { CommonOptions } from "./options";

/** An .xlsx file of the forms, with the example's parameters and any that the options set. */
export async function starterWorkbook(options: CommonOptions = {}): Promise<Uint8Array> {
  const session = await sessionFor(options);
  checkOverrides(exampleInputs(session).values);
  const book = XlsxWorkbook.create();
  await setUpWorkbook({ ...session, book });
  await refreshFormulas(book);
  return book.toBytes();
}
