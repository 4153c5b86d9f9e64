import type { PlanSpec } from "../engine/plans/plan";
import { PLANNED_DESIGNS } from "../engine/plans/search";
import { surveyMethod } from "../engine/surveys/methods";
import type { SurveySpec } from "../engine/surveys/spec";
import { listed, quoted } from "../wording";
import { readField } from "./field";
import { ParameterReader } from "./reader";
import { readSurveySpec } from "./survey-spec";
import { parameter } from "./table";

/** A grid turned this far from the rows does not fall in step with them. */
const TURN = 20;

function readDesigns(reader: ParameterReader): PlanSpec["designs"] {
  const given = reader.codes("Plan_Designs");
  const kindOf = (text: string): PlanSpec["designs"] =>
    PLANNED_DESIGNS.filter((kind) => kind.toLowerCase() === text.toLowerCase());
  const unknown = given.find((text) => kindOf(text).length === 0);
  if (given.length === 0 || unknown)
    reader.fault(
      "Plan_Designs",
      `it ${unknown ? `has ${quoted(unknown)}` : "is blank"}. Enter ${listed(PLANNED_DESIGNS, "or")}, or several with commas between.`,
    );
  return [...new Set(given.flatMap(kindOf))];
}

function readAreas(reader: ParameterReader): number[] {
  return reader.codes("Plan_PlotAreas").flatMap((text) => {
    const reading = readField(parameter("Survey_CountArea").columns[0].field, text);
    if ("problem" in reading) reader.fault("Plan_PlotAreas", `an area ${reading.problem}`);
    return "value" in reading ? [Number(reading.value)] : [];
  });
}

export function readPlanSpec(reader: ParameterReader): PlanSpec {
  const spec = readSurveySpec(reader, "planned");
  const plotAreas = "Survey_CountArea" in spec.settings ? readAreas(reader) : [];
  if (plotAreas.length > 0) reader.exclude("Survey_CountArea");
  // Only a survey with no standard is planned for its precision.
  const hasStandard = ({ settings }: Pick<SurveySpec, "settings">): boolean =>
    !!surveyMethod(spec.type).configure(settings).standards?.length;
  const decides = reader.isSound && (spec.strata ?? [spec]).every(hasStandard);
  return {
    spec,
    seed: reader.seed("Survey_Seed"),
    designs: readDesigns(reader),
    certainty: reader.number("Plan_Certainty"),
    byRisks: reader.text("Plan_Aim") === "Two Risks",
    margin: reader.number("Plan_Margin"),
    measure: decides ? "" : reader.text("Evaluate_Measure"),
    precision: decides ? 0 : reader.number("Evaluate_Precision"),
    plotAreas,
    mostPlots: reader.number("Plan_MostPlots"),
    gridAngle: Math.round(reader.number("Planted_RowBearing") + 360 + TURN) % 90,
    minutesAPlot: reader.number("Plan_MinutesAPlot"),
    minutesATree: reader.number("Plan_MinutesATree"),
    walkingSpeed: reader.number("Plan_WalkingSpeed"),
    hourlyRate: reader.optional("Plan_HourlyRate"),
  };
}
