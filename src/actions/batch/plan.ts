import { digestOf } from "../../engine/digest";
import { freshSeed, replicateSeed } from "../../engine/random/stream";
import type { StandOrder } from "../../engine/stand/generate";
import type { StandSpec } from "../../engine/stand/spec";
import type { SurveySpec } from "../../engine/surveys/spec";
import { strataNamed } from "../../engine/surveys/units";
import { faultsIn, type Fault } from "../../faults";
import type { BatchRun } from "../../files/tables/batch-reader";
import { checkOverrides } from "../../parameters/check-overrides";
import { strataOverruling } from "../../parameters/factors";
import { nameInKey } from "../../parameters/fingerprints";
import { targetText, withOverrides, type Override } from "../../parameters/overrides";
import { ParameterReader } from "../../parameters/reader";
import { readSurveySpec } from "../../parameters/survey-spec";
import { BATCH_TRUTH } from "../../parameters/table/batch";
import { OUTLINE, STRATA } from "../../parameters/table/block";
import type { ParameterValues } from "../../parameters/values";
import { listed, quoted } from "../../wording";
import { yieldToUi } from "../../yield-to-ui";
import { orderFor, readStandPlan, storedNodes, type StoredNodes } from "../support/new-stand";
import type { Inputs } from "../support/open-workbook";
import { stage } from "../support/session";
import { ANGLE, DESIGN, INTERVAL, PLOTS } from "./comparison";

/** What all the replicates of a run share. */
export interface RunPlan {
  order: StandOrder;
  /** Equal for runs whose stands differ in no more than their seed. */
  standKey: string;
  survey: SurveySpec;
  /** The seeds that the row sets itself. */
  ownSeeds: Partial<Seeds>;
  /** How many plots find each replicate's truth, or 0 where it is not wanted. */
  truthPlots: number;
  /** The table's parameters that this run does not use, and those of them that it sets in vain. */
  unused: string[];
  idle: string[];
  warnings: string[];
}

/** A run's replicates share the plots that find its truth, down to a least number for each. */
const TRUTH_PLOTS = { run: 20_000, least: 400 };

/** A row that sets both says how many plots it means under any design, so neither is set in vain. */
const PLOT_COUNTS = [PLOTS, INTERVAL];
const DESIGN_SETTINGS = [...PLOT_COUNTS, ANGLE];

const SEED_NAMES = ["Stand_Seed", "Survey_Seed"] as const;
export type Seeds = Record<(typeof SEED_NAMES)[number], number>;

/** One row of the results, before it is run. */
export interface Replicate {
  run: BatchRun;
  number: number;
  /** Or the faults that stop the run. */
  plan: RunPlan | Fault[];
}

export interface BatchPlan {
  replicates: Replicate[];
  base: Seeds;
  /** The seeds that were blank, and that some run needs. */
  drawn: string[];
  warnings: string[];
}

export function seedsOf({ number }: Replicate, { ownSeeds }: RunPlan, base: Seeds): Seeds {
  return {
    Stand_Seed: ownSeeds.Stand_Seed ?? replicateSeed(base.Stand_Seed, number),
    Survey_Seed: ownSeeds.Survey_Seed ?? replicateSeed(base.Survey_Seed, number),
  };
}

/** The overrides that give one replicate's stand and plots outside the batch. */
export function overridesFor(run: BatchRun, seeds: Seeds): Override[] {
  return [...run.overrides, ...SEED_NAMES.map((name) => ({ name, value: seeds[name], source: "the batch" }))];
}

/** Keeps one copy of equal things, so that a long table's memory follows its variety. */
function interning<T>(): (value: T) => [key: string, value: T] {
  const known = new Map<string, T>();
  return (value) => {
    const key = digestOf(value);
    if (!known.has(key)) known.set(key, value);
    return [key, known.get(key) as T];
  };
}

/** Names the strata in which a value that a row sets for the block has no effect. */
function overruledWarnings({ overrides }: BatchRun, values: ParameterValues): string[] {
  const isSetByRow = ({ stratum }: Override, names: string[]): boolean =>
    overrides.some((it) => names.includes(it.name) && it.stratum?.toLowerCase() === stratum?.toLowerCase());
  const blockDesign = new ParameterReader(values).text(DESIGN);
  const isGrid = (design: unknown): boolean => /grid/i.test(String(design));
  return overrides.flatMap((target) => {
    const { name } = target;
    // Listed plots overrule the strata's designs, and not the other way round.
    const isListed = [DESIGN, ...DESIGN_SETTINGS].includes(name) && blockDesign === "Listed";
    if (target.stratum !== undefined || isListed) return [];
    const byValue = strataOverruling(target, values);
    // A stratum with another design has no use for this one's settings.
    const byDesign =
      DESIGN_SETTINGS.includes(name) && isGrid(blockDesign) === (name !== PLOTS)
        ? strataOverruling({ name: DESIGN }, values).filter(({ value }) => isGrid(value) === (name === PLOTS))
        : [];
    const related = PLOT_COUNTS.includes(name) ? PLOT_COUNTS : [name];
    const found = [...byValue, ...byDesign].filter((own) => !isSetByRow(own, related));
    if (found.length === 0) return [];
    const strata = [...new Set(found.map(({ stratum }) => stratum))].map((stratum) => ({ name: stratum }));
    return `${targetText(target)} is overruled by ${STRATA} in ${strataNamed(strata)}. To change it there too, add a column such as ${targetText(found[0])}.`;
  });
}

/** Gives the function that plans a run. `names` are the parameters that any row of the table sets. */
function runPlanner(
  given: ParameterValues,
  loadNodes: () => Promise<StoredNodes | null>,
  names: string[],
): (run: BatchRun) => Promise<RunPlan> {
  const sameStand = interning<StandSpec>();
  const sameSurvey = interning<SurveySpec>();
  let nodes: Promise<StoredNodes | null> | undefined;
  return async (run) => {
    const values = withOverrides(given, run.overrides);
    const reader = new ParameterReader(values, () => 0);
    const [stand, survey] = [readStandPlan(reader), readSurveySpec(reader)];
    const own = SEED_NAMES.filter((name) => run.overrides.some((override) => override.name === name));
    const ownSeeds = Object.fromEntries(own.map((name) => [name, reader.seed(name)]));
    const truthPlots = reader.flag(BATCH_TRUTH)
      ? Math.max(TRUTH_PLOTS.least, Math.ceil(TRUTH_PLOTS.run / run.replicates))
      : 0;
    const used = reader.used();
    checkOverrides(values, reader);
    if (stand.useExistingNodes) nodes ??= loadNodes();
    const [specKey, spec] = sameStand(stand.spec);
    const { order, warnings } = orderFor({ ...stand, spec }, (await nodes) ?? null, values, false);
    const usedAnywhere = new Set(Object.keys(used).map(nameInKey));
    const unused = names.filter((name) => !usedAnywhere.has(name) && name !== OUTLINE);
    const set = [...new Set(run.overrides.map(({ name }) => name))];
    const setsPlots =
      PLOT_COUNTS.every((name) => set.includes(name)) && PLOT_COUNTS.some((name) => usedAnywhere.has(name));
    const idle = set.filter((name) => unused.includes(name) && !(setsPlots && PLOT_COUNTS.includes(name)));
    if (idle.length > 0) warnings.push(`This run does not use ${listed(idle)}.`);
    warnings.push(...overruledWarnings(run, values));
    if (own.length === SEED_NAMES.length && run.replicates > 1)
      warnings.push("This row sets both seeds, so its replicates are all the same.");
    const standKey = `${specKey} ${order.nodes ? "stored" : "drawn"}`;
    const [, shared] = sameSurvey(survey);
    return { order, standKey, survey: shared, ownSeeds, truthPlots, unused, idle, warnings };
  };
}

const RUNS_A_YIELD = 100;

/** Checks every run. `blankSeed` gives the base seed that a blank cell stands for. */
export async function planBatch(
  { session, values, workbook }: Inputs,
  runs: BatchRun[],
  loadNodes = () => storedNodes(workbook),
  blankSeed: (name: string) => number = freshSeed,
): Promise<BatchPlan> {
  const reader = new ParameterReader(values);
  const given = SEED_NAMES.map((name) => reader.optional(name));
  const [Stand_Seed, Survey_Seed] = SEED_NAMES.map((name, i) => given[i] ?? blankSeed(name));
  reader.finish();

  const names = new Set(runs.flatMap(({ overrides }) => overrides.map(({ name }) => name)));
  const planRun = runPlanner(values, loadNodes, [...names]);
  const replicates: Replicate[] = [];
  const progress = stage(session, "Checking the runs");
  for (const [index, run] of runs.entries()) {
    if (index % RUNS_A_YIELD === RUNS_A_YIELD - 1) progress(await yieldToUi().then(() => index / runs.length));
    if (run.isTotal) continue;
    const plan = run.faults.length > 0 ? run.faults : await planRun(run).catch(faultsIn);
    for (let number = 1; number <= run.replicates; number++) replicates.push({ run, number, plan });
  }
  const isNeeded = (name: keyof Seeds): boolean =>
    replicates.some(({ plan }) => !Array.isArray(plan) && plan.ownSeeds[name] === undefined);
  return {
    replicates,
    base: { Stand_Seed, Survey_Seed },
    drawn: SEED_NAMES.filter((name, i) => given[i] === null && isNeeded(name)),
    warnings: runs.flatMap(({ id, isTotal }) =>
      isTotal
        ? [`The row ${quoted(id)} was taken for a total, and was not run. If it is a run, give it another Run ID.`]
        : [],
    ),
  };
}
