import { InputError } from "../../faults";
import { USE_PASTED } from "../../files/tables/choices";
import { withOverrides, type Override } from "../../parameters/overrides";
import type { ParameterValues } from "../../parameters/values";
import type { OwnSheets } from "../../sheets/own-sheets";
import { readParameterValues, writeOverrides } from "../../sheets/parameter-cells";
import { latestRuns, RUN_LOG, type PastRun } from "../../sheets/results/run-log";
import { CREATE_STAND } from "../create-stand";
import { IMPORT_TREES } from "../import-trees";
import { action } from "./action";
import { OpenWorkbook } from "./open-workbook";
import type { BookSession } from "./session";

/** The actions that give the TreeList its trees. */
export const STAND_ACTIONS = [CREATE_STAND, IMPORT_TREES, USE_PASTED];

/** What the pane shows of a workbook between actions. */
export interface Overview {
  values: ParameterValues;
  sheets: OwnSheets;
  /** The latest run of each action on the present trees. */
  runs: PastRun[];
}

export const readOverview = action(async (session: BookSession): Promise<Overview> => {
  const { book, sheets, values } = await OpenWorkbook.open(session, { allowBare: true });
  const log = sheets.find(RUN_LOG);
  return { values, sheets, runs: log ? await latestRuns(book, log, (name) => STAND_ACTIONS.includes(name)) : [] };
});

/** Puts what was typed in a field into its cells, unless that would replace a formula. */
export const editCells = action(async ({ book }: BookSession, edit: Override): Promise<void> => {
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
      message: `it holds the formula ${held[0]}, which typing here would lose. Change it in Excel.`,
    });
  await writeOverrides(book, edited);
});
