import { area, type Area } from "../cells/area";
import { InputError } from "../faults";
import { overridesFrom } from "../parameters/overrides";
import { OwnSheets } from "../sheets/own-sheets";
import { readLogEntry, RUN_LOG } from "../sheets/results/run-log";
import type { BookSession } from "./support/session";

export interface LoggedRun {
  action: string;
  /** The session with the logged values standing in for the workbook's. */
  session: BookSession;
  nodeSeed?: number;
}

/** Makes ready to repeat the run in the selected row of the Run Log. No input cell changes. */
export async function loggedRun(session: BookSession, selected: Area): Promise<LoggedRun> {
  const sheet = (await OwnSheets.of(session.book)).find(RUN_LOG);
  if (selected.sheet !== sheet)
    throw new InputError("Select a cell in the row of the Run Log sheet that you want to repeat, then press again.");
  const { action, nodeSeed, parameters } = await readLogEntry(session.book, sheet, selected.row);
  if (nodeSeed === "edited") {
    const message =
      "this stand used nodes that were edited by hand, which the log does not keep. With those nodes on the Nodes sheet, enter its seed and create the stand.";
    throw new InputError({ area: area(sheet, selected.row, 0), message });
  }
  const overrides = overridesFrom(parameters, `${sheet}, row ${selected.row + 1}`);
  return { action, session: { ...session, overrides }, nodeSeed: typeof nodeSeed === "number" ? nodeSeed : undefined };
}
