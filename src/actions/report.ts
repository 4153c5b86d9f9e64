import { area } from "../cells/area";
import type { Point } from "../engine/geometry/frame";
import type { PlanSpec } from "../engine/plans/plan";
import { summariseStand } from "../engine/stand/summary";
import { describeReport, verdictLine, type Report, type TreeOrigin } from "../figures/report";
import { readPlanSpec } from "../parameters/plan-spec";
import { ParameterReader } from "../parameters/reader";
import { findPrinted, printedName } from "../sheets/printing";
import { NOTE_ROW, STATUS_ROW } from "../sheets/results/list-sheet";
import { loggedPlotSeeds } from "../sheets/results/logged-seeds";
import { REPORT_SHEET, reportCharts, writeReport } from "../sheets/results/report-sheet";
import { statusName } from "../sheets/results/result-page";
import { RUN_LOG } from "../sheets/results/run-log";
import { PLAN_SURVEY, planTrees } from "./plan";
import { RUN_SURVEY, surveyTrees } from "./run-survey";
import { chooseTrees } from "./stem-map";
import { action } from "./support/action";
import { onTreeList, type CurrentStand, type OnStand } from "./support/current-stand";
import type { Inputs, OpenWorkbook } from "./support/open-workbook";
import { step, type BookSession } from "./support/session";
import { systemIn } from "./support/stand-system";
import { storedPlots } from "./support/stored-plots";
import { writeResult, type Output } from "./support/write-result";

export const MAKE_REPORT = "Make Report";

/** More would hide the plots on so small a map. */
const MAPPED_TREES = 2000;

export interface ReportSpec {
  name: string;
  plan: PlanSpec;
}

/** With no name given, the block has the one that its exports have. */
export function readReportSpec(reader: ParameterReader, name = ""): ReportSpec {
  return { name: name.trim() || reader.text("Model_StandName"), plan: readPlanSpec(reader) };
}

/** The seeds that the latest survey and plan of this stand drew, so that the report shows what the user saw. */
async function drawnSeeds(
  { workbook, values }: Inputs,
  { digest, seed }: CurrentStand,
): Promise<{ survey?: number; plan?: number }> {
  const log = workbook?.sheets.find(RUN_LOG);
  if (!workbook || !log || new ParameterReader(values).optional("Survey_Seed") !== null) return {};
  const { results, plots } = workbook.records;
  const logged = await loggedPlotSeeds(workbook.book, log, seed);
  const ifCurrent = (name: string, status = ""): number | undefined =>
    results[status] === digest ? logged.get(name) : undefined;
  return { survey: ifCurrent(RUN_SURVEY, plots?.Survey?.status), plan: ifCurrent(PLAN_SURVEY, statusName("Plan")) };
}

async function otherPlotsWarnings({ workbook }: Inputs, { digest }: CurrentStand, plots: Point[]): Promise<string[]> {
  const seen = workbook && (await storedPlots(workbook, "Survey", digest))?.centres;
  const isSame = ({ x, y }: Point, i: number): boolean => Math.hypot(x - plots[i].x, y - plots[i].y) < 0.01;
  return !seen || (seen.length === plots.length && seen.every(isSame))
    ? []
    : [
        "These are not the plots of the workbook's latest survey. Run the survey again before saving plots for the field.",
      ];
}

function originOf({ workbook }: Inputs, { seed }: CurrentStand): TreeOrigin {
  if (seed !== null) return "simulated";
  const { treeList, pasted } = workbook?.records ?? {};
  return typeof treeList?.seed === "number" && !pasted ? "edited" : "mapped";
}

export interface MadeReport {
  report: Report;
  plotSeed: number;
  /** All of them, where the page has room for a few. */
  warnings: string[];
}

/** Surveys and plans a stand afresh, so that nothing on the page is stale. */
export async function reportOn(inputs: Inputs, current: CurrentStand, spec: ReportSpec): Promise<MadeReport> {
  const { stand } = current;
  const system = systemIn(inputs.values);
  const drawn = await drawnSeeds(inputs, current);
  const plotSeed = drawn.survey ?? spec.plan.seed;
  const survey = await surveyTrees(inputs, current, spec.plan.spec, plotSeed);
  const otherPlots = await otherPlotsWarnings(inputs, current, survey.plots);
  const plan = await planTrees(inputs, current, { ...spec.plan, seed: drawn.plan ?? plotSeed });
  const { x, y, width, height } = stand.frame;
  const whole = { ground: { x, y, width, height }, colourBy: "Species", plotKinds: [] };
  const warnings = [...new Set([...current.warnings, ...otherPlots, ...survey.summary.warnings, ...plan.warnings])];
  const report = describeReport({
    name: spec.name,
    date: new Date(),
    origin: originOf(inputs, current),
    standSeed: current.seed,
    stand: summariseStand(stand),
    mapped: await chooseTrees(inputs, current, whole, MAPPED_TREES),
    system,
    survey,
    plan,
    warnings,
  });
  return { report, plotSeed, warnings };
}

function reportOutput(report: Report): Output {
  const charts = reportCharts(report);
  return {
    names: [printedName(REPORT_SHEET)],
    async locate({ book, sheets, session }: OpenWorkbook) {
      const [found, printed] = [sheets.find(REPORT_SHEET), await findPrinted(book, REPORT_SHEET)];
      const corner = found ? area(found, NOTE_ROW, 0) : undefined;
      return {
        sheets: [found],
        room: { key: REPORT_SHEET, corner, columns: charts.columns, least: 1 },
        async write(columns) {
          step(session, "Writing the report");
          const sheet = await sheets.ensure(REPORT_SHEET);
          return {
            statuses: [{ cell: area(sheet, STATUS_ROW, 0), name: statusName(REPORT_SHEET) }],
            charts: { sheet, charts: await writeReport(book, { sheet, printed, columns }, report, charts) },
          };
        },
      };
    },
  };
}

/** Writes the Report sheet and its row in the Run Log. It gives warnings about the charts. */
export function putReport(
  workbook: OpenWorkbook,
  current: CurrentStand,
  { report, plotSeed }: MadeReport,
  parameters: object,
): Promise<string[]> {
  const result = `${verdictLine(report)}. ${report.plan[0]}`;
  const log = { action: MAKE_REPORT, plotSeed, result, parameters: { ...parameters, Survey_Seed: plotSeed } };
  return writeResult(workbook, current, log, reportOutput(report));
}

export const makeReport = action(async (session: BookSession, name?: string): Promise<OnStand<Report>> => {
  const { workbook, current, plan, parameters } = await onTreeList(session, (reader) => readReportSpec(reader, name));
  const made = await reportOn(workbook, current, plan);
  const refused = await putReport(workbook, current, made, parameters);
  return { current, result: made.report, warnings: [...made.warnings, ...refused] };
});
