import { counted } from "../../wording";
import type { Block, Point } from "../geometry/frame";
import { walkingOrder } from "../geometry/walking-order";
import { noProgress, type Progress } from "../progress";
import { classSpecies, fiaWarnings } from "../species/classing";
import { treeNumber, type Stand } from "../stand/stand";
import { compileSurvey, type SurveySummary, type UnitPlots } from "./compile";
import { fieldworkOn } from "./fieldwork";
import { inStepWarnings } from "./grid-in-step";
import type { Tally } from "./method";
import { furtherCentres } from "./second-stage";
import type { SurveySpec } from "./spec";
import { surveyUnits, unitCentres, type SurveyUnit } from "./units";

export interface PlotOutcome extends Point, Pick<Tally, "values" | "upperBounds"> {
  stratum?: string;
  /** The tree numbers picked for each measure. */
  selected?: Record<string, number[]>;
}

export interface SurveyResult {
  summary: SurveySummary & { seed: number };
  radius: number;
  /** How far from its centre a plot looks. */
  reach: number;
  /** The same in each stratum, since their standards may differ, or once for a block that has none. */
  reaches: number[];
  plots: PlotOutcome[];
}

export function speciesWarnings(units: SurveyUnit[], speciesCodes: string[]): string[] {
  const classings = classSpecies(speciesCodes, units[0].spec.counting);
  const conifers = classings.flatMap((it) => (it?.group === "Conifer" ? [it] : []));
  return [
    ...new Set([...fiaWarnings(classings), ...units.flatMap(({ procedure }) => procedure.warnings?.(conifers) ?? [])]),
  ];
}

/** Each plot with the index of its unit. A list keeps its own order, and plots in an outline are in walking order. */
export function surveyCentres(
  block: Block,
  spec: SurveySpec,
  seed: number,
): { centres: (Point & { unit: number })[]; radius: number; reach: number; reaches: number[]; warnings: string[] } {
  const units = surveyUnits(block, spec);
  const { byUnit, warnings } = unitCentres(block, units, seed);
  const unitOf = new Map(byUnit.flatMap((centres, unit) => centres.map((centre) => [centre, unit])));
  const { design } = spec;
  const inOrder = design.kind === "Listed" ? design.centres : block.outline ? walkingOrder(byUnit.flat()) : byUnit[0];
  const { radius, reach } = units[0].procedure;
  const reaches = units.map((unit) => unit.procedure.reach);
  const centres = inOrder.map((centre) => ({ ...centre, unit: unitOf.get(centre) ?? 0 }));
  return { radius, reach, reaches, warnings, centres };
}

export interface SurveyOrder {
  stand: Stand;
  spec: SurveySpec;
  seed: number;
}

/** One survey among many, as in a batch, `skipsLosses`, since they take as long again to work out. */
export function surveyStand(
  { stand, spec, seed, skipsLosses }: SurveyOrder & { skipsLosses?: boolean },
  progress: Progress = noProgress,
): SurveyResult {
  const work = fieldworkOn(stand, spec);
  const units = work.map(({ unit }) => unit);
  const { centres, warnings, ...sizes } = surveyCentres(stand.frame, spec, seed);
  const found = units.map((): UnitPlots => ({ tallies: [], credited: new Map(), losses: [] }));
  const numbers = (trees: number[]): number[] => trees.map((tree) => treeNumber(stand, tree)).sort((a, b) => a - b);
  const visit = ({ x, y }: Point, unit: number): PlotOutcome => {
    const { procedure } = units[unit];
    const plot = work[unit].plotAt({ x, y }, seed);
    const tally = procedure.tally(plot);
    const { values, weights, credited, selected, upperBounds } = tally;
    if (procedure.losses && !skipsLosses) found[unit].losses?.push(procedure.losses(plot, tally));
    found[unit].tallies.push({ values, weights });
    // Counted plot by plot, since large plots hold too many trees to keep.
    for (const tree of credited) {
      const species = work[unit].stand.species(tree);
      found[unit].credited.set(species, (found[unit].credited.get(species) ?? 0) + 1);
    }
    const picked =
      selected && Object.fromEntries(Object.entries(selected).map(([key, trees]) => [key, numbers(trees)]));
    return { x, y, stratum: units[unit].name, values, selected: picked, upperBounds };
  };
  const first = centres.map((centre, plot) => (progress(plot / centres.length), visit(centre, centre.unit)));
  const further = units.flatMap((unit, i) => {
    if (!unit.procedure.standards?.[0].twoStage?.hasSecondStage) return [];
    const added = furtherCentres(work[i], found[i].tallies, seed);
    found[i].hasFurtherPlots = added.length > 0;
    return walkingOrder(added).map((centre) => visit(centre, i));
  });
  const plots = [...first, ...further];

  warnings.push(...inStepWarnings(work), ...speciesWarnings(units, stand.speciesCodes));
  const unproven = plots.filter((plot) => plot.upperBounds).length;
  if (unproven > 0) {
    warnings.push(
      `${counted(unproven, "plot was", "plots were")} too dense to prove the largest well-spaced set. Each gives its best count and an upper bound, so the means may be low.`,
    );
  }
  const summary = compileSurvey(spec, units, work[0].figures, found, seed, !!stand.frame.outline);
  return { summary: { ...summary, seed, warnings: [...summary.warnings, ...warnings] }, ...sizes, plots };
}
