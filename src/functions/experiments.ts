import { evaluationStep } from "../actions/evaluate";
import { planStep } from "../actions/plan";
import { compute, type TreeStep, type Warned } from "../actions/steps/step";
import { fromTable } from "../actions/support/current-stand";
import type { Session } from "../actions/support/session";
import { orBlank, type Cell } from "../cells/cell";
import { columnDigest, digestOf } from "../engine/digest";
import type { Evaluation } from "../engine/experiments/evaluation";
import type { Stand } from "../engine/stand/stand";
import { SURVEY_COLUMNS } from "../engine/surveys/plot";
import { InputError } from "../faults";
import { judgementParts } from "../figures/evaluation-text";
import { columnsOver, headersOf, rowsIn } from "../figures/figure";
import { planSentences } from "../figures/plan-text";
import type { TableSource } from "../files/tables/source";
import { checkOverrides } from "../parameters/check-overrides";
import { readFrame } from "../parameters/landscape-spec";
import { ParameterReader } from "../parameters/reader";
import { parametersAbout } from "../parameters/table";
import { treesIn } from "./arguments";
import { nodesOnSheet, sharing } from "./call";
import { orderOf } from "./on-parameters";

/** Runs an experiment on the trees of a range, in the frame that the parameters give, or else on a generated stand. */
async function onTrees<Spec, Result extends Warned>(
  session: Session,
  reader: ParameterReader,
  source: TableSource | null,
  step: TreeStep<Spec, Result>,
): Promise<Result> {
  const { values } = reader;
  const frame = readFrame(reader);
  const spec = step.read(reader);
  step.check?.(reader, spec);
  checkOverrides(values, reader);
  const idle = source && parametersAbout("description", "stand").find(({ name }) => values[name].setBy);
  if (idle)
    throw new InputError({
      parameter: idle.name,
      message: "this shapes a new stand, so it would do nothing to the trees given. Leave one or the other out.",
    });
  const given = source && fromTable(await treesIn(source, SURVEY_COLUMNS), frame);
  const order = given ? null : await orderOf(reader);
  return sharing(session, [spec, order, given?.digest, given && columnDigest(given.stand, "number")], async (own) => {
    const grown =
      order &&
      (await own.jobs.run("copyOfStand", { order, most: Infinity }, { signal: own.signal, affinity: digestOf(order) }));
    const current = given ?? { stand: grown as Stand, seed: order?.seed ?? null };
    return compute(step, { session: own, values, current, loadNodes: nodesOnSheet }, spec);
  });
}

export async function planResults(
  session: Session,
  reader: ParameterReader,
  source: TableSource | null,
): Promise<Cell[][]> {
  const plan = await onTrees(session, reader, source, planStep);
  const column = columnsOver(plan.units);
  const columns = [
    column("Stratum", "@", ({ name }) => name ?? "Block"),
    column("Design", "@", ({ best }) => best?.design.kind ?? "No plan"),
    column("Plots", "General", ({ best }) => orBlank(best?.plots)),
    column("Grid interval", "General", ({ best }) => (best?.design.kind === "Grid" ? best.design.interval : null)),
    column("Hours", "General", ({ best }) => orBlank(best?.hours)),
    column("Right", "General", ({ best }) => orBlank(best?.right)),
    column("Truth", "General", ({ truth }) => orBlank(truth)),
    column("Passes poor", "General", ({ risks }) => orBlank(risks?.passingPoor)),
    column("Misses good", "General", ({ risks }) => orBlank(risks?.missingGood)),
  ];
  return [
    headersOf(columns),
    ...rowsIn(columns),
    columns.map((_, i) => (i === 0 ? planSentences(plan).join(" ") : "")),
  ];
}

export async function evaluationTable(
  session: Session,
  reader: ParameterReader,
  source: TableSource | null,
): Promise<Cell[][]> {
  const found = await onTrees(session, reader, source, evaluationStep);
  const { figures, measures, decision, precision } = found;
  const parts = judgementParts(found);
  const line = (label: string, value: Cell | null): Cell[] => [label, value ?? "", ...parts.slice(1).map(() => "")];
  const judged = (judgements: Evaluation["measures"], suffix = ""): Cell[][] =>
    figures.map(({ key, label }) => [label + suffix, ...parts.map(([part]) => orBlank(judgements[key][part]))]);
  const verdicts = ["pass", "fail", "undecided"] as const;
  return [
    ["Measure", ...parts.map(([, header]) => header)],
    ...judged(measures),
    line("Random plots needed", precision.random),
    line("Grid plots needed", precision.grid),
    ...(decision ? [line("True status", decision.truth)] : []),
    ...(decision ? verdicts.map((verdict) => line(`Chance of ${verdict}`, decision[verdict])) : []),
    ...found.strata.flatMap(({ name, ...own }) => [
      ...judged(own.measures, `@${name}`),
      ...(own.decision ? [line(`Chance of pass@${name}`, own.decision.pass)] : []),
    ]),
  ];
}
