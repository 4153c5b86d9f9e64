import { area, type Area } from "../cells/area";
import { InputError } from "../faults";
import { overridesFrom } from "../parameters/overrides";
import { PARAMETERS } from "../parameters/table";
import { OUTLINE, STRATA } from "../parameters/table/block";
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
  const source = `${sheet}, row ${selected.row + 1}`;
  const logged = overridesFrom(parameters, source).filter(({ stratum }) => stratum === undefined);
  // A run logs what it read, so what it lacks in those groups had no effect, or is newer and had its default.
  const groupOf = (name: string): string => name.split("_")[0];
  const groups = logged.map(({ name }) => groupOf(name)).filter((group) => group !== "Stand");
  const has = (wanted: string): boolean => logged.some(({ name }) => name === wanted);
  const isUnread: Record<string, boolean | undefined> = { [OUTLINE]: has("Stand_MaxX"), [STRATA]: has("Stand_Seed") };
  const unread = PARAMETERS.filter(({ name }) => isUnread[name] ?? groups.includes(groupOf(name)));
  const overrides = [...unread.map(({ name, example }) => ({ name, value: example, source })), ...logged];
  return { action, session: { ...session, overrides }, nodeSeed: typeof nodeSeed === "number" ? nodeSeed : undefined };
}
