import { SURVEY_METHODS } from "../engine/surveys/methods";
import { cohortSentence } from "../figures/description";
import { descriptionKey, readDescription } from "../parameters/description";
import { fingerprints } from "../parameters/fingerprints";
import { ParameterReader } from "../parameters/reader";
import { DESCRIBED_AREA, DESCRIBED_TREES } from "../parameters/table/describe";
import { exampleValues } from "../parameters/values";
import type { Workbook } from "../workbook/workbook";
import { OwnSheets } from "./own-sheets";
import { readParameterValues } from "./parameter-cells";
import { storedRecords, type Records } from "./records";
import { makeRecord, UNKNOWN, type Digests, type ResultRecord } from "./result-record";
import { COMPILE_PLOTS } from "./results/my-plots";
import { readLog, RUN_LOG, type LoggedRun } from "./results/run-log";
import { CURRENT } from "./results/status";
import { outcomesStatusName } from "./results/survey-outcomes";
import { summaryNames } from "./results/survey-summary";
import { TREE_LIST_STATUS } from "./results/tree-list";

/** Format 1 kept only the digest of the stand behind each status line. Its Run Log has the rest. */
interface Format1 extends Omit<Records, "results" | "seen"> {
  results: Record<string, string>;
  plots?: Partial<Record<string, { radius: number; status: string; reaches?: number[] }>>;
}

const SURVEY = "Run Silviculture Survey";

/** The step behind each status line of format 1. Any other is a survey's. */
const STEPS: Record<string, string | undefined> = {
  Status_Plan: "Plan Survey",
  Status_Evaluation: "Evaluate Survey",
  Status_Report: "Make Report",
  Status_FieldPlots: "Save plots",
  Status_Ripley: "Ripley's K and L",
  Status_Spacing: "Spacing Factor",
  Status_StemMap: "Draw Stem Map",
  Status_Model: "Export tree lists",
  Status_ModelLists: "Export tree lists",
};

/** Each type of survey has its own status lines, and so has each size of quadrat. */
function wrote({ action, parameters }: LoggedRun, status: string, { summaries }: Format1): boolean {
  if (action !== (STEPS[status] ?? SURVEY)) return false;
  const method = SURVEY_METHODS.find((it) => [outcomesStatusName(it), ...summaryNames(it)].includes(status));
  if (!method) return true;
  const hasSizes = method.summariesKept > 1 && status in summaries;
  const isSize = !hasSizes || summaries[status].description.startsWith(`${Number(parameters.Survey_QuadratArea)} m²`);
  return parameters.Survey_Type === method.name && isSize;
}

function resultsIn(old: Format1, log: LoggedRun[]): ResultRecord[] {
  const { treeList, pasted, results, plots = {} } = old;
  const latest = (test: (run: LoggedRun) => boolean): LoggedRun | undefined => log.filter(test).pop();
  const made = new Map<LoggedRun, ResultRecord>();
  const add = (run: LoggedRun, needs: Digests): ResultRecord => {
    const { action: step, time, result: headline, parameters } = run;
    const used = fingerprints(parameters, treeList?.outline);
    const record = made.get(run) ?? makeRecord({ step, time, headline, used, needs });
    made.set(run, record);
    return record;
  };

  const grown = latest(({ action, standSeed }) => action === "Create New Stand" && standSeed === treeList?.seed);
  if (grown && !pasted) add(grown, {}).statuses[TREE_LIST_STATUS] = grown.result;
  for (const [status, trees] of Object.entries(results)) {
    const unlogged = { action: STEPS[status] ?? SURVEY, time: "", result: "", parameters: {} };
    const run = latest((it) => wrote(it, status, old));
    // These did not say which survey they were of.
    const isKnown = run && !["Status_FieldPlots", "Status_Report"].includes(status);
    const record = add(run ?? unlogged, isKnown ? { trees } : { inputs: UNKNOWN });
    record.statuses[status] = CURRENT;
    record.plots ??= Object.values(plots).find((it) => it?.status === status);
  }
  const compiled = latest(({ action }) => action === COMPILE_PLOTS);
  if (compiled) add(compiled, { tallies: UNKNOWN }).statuses.Status_MyPlots = CURRENT;
  return [...made].sort(([a], [b]) => log.indexOf(a) - log.indexOf(b)).map(([, record]) => record);
}

/** A description was applied if the log tells of its trees. */
async function appliedDescription(book: Workbook, log: LoggedRun[]): Promise<string | undefined> {
  const values = { ...exampleValues(), ...(await readParameterValues(book, [DESCRIBED_AREA, DESCRIBED_TREES])) };
  const sentences = readDescription(new ParameterReader(values)).map(cohortSentence).join(" ");
  return log.some(({ result }) => result.startsWith(`${sentences} On `)) ? descriptionKey(values) : undefined;
}

/** The records in today's format. Those of an earlier one stay as they are stored until something is written. */
export async function readRecords(book: Workbook, sheets: OwnSheets): Promise<Records> {
  const { version, data } = await storedRecords(book, sheets);
  if (version > 1) return data as Records;
  const old = data as Format1;
  const sheet = sheets.find(RUN_LOG);
  const log = sheet ? await readLog(book, sheet) : [];
  return {
    ...old,
    results: resultsIn(old, log),
    seen: {},
    description: await appliedDescription(book, log),
  };
}
