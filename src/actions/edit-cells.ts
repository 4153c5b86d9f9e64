import { InputError } from "../faults";
import { withOverrides, type Override } from "../parameters/overrides";
import { fitsRange, readParameterValues, writeOverrides } from "../sheets/parameter-cells";
import { quoted } from "../wording";
import { setUpWorkbook } from "./set-up";
import { action } from "./support/action";
import type { BookSession } from "./support/session";

/** Puts what was typed in a field into its cells, unless that would replace a formula. Its field shows any fault. */
export const editCells = action(async (session: BookSession, edit: Override): Promise<void> => {
  const { book } = session;
  const { name } = edit;
  const edited = withOverrides(await readParameterValues(book, [name]), [edit]);
  const { area, setBy = [] } = edited[name];
  if (!area) throw new InputError({ parameter: name, message: "it has no cell. Press Set up workbook." });
  const [formulas] = await book.formulasIn([area]);
  const held = formulas.flatMap((cells, row) =>
    cells.filter((formula, column) => formula && (row >= setBy.length || setBy[row][column])),
  );
  if (held.length > 0)
    throw new InputError({
      area,
      parameter: name,
      message: `it holds the formula ${quoted(held[0])}, which typing here would lose. Change it in Excel.`,
    });
  if (fitsRange(name, edited[name])) await writeOverrides(book, edited);
  else await setUpWorkbook({ ...session, overrides: [edit] });
});
