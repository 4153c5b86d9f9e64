import type { Cell } from "../../cells/cell";
import { sumOf } from "../../collections";
import { refuseNoGround, type PlotDesign } from "../../engine/geometry/plot-centres";
import { LIMITS } from "../../engine/limits";
import { surveyUnits, type SurveyUnit } from "../../engine/surveys/units";
import { InputError } from "../../faults";
import { whole } from "../../parameters/definition";
import { factorsOf, levelText, readLevels, strataOverruling, type Factor } from "../../parameters/factors";
import { readField } from "../../parameters/field";
import { nameInKey } from "../../parameters/fingerprints";
import { readFrame } from "../../parameters/landscape-spec";
import { makeOverride, targetText, withOverrides, type Override, type Target } from "../../parameters/overrides";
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
export const ANGLE = "Survey_GridAngle";
const SOURCE = "the comparison";

/** A run's cells, by their headers. */
type Settings = Record<string, Cell>;

/** A column for each of the strata's own values that would otherwise overrule the block's. */
function inStrata(values: ParameterValues, target: Target, level: Cell): Settings {
  const replaced = (own: Override): Cell => {
    if (own.row !== undefined || target.row === undefined) return level;
    // The stratum has a whole table, whose other rows it keeps.
    const both = [
      { ...own, stratum: undefined },
      { ...target, value: level, source: SOURCE },
    ];
    return JSON.stringify(withOverrides(values, both)[target.name].values);
  };
  return Object.fromEntries(strataOverruling(target, values).map((own) => [targetText(own), replaced(own)]));
}

const designEverywhere = (values: ParameterValues, kind: string): Settings => ({
  [DESIGN]: kind,
  ...inStrata(values, { name: DESIGN }, kind),
});

/** Some ground, in square metres on which a centre may fall, and its plots. */
interface Layout {
  design: PlotDesign;
  ground: number;
  plots: number;
}

function layoutOf(design: PlotDesign, units: SurveyUnit[]): Layout {
  const ground = sumOf(units, (unit) => unit.ground?.area ?? 0);
  if (design.kind === "Grid") return { design, ground, plots: Math.max(1, Math.round(ground / design.interval ** 2)) };
  return { design, ground, plots: design.kind === "Listed" ? design.centres.length : design.plots };
}

/** The block's layout with some settings. Its strata are listed only where some have designs of their own. */
function readLayout(
  values: ParameterValues,
  settings: Settings,
): Layout & { strata: (Layout & Pick<SurveyUnit, "name" | "hectares">)[] } {
  const overrides = Object.entries(settings).map(([key, value]) => makeOverride(key, value, SOURCE));
  const reader = new ParameterReader(withOverrides(values, overrides));
  const [block, spec] = [readFrame(reader), readSurveySpec(reader)];
  reader.finish();
  const units = surveyUnits(block, spec);
  const whole = layoutOf(spec.design, units);
  if (whole.ground === 0) refuseNoGround(block, units[0].procedure.reach);
  const haveOwn = [DESIGN, PLOTS, INTERVAL].some((name) => strataOverruling({ name }, values).length > 0);
  if (!haveOwn || spec.design.kind === "Listed") return { ...whole, strata: [] };
  const strata = units
    .filter(({ ground }) => ground)
    .map((unit) => {
      const own = layoutOf(unit.spec.design, [unit]);
      return { name: unit.name, hectares: unit.hectares, ...own, plots: Math.max(unit.leastPlots, own.plots) };
    });
  return { ...whole, plots: sumOf(strata, ({ plots }) => plots), strata };
}

/** The setting that gives some ground about this many plots. */
function plotsSetting({ design, ground }: Layout, plots: number, stratum?: string): Settings {
  return design.kind === "Grid"
    ? { [targetText({ name: INTERVAL, stratum })]: Number(Math.sqrt(ground / plots).toPrecision(3)) }
    : { [targetText({ name: PLOTS, stratum })]: plots };
}

/** The settings that give a run's design about as many plots as the comparison asks for, or else as the forms have. */
function equalPlots(values: ParameterValues, run: Settings): Settings {
  const own = readLayout(values, run);
  const forms = Object.fromEntries(Object.entries(run).filter(([key]) => nameInKey(key) !== DESIGN));
  const model =
    PLOTS in run
      ? null
      : readLayout(values, INTERVAL in run ? { ...forms, ...designEverywhere(values, "Grid") } : forms);
  const plots = model?.plots ?? Number(run[PLOTS]);
  const isModelGrid = model?.design.kind === "Grid" && (INTERVAL in run || model.strata.length === 0);
  if (own.design.kind === "Grid" && isModelGrid) return {};
  const hectares = sumOf(own.strata, (stratum) => stratum.hectares);
  // Each stratum keeps the plots that it has now. A new number is shared by area.
  const byStratum = own.strata.map((stratum) => {
    const present = model?.strata.find(({ name }) => name === stratum.name);
    const share = Math.max(1, Math.round((plots * stratum.hectares) / hectares));
    return plotsSetting(stratum, present?.plots ?? share, stratum.name);
  });
  return Object.assign(plotsSetting(own, plots), ...byStratum) as Settings;
}

/** A grid's interval or angle is compared on grids alone, so strata with other designs take grids too. */
function gridsThroughout(values: ParameterValues): Settings {
  const block = readLayout(values, {});
  const kinds = [block, ...block.strata].map(({ design }) => design.kind);
  return kinds.includes("Grid") && kinds.some((kind) => kind !== "Grid") ? designEverywhere(values, "Grid") : {};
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
  const grids = (varies(INTERVAL) || varies(ANGLE)) && !varies(DESIGN) ? gridsThroughout(values) : {};
  const setsPlots = varies(DESIGN) || varies(PLOTS) || DESIGN in grids;
  const runs = cross.map((run): Settings => {
    const set = factors.flatMap(({ targets }, i) => targets.map((target) => ({ target, level: run[i] })));
    const settings: Settings = {
      ...Object.fromEntries(set.map(({ target, level }) => [targetText(target), level])),
      ...grids,
    };
    // The number of plots is the block's, so it is shared out and not repeated.
    for (const { target, level } of set)
      if (target.name !== PLOTS) Object.assign(settings, inStrata(values, target, level));
    const names = factors.map(({ targets }, i) => levelText(targets[0], run[i]));
    return {
      "Run ID": names.filter((_, i) => count === 1 || levels[i].length > 1).join(", "),
      Replicates: Number(replicates.value),
      ...settings,
      ...(setsPlots && equalPlots(values, settings)),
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
