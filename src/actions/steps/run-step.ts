import type { ColumnKey } from "../../engine/stand/columns";
import { InputError } from "../../faults";
import type { PlotKind, PlotSet } from "../../figures/stem-map";
import { isDescriptionPending } from "../../parameters/description";
import { findPagePlace } from "../../sheets/results/result-page";
import { listed } from "../../wording";
import { createStand } from "../create-stand";
import { standStep } from "../stand-step";
import { action } from "../support/action";
import { columnNeed, noteTrees, requireTreeList, type CurrentStand } from "../support/current-stand";
import { OpenWorkbook } from "../support/open-workbook";
import { forThePane, page } from "../support/outputs";
import { sharedCellWarnings } from "../support/shared-cells";
import { followAdvice, isFollowed } from "./advice";
import { changesTo, describeChanges, distinct } from "./changes";
import { openForSteps } from "./sources";
import {
  compute,
  readStep,
  recordOf,
  stepsNeeded,
  type Done,
  type Step,
  type StepSession,
  type TreeStep,
  type Warned,
} from "./step";
import { PLOT_STEPS, storedPlots } from "./stored-plots";
import { writeResult } from "./write-result";

async function askToUpdate(session: StepSession, workbook: OpenWorkbook, steps: Step[]): Promise<void> {
  const stale = steps.filter((step) => changesTo(workbook, step).length > 0);
  if (stale.length === 0 || session.isUpdate) return;
  const changes = describeChanges(distinct(stale.flatMap((step) => changesTo(workbook, step))));
  const [is, it] = stale.length > 1 ? ["are", "them"] : ["is", "it"];
  await session.ask({
    topic: "update",
    text: `This needs ${listed(stale.map(({ result }) => result))}, which ${is} out of date. ${changes}`,
    answers: [`Bring ${it} up to date`],
  });
}

/** The trees, once the user has agreed to bring them and the results of `needs` up to date. */
export async function treesUpToDate(
  session: StepSession,
  workbook: OpenWorkbook,
  needs: Step[],
  columns: ColumnKey[] = [],
): Promise<{ current: CurrentStand; isGrown: boolean }> {
  if (session.isRepeat) return { isGrown: false, current: await requireTreeList(workbook, columns) };
  const isGrown = changesTo(workbook, standStep).length > 0;
  const read = isGrown ? undefined : await requireTreeList(workbook, columns);
  await askToUpdate(session, workbook, [standStep, ...needs]);
  return { isGrown, current: read ?? (await createStand({ ...session, overrides: [], isUpdate: true })).current };
}

/** Runs a step whose needs are up to date, and writes its result. */
async function perform<Spec, Result extends Warned>(
  session: StepSession,
  workbook: OpenWorkbook,
  step: TreeStep<Spec, Result>,
  current: CurrentStand,
  made: Map<string, unknown>,
): Promise<Done<Result>> {
  const earlier = session.isUpdate ? workbook.latest(step.name) : undefined;
  const { spec, reader } = readStep(step, workbook, earlier);
  reader.finish();
  // A missing sheet is found before the wait, and not after it.
  if (step.page) await findPagePlace(workbook.book, step.page.key);
  noteTrees(workbook.records, current, step.columns?.(spec));
  const alsoNeeds = (step.columns?.(spec) ?? []).map(columnNeed);
  const plotsOf = async (kind: PlotKind): Promise<PlotSet | null> => {
    const plots = await storedPlots(workbook, kind);
    if (plots) alsoNeeds.push(PLOT_STEPS[kind]);
    return plots;
  };
  const { values } = workbook;
  const result = await compute(step, { session, values, workbook, current, made, plotsOf }, spec);
  made.set(step.name, result);

  const record = recordOf(step, reader, workbook, step.summarise(result), alsoNeeds);
  const content = step.page?.of(result) ?? { notes: [], tables: [], figures: [] };
  const parts = step.parts?.(result, content);
  const outputs = [
    ...(step.outputs?.(result, workbook) ?? []),
    ...(step.page ? [page(step.page.key, content, result.warnings)] : []),
    ...(parts ? [forThePane(record, () => parts)] : []),
  ];
  const log = { standSeed: current.seed, parameters: reader.used() };
  const refused = await writeResult(workbook, record, log, ...outputs);
  await workbook.book.flush?.();
  const warnings = [
    ...current.warnings,
    ...sharedCellWarnings(workbook, log.parameters),
    ...result.warnings,
    ...refused,
  ];
  const done = { result, parts, record, current, warnings: [...new Set(warnings)] };
  session.onDone?.(done, workbook);
  // A survey that followed the old plan follows the new one.
  if (isFollowed(earlier, workbook.cells)) await followAdvice(session, record);
  return done;
}

/**
 * Presses a step's button. Whatever it needs that is missing or out of date is made first, after one question.
 * `known` are trees that were only just written or read.
 */
export const runStep = action(async function <Spec, Result extends Warned>(
  session: StepSession,
  step: TreeStep<Spec, Result>,
  known?: CurrentStand,
): Promise<Done<Result>> {
  let workbook = await openForSteps(session);
  // A bad cell is found before any question or wait.
  const { spec, reader } = readStep(step, workbook);
  if (!isDescriptionPending(workbook.values)) reader.finish();
  const needs = stepsNeeded(step);
  const { current, isGrown } = known
    ? { current: known, isGrown: false }
    : await treesUpToDate(session, workbook, needs, step.columns?.(spec));
  const made = new Map<string, unknown>();
  const warnings: string[] = [];
  if (isGrown) workbook = await openForSteps(session);
  noteTrees(workbook.records, current);
  for (const need of needs) {
    if (workbook.latest(need.name) && changesTo(workbook, need).length === 0) continue;
    warnings.push(...(await perform({ ...session, isUpdate: true }, workbook, need, current, made)).warnings);
    workbook = await openForSteps(session);
  }
  const meanwhile = needs.flatMap((need) => changesTo(workbook, need));
  if (meanwhile.length > 0)
    throw new InputError(
      `The workbook was edited while this ran. ${describeChanges(distinct(meanwhile))} Press again.`,
    );
  const done = await perform(session, workbook, step, current, made);
  return { ...done, warnings: [...new Set([...warnings, ...done.warnings])] };
});
