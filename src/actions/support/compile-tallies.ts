import { compileRealPlots, type CompiledPlots } from "../../engine/surveys/real-plots";
import type { SurveySpec } from "../../engine/surveys/spec";
import { describeStatement } from "../../files/tables/statement";
import type { TalliesRead } from "../../files/tables/tally-reader";
import { readSurveySpec } from "../../parameters/survey-spec";
import type { ParameterValues } from "../../parameters/values";
import { COMPILE_PLOTS } from "../../sheets/results/my-plots";
import { counted } from "../../wording";
import { readStep, type Step } from "../steps/step";

export const talliesStep: Step<SurveySpec> = {
  name: COMPILE_PLOTS,
  result: "the real plots' result",
  needs: ["tallies"],
  read: (reader) => readSurveySpec(reader, "real"),
};

/** Compiles tallies as the survey that the parameters describe. The warnings of their reading go with it. */
export function compileTallies(values: ParameterValues, tallies: TalliesRead, preferred?: string[]): CompiledPlots {
  const { spec, frame, reader } = readStep(talliesStep, { values });
  reader.finish();
  const compiled = compileRealPlots(frame, spec, tallies, preferred);
  const warnings = [...tallies.warnings, ...compiled.summary.warnings];
  return { ...compiled, summary: { ...compiled.summary, warnings } };
}

export function describeTallies({ statement, plots, listed }: TalliesRead): string[] {
  const empty = plots.filter(({ counts }) => !counts.some(Boolean)).length;
  const added = plots.length > listed ? ` That includes ${counted(plots.length - listed, "plot")} with no row.` : "";
  return [...describeStatement(statement), `${counted(plots.length, "plot")}, with ${empty || "none"} empty.${added}`];
}
