import { area } from "../cells/area";
import { isBlank } from "../cells/cell";
import type { PlanSpec } from "../engine/plans/plan";
import { summariseStand } from "../engine/stand/summary";
import { describeReport, verdictLine, type Report, type TreeOrigin } from "../figures/report";
import { readSystem, type CoordinateSystem } from "../parameters/outline-spec";
import { BLOCK_NAME } from "../parameters/table/block";
import { findPrinted, printedName } from "../sheets/printing";
import { NOTE_ROW, STATUS_ROW } from "../sheets/results/list-sheet";
import { REPORT_SHEET, reportCharts, writeReport } from "../sheets/results/report-sheet";
import { statusName } from "../sheets/results/result-page";
import { PLAN_SURVEY, planStep } from "./plan";
import { stemMapStep } from "./stem-map";
import { resultOf, type StepInputs, type TreeStep } from "./steps/step";
import { OpenWorkbook } from "./support/open-workbook";
import { roomOn, type Output } from "./support/outputs";
import { stage } from "./support/session";
import { surveyStep, type SeededSurvey } from "./survey";

/** More would hide the plots on so small a map. */
const MAPPED_TREES = 2000;

interface ReportSpec {
  name: string;
  system: CoordinateSystem | null;
  survey: SeededSurvey;
  plan: PlanSpec;
  isSeedDrawn: boolean;
}

export interface MadeReport {
  report: Report;
  /** All of them, where the page has room for a few. */
  warnings: string[];
}

function originOf({ workbook, current }: StepInputs): TreeOrigin {
  if (current.seed !== null) return "simulated";
  const { treeList, pasted } = workbook?.records ?? {};
  return typeof treeList?.seed === "number" && !pasted ? "edited" : "mapped";
}

export function reportOutput(report: Report): Output {
  const charts = reportCharts(report);
  return {
    names: [printedName(REPORT_SHEET)],
    async locate({ book, sheets, session }: OpenWorkbook) {
      const printed = await findPrinted(book, REPORT_SHEET);
      return {
        room: roomOn(sheets.find(REPORT_SHEET), NOTE_ROW, REPORT_SHEET, charts.columns),
        async write(columns) {
          stage(session, "Writing the report");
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

export const reportStep: TreeStep<ReportSpec, MadeReport> = {
  name: "Make Report",
  result: "the report",
  needs: ["trees", planStep, surveyStep],
  read: (reader) => ({
    // With no name, the block has the one that its exports have.
    name: reader.text(BLOCK_NAME) || reader.text("Model_StandName"),
    system: readSystem(reader),
    survey: surveyStep.read(reader),
    plan: planStep.read(reader),
    isSeedDrawn: isBlank(reader.values.Survey_Seed.values[0][0]),
  }),
  async run(inputs, spec) {
    const { stand, seed, warnings: ofTrees = [] } = inputs.current;
    const drawn = spec.isSeedDrawn && inputs.workbook?.latest(PLAN_SURVEY)?.used.Survey_Seed;
    const survey = await resultOf(surveyStep, inputs, spec.survey);
    const plan = await resultOf(
      planStep,
      inputs,
      typeof drawn === "number" ? { ...spec.plan, seed: drawn } : spec.plan,
    );
    const { x, y, width, height } = stand.frame;
    const whole = { ground: { x, y, width, height }, colourBy: "Species", rules: survey.spec.counting };
    const { mapped } = await stemMapStep.run(inputs, { ...whole, plotKinds: [], most: MAPPED_TREES });
    const warnings = [...new Set([...ofTrees, ...survey.warnings, ...plan.warnings])];
    const report = describeReport({
      name: spec.name,
      date: new Date(),
      origin: originOf(inputs),
      standSeed: seed,
      stand: summariseStand(stand),
      mapped,
      system: spec.system,
      survey,
      plan,
      warnings,
    });
    return { report, warnings };
  },
  summarise: ({ report }) => ({ headline: `${verdictLine(report)}. ${report.plan[0]}` }),
  outputs: ({ report }) => [reportOutput(report)],
};
