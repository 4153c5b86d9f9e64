import { area, type Area } from "../cells/area";
import { InputError, refuserAt } from "../faults";
import { loggedOverrides, withOverrides } from "../parameters/overrides";
import { ParameterReader } from "../parameters/reader";
import { exampleOverride } from "../parameters/recipe";
import { parameter, PARAMETERS } from "../parameters/table";
import { STRATA } from "../parameters/table/block";
import { DESCRIBED_TREES } from "../parameters/table/describe";
import { exampleValues } from "../parameters/values";
import { OwnSheets } from "../sheets/own-sheets";
import { readLog, RUN_LOG } from "../sheets/results/run-log";
import { quoted } from "../wording";
import { CREATE_STAND, standStep } from "./stand-step";
import { stepsNeeded, type StepSession, type TreeStep } from "./steps/step";
import { TREE_STEPS } from "./steps/steps";
import type { BookSession } from "./support/session";

export interface RepeatedRun {
  /** It is left out for a stand. */
  step?: TreeStep;
  /** The session with the logged values standing in for the workbook's. */
  session: StepSession;
  nodeSeed?: number;
}

/** Makes ready to repeat the run in the selected row of the Run Log. No input cell changes. */
export async function loggedRun(session: BookSession, selected: Area): Promise<RepeatedRun> {
  const sheet = (await OwnSheets.of(session.book)).find(RUN_LOG);
  if (selected.sheet !== sheet)
    throw new InputError("Select a cell in the row of the Run Log sheet that you want to repeat, then press again.");
  const refuse = refuserAt({ area: area(sheet, selected.row, 0) });
  const run = (await readLog(session.book, sheet, selected.row)).at(0);
  const { action, nodeSeed, parameters } = run ?? refuse("this row holds no run. Select a row that has Parameters.");
  // A step that needs other results would mix theirs with the logged values.
  const step = TREE_STEPS.find((it) => it.name === action && stepsNeeded(it).length === 0);
  if (!step && action !== CREATE_STAND)
    refuse(`${quoted(action)} cannot be repeated from the log. Press its own button.`);
  if (nodeSeed === "edited")
    refuse(
      "this stand used nodes that were edited by hand, which the log does not keep. With those nodes on the Nodes sheet, enter its seed and create the stand.",
    );

  const source = `${sheet}, row ${selected.row + 1}`;
  const logged = loggedOverrides(parameters, source);
  // What the step reads now, and did not log, is newer than the run and had its default.
  const reader = new ParameterReader(withOverrides(exampleValues(), logged));
  (step ?? standStep).read(reader);
  const unlogged = PARAMETERS.filter(({ name }) => name in reader.used() && !(name in parameters));
  const defaults = [
    ...unlogged.filter(({ subject }) => !step || subject !== "frame"),
    parameter(STRATA),
    parameter(DESCRIBED_TREES),
  ];
  const overrides = [...defaults.map((each) => exampleOverride(each, source)), ...logged];
  return {
    step,
    session: { ...session, overrides, isRepeat: true },
    nodeSeed: typeof nodeSeed === "number" ? nodeSeed : undefined,
  };
}
