import type { Cell } from "../../cells/cell";
import { LIMITS } from "../../engine/limits";
import { refuseNoGround } from "../../engine/geometry/plot-centres";
import { surveyUnits } from "../../engine/surveys/units";
import { InputError } from "../../faults";
import { whole } from "../../parameters/definition";
import { factorsOf, levelText, readLevels, type Factor } from "../../parameters/factors";
import { readField } from "../../parameters/field";
import { readFrame } from "../../parameters/landscape-spec";
import { makeOverride, targetText, withOverrides } from "../../parameters/overrides";
import { ParameterReader } from "../../parameters/reader";
import { readSurveySpec } from "../../parameters/survey-spec";
import { BATCH_TRUTH } from "../../parameters/table/batch";
import type { ParameterValues } from "../../parameters/values";
import { counted, grouped } from "../../wording";

/** What the user asks to compare, as they typed it. */
export interface Comparison {
  factors: { label: string; levels: string[] }[];
  replicates: string;
  /** Every replicate then has the same stand seed, so that only its plots differ. */
  isOneStand: boolean;
  findsTruth: boolean;
}

export const [DESIGN, PLOTS, INTERVAL] = ["Survey_Design", "Survey_Plots", "Survey_GridInterval"];

/** A run's cells, by their headers. */
type Settings = Record<string, Cell>;

/** The settings that give a run's design about as many plots as the comparison asks for, or else as the forms have. */
function equalPlots(values: ParameterValues, run: Settings): Settings {
  const read = (settings: Settings): { kind: string; plots: number; ground: number } => {
    const overrides = Object.entries(settings).map(([key, value]) => makeOverride(key, value, "the comparison"));
    const reader = new ParameterReader(withOverrides(values, overrides));
    const [block, spec] = [readFrame(reader), readSurveySpec(reader)];
    reader.finish();
    const { design } = spec;
    const units = surveyUnits(block, spec);
    const ground = units.reduce((sum, unit) => sum + (unit.ground?.area ?? 0), 0);
    if (ground === 0) refuseNoGround(block, units[0].procedure.reach);
    const plots =
      design.kind === "Grid"
        ? Math.max(1, Math.round(ground / design.interval ** 2))
        : design.kind === "Listed"
          ? design.centres.length
          : design.plots;
    return { kind: design.kind, plots, ground };
  };
  const own = read(run);
  const forms = Object.fromEntries(Object.entries(run).filter(([key]) => key !== DESIGN));
  const model = PLOTS in run ? null : read(INTERVAL in run ? { ...forms, [DESIGN]: "Grid" } : forms);
  const plots = model?.plots ?? Number(run[PLOTS]);
  if (own.kind !== "Grid") return { [PLOTS]: plots };
  return model?.kind === "Grid" ? {} : { [INTERVAL]: Number(Math.sqrt(own.ground / plots).toPrecision(3)) };
}

export function chosenFactors({ factors }: Comparison, values: ParameterValues): Factor[] {
  if (factors.length === 0) throw new InputError("There is nothing to compare yet. Add a factor.");
  const known = factorsOf(values);
  return factors.map(({ label }) => {
    const found = known.find((factor) => factor.label === label);
    if (found) return found;
    throw new InputError({ place: label, message: "the forms no longer have this cohort. Remove this factor." });
  });
}

/** The batch table, headers first, with a run for every combination of levels. */
export function comparisonTable(comparison: Comparison, values: ParameterValues, standSeed: number): Cell[][] {
  const factors = chosenFactors(comparison, values);
  const levels = factors.map((factor, i) => readLevels(factor, comparison.factors[i].levels));
  const varies = (name: string): boolean => factors.some(({ targets }) => targets[0].name === name);
  if (varies(PLOTS) && varies(INTERVAL))
    throw new InputError("The number of plots sets the grid interval too. Remove one of those two factors.");
  const replicates = readField(whole(1, LIMITS.batchRows), comparison.replicates);
  if ("problem" in replicates) throw new InputError({ place: "Replicates", message: `it ${replicates.problem}` });
  const count = levels.reduce((product, own) => product * own.length, 1);
  if (count > LIMITS.batchRuns || count * Number(replicates.value) > LIMITS.batchRows)
    throw new InputError(
      `${counted(count, "run")} of ${counted(Number(replicates.value), "replicate")} pass the limit of ${grouped(LIMITS.batchRuns)} runs, or ${grouped(LIMITS.batchRows)} replicates in all. Use fewer.`,
    );

  const cross = levels.reduce<Cell[][]>((runs, own) => runs.flatMap((run) => own.map((it) => [...run, it])), [[]]);
  const runs = cross.map((run): Settings => {
    const settings = Object.fromEntries(
      factors.flatMap(({ targets }, i) => targets.map((target) => [targetText(target), run[i]])),
    );
    const names = factors.map(({ targets }, i) => levelText(targets[0], run[i]));
    return {
      "Run ID": names.filter((_, i) => count === 1 || levels[i].length > 1).join(", "),
      Replicates: Number(replicates.value),
      ...settings,
      ...((varies(DESIGN) || varies(PLOTS)) && equalPlots(values, settings)),
    };
  });
  const shared: Settings = {
    ...(comparison.isOneStand && { Stand_Seed: standSeed }),
    ...(comparison.findsTruth !== new ParameterReader(values).flag(BATCH_TRUTH) && {
      [BATCH_TRUTH]: +comparison.findsTruth,
    }),
  };
  const headers = [...new Set([...runs, shared].flatMap((run) => Object.keys(run)))];
  return [headers, ...runs.map((run) => headers.map((header) => run[header] ?? shared[header] ?? ""))];
}
