import { box, within } from "../cells/area";
import { tableOf } from "../engine/growth-models/format";
import { withColumns } from "../engine/stand/stand";
import type { SurveySummary } from "../engine/surveys/compile";
import { surveyMethod } from "../engine/surveys/methods";
import { SURVEY_COLUMNS } from "../engine/surveys/plot";
import type { SurveySpec } from "../engine/surveys/spec";
import { surveyCentres, type SurveyResult } from "../engine/surveys/survey";
import { InputError } from "../faults";
import { lossList } from "../figures/losses";
import { strataLists } from "../figures/strata";
import { ParameterReader } from "../parameters/reader";
import { plotsAhead, readSurveySpec } from "../parameters/survey-spec";
import { INCOMPLETE, setStatuses } from "../sheets/results/status";
import { OUTCOMES_SHEET, outcomesStatusName, writeOutcomes } from "../sheets/results/survey-outcomes";
import { filledSummary, summaryNameFor } from "../sheets/results/survey-summary";
import { counted, shown } from "../wording";
import { surveyParts } from "./result-parts";
import type { TreeStep, Warned } from "./steps/step";
import { OpenWorkbook } from "./support/open-workbook";
import { lists, type Output } from "./support/outputs";
import { runJob, stage } from "./support/session";

export const RUN_SURVEY = "Run Silviculture Survey";

export interface SurveyReport extends SurveyResult, Warned {
  spec: SurveySpec;
}

export interface SeededSurvey {
  spec: SurveySpec;
  seed: number;
}

/** How many plots it lays out. Too many are noted as a fault. */
export const countPlots = (reader: ParameterReader, { spec, seed }: SeededSurvey): number =>
  plotsAhead(reader, spec.design, (frame) => surveyCentres(frame, spec, seed).centres);

function headline({ type, plots, estimates, decision }: SurveySummary): string {
  const means = surveyMethod(type).measures.map(
    ({ key, label, format }) => `${label} ${shown(estimates[key].mean, format)}`,
  );
  return `${type}, ${counted(plots, "plot")}: ${means.join(", ")}${decision ? `. Simulated verdict: ${decision.verdict}` : ""}`;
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
          const progress = stage(session, "Writing the outcomes");
          const status = await writeOutcomes(book, await sheets.ensure(OUTCOMES_SHEET), method, result, progress);
          await setStatuses(book, [{ cell: summaryStatus, text: INCOMPLETE }]);
          await summaryCells.drawOn(book, block.area.sheet);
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

export const surveyStep: TreeStep<SeededSurvey, SurveyReport> = {
  name: RUN_SURVEY,
  result: "the survey",
  needs: ["trees"],
  keptFor: ["Survey_Type", "Survey_QuadratArea"],
  read: (reader) => ({ spec: readSurveySpec(reader), seed: reader.seed("Survey_Seed") }),
  check: countPlots,
  async run({ session, current }, { spec, seed }) {
    const order = { stand: withColumns(current.stand, SURVEY_COLUMNS), spec, seed };
    const result = await runJob(session, `Surveying: ${spec.type}`, "survey", order);
    return { ...result, spec, warnings: result.summary.warnings };
  },
  summarise: ({ summary, radius, reaches }) => ({ headline: headline(summary), plots: { radius, reaches } }),
  parts: ({ summary }) => surveyParts(summary),
  outputs(survey, workbook) {
    const losses = lossList(survey.summary);
    return [
      surveyOutput(workbook, survey),
      ...strataOutput(survey.summary, survey.plots),
      ...(losses ? [lists("Losses", "Stocking Losses", [losses])] : []),
    ];
  },
};
