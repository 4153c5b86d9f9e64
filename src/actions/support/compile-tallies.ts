import type { Cell } from "../../cells/cell";
import { digestOf } from "../../engine/digest";
import { compileRealPlots, type CompiledPlots } from "../../engine/surveys/real-plots";
import { describeStatement } from "../../files/tables/statement";
import type { TalliesRead } from "../../files/tables/tally-reader";
import { readFrame } from "../../parameters/landscape-spec";
import { ParameterReader } from "../../parameters/reader";
import { readSurveySpec } from "../../parameters/survey-spec";
import type { ParameterValues } from "../../parameters/values";
import { counted } from "../../wording";

export interface TalliesReport extends CompiledPlots {
  /** The parameters that it was compiled with. */
  parameters: Record<string, Cell | Cell[][]>;
}

/** Compiles tallies as the survey that the parameters describe. The warnings of their reading go with it. */
export function compileTallies(values: ParameterValues, tallies: TalliesRead, preferred?: string[]): TalliesReport {
  const reader = new ParameterReader(values);
  const [spec, block] = [readSurveySpec(reader), readFrame(reader)];
  reader.finish();
  const compiled = compileRealPlots(block, spec, tallies, preferred);
  const warnings = [...tallies.warnings, ...compiled.summary.warnings];
  return { ...compiled, summary: { ...compiled.summary, warnings }, parameters: reader.used() };
}

/** Whether the parameters still have the values that a report was compiled with. */
export function isCompiledWith({ parameters }: TalliesReport, values: ParameterValues): boolean {
  const reader = new ParameterReader(values);
  readSurveySpec(reader);
  return digestOf(reader.used()) === digestOf(parameters);
}

export function describeTallies({ statement, plots, listed }: TalliesRead): string[] {
  const empty = plots.filter(({ counts }) => !counts.some(Boolean)).length;
  const added = plots.length > listed ? ` That includes ${counted(plots.length - listed, "plot")} with no row.` : "";
  return [...describeStatement(statement), `${counted(plots.length, "plot")}, with ${empty || "none"} empty.${added}`];
}
