import { box, within } from "../cells/area";
import { tableOf } from "../engine/growth-models/format";
import { withColumns } from "../engine/stand/stand";
import { SURVEY_METHODS, surveyMethod } from "../engine/surveys/methods";
import { SURVEY_COLUMNS } from "../engine/surveys/plot";
import type { SurveySummary } from "../engine/surveys/compile";
import { surveyCentres, type SurveyResult } from "../engine/surveys/survey";
import type { SurveySpec } from "../engine/surveys/spec";
import { InputError } from "../faults";
import { lossList } from "../figures/losses";
import { strataLists } from "../figures/strata";
import { ParameterReader } from "../parameters/reader";
import { plotsAhead, readSurveySpec } from "../parameters/survey-spec";
import { counted, shown } from "../wording";
import { INCOMPLETE, setStatuses } from "../sheets/results/status";
import { OUTCOMES_SHEET, outcomesStatusName, writeOutcomes } from "../sheets/results/survey-outcomes";
import { filledSummary, summaryNameFor } from "../sheets/results/survey-summary";
import { action } from "./support/action";
import { onTreeList, type CurrentStand } from "./support/current-stand";
import type { OpenWorkbook, Inputs } from "./support/open-workbook";
import { locatingFaults } from "./support/locate-faults";
import { runJob, step, type BookSession } from "./support/session";
import { notePlots } from "./support/stored-plots";
import { lists, writeResult, type Output } from "./support/write-result";

export const RUN_SURVEY = "Run Silviculture Survey";

export interface SurveyReport extends SurveyResult {
  spec: SurveySpec;
}

export interface SurveysReport {
  current: CurrentStand;
  surveys: SurveyReport[];
  /** Why any survey was left out. */
  skipped: string[];
}

/** Surveys a stand in memory. */
export async function surveyTrees(
  { session, values }: Inputs,
  current: CurrentStand,
  spec: SurveySpec,
  seed: number,
): Promise<SurveyReport> {
  const order = { stand: withColumns(current.stand, SURVEY_COLUMNS), spec, seed };
  return {
    ...(await locatingFaults(runJob(session, `Surveying: ${spec.type}`, "survey", order), values, current.locateTree)),
    spec,
  };
}

function headline({ type, plots, estimates, decision }: SurveySummary): string {
  const means = surveyMethod(type).measures.map(
    ({ key, label, format }) => `${label} ${shown(estimates[key].mean, format)}`,
  );
  return `${type}, ${counted(plots, "plot")}: ${means.join(", ")}${decision ? `. ${decision.verdict}` : ""}`;
}

/** A survey's block of outcomes, and its summary. */
function surveyOutput(workbook: OpenWorkbook, result: SurveyReport): Output {
  const { book, sheets, records, session } = workbook;
  const { summary } = result;
  const method = surveyMethod(summary.type);
  const name = summaryNameFor(method, summary.description, records);
  return {
    names: [name],
    tops: [OUTCOMES_SHEET],
    async locate() {
      const [block] = await book.readNames([name]);
      if (block.state !== "found")
        throw new InputError({
          parameter: name,
          message: "this summary block is missing. Press Set up workbook to add it.",
        });
      const summaryCells = filledSummary(block, method, name, summary);
      const summaryStatus = within(block.area, box(block.area.rows - 1, 0));
      return {
        sheets: [block.area.sheet, sheets.find(OUTCOMES_SHEET)],
        async write() {
          const progress = step(session, "Writing the outcomes");
          const status = await writeOutcomes(book, await sheets.ensure(OUTCOMES_SHEET), method, result, progress);
          await setStatuses(book, [{ cell: summaryStatus, text: INCOMPLETE }]);
          await summaryCells.drawOn(book, block.area.sheet);
          notePlots(workbook, "Survey", result.radius, outcomesStatusName(method), result.reaches);
          records.summaries[name] = {
            description: summary.description,
            order: 1 + Math.max(0, ...Object.values(records.summaries).map(({ order }) => order)),
          };
          return {
            statuses: [
              { cell: summaryStatus, name },
              { cell: status, name: outcomesStatusName(method) },
            ],
          };
        },
      };
    },
  };
}

/** Where there are strata, their figures and the stratum of each plot. */
function strataOutput(summary: SurveySummary, plots: { stratum?: string }[]): Output[] {
  const homes = tableOf(
    "Plots",
    ["Plot", "Stratum"],
    plots.map(({ stratum = "" }, i) => [i + 1, stratum]),
  );
  return summary.strata.length > 0 ? [lists("Strata", "Strata Results", [homes, ...strataLists(summary)])] : [];
}

/** Runs a step, or gives the reason that it does not fit the stand. */
export async function unlessTooSmall<T>(what: string, work: Promise<T>, skipped: string[]): Promise<T[]> {
  try {
    return [await work];
  } catch (error) {
    if (!(error instanceof InputError) || !error.faults.every((fault) => fault.standTooSmall)) throw error;
    skipped.push(`${what} was skipped. ${error.message}`);
    return [];
  }
}

/** Every survey's plan, or just the chosen one's. */
export function readSurveyPlans(
  reader: ParameterReader,
  which: "chosen" | "all",
): { specs: SurveySpec[]; seed: number; plots: number } {
  const specs =
    which === "all" ? SURVEY_METHODS.map(({ name }) => readSurveySpec(reader, name)) : [readSurveySpec(reader)];
  const seed = reader.seed("Survey_Seed");
  const [plots] = specs.map((spec) =>
    plotsAhead(reader, spec.design, (frame) => surveyCentres(frame, spec, seed).centres),
  );
  return { specs, seed, plots };
}

/** Surveys the TreeList, and writes the outcomes and summaries. `known` saves reading a list that was just written. */
export const runSurveys = action(
  async (session: BookSession, which: "chosen" | "all", known?: CurrentStand): Promise<SurveysReport> => {
    const { workbook, current, plan, parameters } = await onTreeList(
      session,
      (reader) => readSurveyPlans(reader, which),
      known,
    );
    const { specs, seed } = plan;
    const surveys: SurveyReport[] = [];
    const skipped: string[] = [];
    for (const spec of specs) {
      const work = surveyTrees(workbook, current, spec, seed);
      surveys.push(...(which === "all" ? await unlessTooSmall(spec.type, work, skipped) : [await work]));
    }
    // The chosen survey goes last, so that its plots are the ones that the stem map shows.
    const chosen = new ParameterReader(workbook.values).text("Survey_Type");
    const inOrder = [...surveys].sort((a, b) => +(a.spec.type === chosen) - +(b.spec.type === chosen));
    for (const survey of inOrder) {
      const { summary } = survey;
      const used = { ...parameters, Survey_Type: summary.type };
      const log = { action: RUN_SURVEY, plotSeed: summary.seed, result: headline(summary), parameters: used };
      const losses = lossList(summary);
      await writeResult(
        workbook,
        current,
        log,
        surveyOutput(workbook, survey),
        ...strataOutput(summary, survey.plots),
        ...(losses ? [lists("Losses", "Stocking Losses", [losses])] : []),
      );
    }
    return { current, surveys, skipped };
  },
);
