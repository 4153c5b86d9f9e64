import type { Cell } from "../../cells/cell";
import { groupBy, sumOf } from "../../collections";
import { Cancelled, faultsIn } from "../../faults";
import { counted, grouped, roughly } from "../../wording";
import { checkCancelled, type Session } from "../support/session";
import { batchColumns, rowOf, STATUS_COLUMN, SUCCEEDED, type BatchColumn, type Outcome } from "./columns";
import { seedsOf, type BatchPlan, type RunPlan } from "./plan";
import type { Findings } from "./summary";

/** A stand with more surveys than this takes several jobs, so that results keep coming. */
const SURVEYS_A_JOB = 25;

/** Indexes into a plan's replicates. Those of one group share a stand. */
export type Group = number[];

/** In the order in which each stand is first needed. */
export function standGroups({ replicates, base }: BatchPlan): Group[] {
  const groups = groupBy(replicates.keys(), (index) => {
    const { plan } = replicates[index];
    return Array.isArray(plan) ? index : `${plan.standKey} ${seedsOf(replicates[index], plan, base).Stand_Seed}`;
  });
  return [...groups.values()];
}

async function runGroup(
  session: Session,
  { replicates, base }: BatchPlan,
  group: Group,
  withTruths: boolean,
): Promise<Outcome[]> {
  const first = replicates[group[0]];
  if (Array.isArray(first.plan)) return [{ replicate: first, faults: first.plan, warnings: [] }];
  const members = group.map((index) => {
    const replicate = replicates[index];
    const plan = replicate.plan as RunPlan;
    return { replicate, plan, seeds: seedsOf(replicate, plan, base) };
  });
  const order = { ...first.plan.order, seed: members[0].seeds.Stand_Seed };
  const surveys = members.map(({ plan, seeds }) => ({
    spec: plan.survey,
    seed: seeds.Survey_Seed,
    truthPlots: withTruths ? plan.truthPlots : 0,
  }));
  const affinity = `${first.plan.standKey} ${order.seed}`;
  const surveyed = await session.jobs
    .run("growAndSurvey", { order, surveys }, { signal: session.signal, affinity })
    .catch(faultsIn);
  return members.map(({ replicate, plan, seeds }, i): Outcome => {
    if (Array.isArray(surveyed)) return { replicate, seeds, faults: surveyed, warnings: plan.warnings };
    const survey = surveyed.surveys[i];
    const common = { replicate, seeds, stand: surveyed.stand, warnings: [...plan.warnings, ...surveyed.warnings] };
    if (Array.isArray(survey)) return { ...common, faults: survey };
    const warnings = [...common.warnings, ...survey.warnings];
    return { ...common, survey, truths: surveyed.truths[i], faults: [], warnings };
  });
}

/** Runs groups on the workers, and hands over each replicate's outcome as it ends, in whatever order. */
export async function runGroups(
  session: Session,
  plan: BatchPlan,
  groups: Group[],
  onOutcome: (index: number, outcome: Outcome) => void | Promise<void>,
  withTruths = true,
): Promise<void> {
  const total = sumOf(groups, (group) => group.length);
  const started = Date.now();
  let done = 0;
  const report = (): void => {
    const seconds = (Date.now() - started) / 1000;
    const left = seconds > 2 && done > 0 ? `, about ${roughly((seconds * (total - done)) / done)} left` : "";
    session.report(`Finished ${grouped(done)} of ${grouped(total)}${left}`, done / total);
  };

  const waiting = groups.values();
  let hasFailed = false;
  const lane = async (): Promise<void> => {
    for (const group of waiting) {
      for (let first = 0; first < group.length && !hasFailed; first += SURVEYS_A_JOB) {
        checkCancelled(session);
        report();
        const part = group.slice(first, first + SURVEYS_A_JOB);
        const outcomes = await runGroup(session, plan, part, withTruths);
        for (const [i, outcome] of outcomes.entries()) await onOutcome(part[i], outcome);
        done += part.length;
      }
    }
  };
  // Every lane ends before this does, so that no outcome arrives afterwards.
  const lanes = Array.from({ length: session.jobs.width }, () =>
    lane().catch((error: unknown) => {
      hasFailed = true;
      throw error;
    }),
  );
  await Promise.allSettled(lanes);
  await Promise.all(lanes);
}

interface RowOptions {
  groups?: Group[];
  alsoDo?: (outcome: Outcome) => Promise<void>;
  /** A cancel then gives the rows that are finished. */
  keepOnCancel?: boolean;
  withTruths?: boolean;
}

/** Runs groups, and gives their rows in the order of the table. */
export async function batchRows(
  session: Session,
  plan: BatchPlan,
  { groups = standGroups(plan), alsoDo, keepOnCancel, withTruths = false }: RowOptions = {},
): Promise<{ columns: BatchColumn[]; rows: Cell[][]; findings: Findings }> {
  const columns = batchColumns(plan);
  const rows = Array.from(plan.replicates, (): Cell[] | null => null);
  const truths: Findings["truths"] = [];
  const take = async (index: number, outcome: Outcome): Promise<void> => {
    await alsoDo?.(outcome);
    rows[index] = rowOf(columns, outcome);
    truths[index] = outcome.truths;
  };
  await runGroups(session, plan, groups, take, withTruths).catch((error: unknown) => {
    if (!keepOnCancel || !(error instanceof Cancelled)) throw error;
  });
  return { columns, rows: rows.filter((row) => row !== null), findings: { rows, truths } };
}

export function describeRows(rows: Cell[][]): { failed: Cell[][]; text: string } {
  const failed = rows.filter((row) => row[STATUS_COLUMN] !== SUCCEEDED);
  const failures = failed.length > 0 ? `, of which ${grouped(failed.length)} failed: see Status` : "";
  return { failed, text: `${counted(rows.length, "row")}${failures}.` };
}
