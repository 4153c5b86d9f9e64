import { counted, percent } from "../../wording";
import type { Estimate } from "../estimate";
import type { Frame, Point } from "../geometry/frame";
import { describeDesign, layOutPlots } from "../geometry/plot-centres";
import { noProgress, type Progress } from "../progress";
import { namedStream } from "../random/stream";
import { classSpecies, fiaWarnings } from "../species/classing";
import { treeNumber, type Stand } from "../stand/stand";
import { decide, type Decision } from "./decision";
import { Fieldwork } from "./fieldwork";
import type { Measure, Tally } from "./method";
import { surveyMethod } from "./methods";
import { SurveyStand } from "./plot";
import type { SurveySpec } from "./spec";

export interface PlotOutcome extends Point, Pick<Tally, "values" | "upperBounds"> {
  /** The tree numbers picked for each measure. */
  selected?: Record<string, number[]>;
}

export interface SurveySummary {
  type: string;
  description: string;
  design: string;
  seed: number;
  confidence: number;
  plots: number;
  /** The measures, the ratios, and any figures for each species. */
  figures: Measure[];
  /** By the key of each figure. */
  estimates: Record<string, Estimate>;
  /** Each species and its share, largest first. */
  composition: [string, number][];
  decision: Decision | null;
  warnings: string[];
}

export interface SurveyResult {
  summary: SurveySummary;
  radius: number;
  plots: PlotOutcome[];
}

export function speciesWarnings({ type, settings, counting }: SurveySpec, speciesCodes: string[]): string[] {
  const classings = classSpecies(speciesCodes, counting);
  const conifers = classings.flatMap((it) => (it?.group === "Conifer" ? [it] : []));
  return [...fiaWarnings(classings), ...(surveyMethod(type).configure(settings).warnings?.(conifers) ?? [])];
}

/** A clause to add to a description, where the surveyor is not perfect. */
export function describeSurveyor({ surveyor }: SurveySpec): string {
  const picking = surveyor.picksClockwise ? ", picked clockwise" : "";
  return picking + (surveyor.missedShare > 0 ? `, ${percent(surveyor.missedShare)} missed` : "");
}

/** Counts credited trees plot by plot, since large plots hold too many to keep. */
class Composition {
  private readonly counts = new Map<string, number>();
  private total = 0;

  add(stand: SurveyStand, trees: number[]): void {
    for (const tree of trees) this.counts.set(stand.species(tree), (this.counts.get(stand.species(tree)) ?? 0) + 1);
    this.total += trees.length;
  }

  shares(): [string, number][] {
    return [...this.counts]
      .sort(([a, countA], [b, countB]) => countB - countA || (a < b ? -1 : 1))
      .map(([species, count]) => [species, count / this.total]);
  }
}

function outcome(
  stand: Stand,
  { x, y }: Point,
  { values, selected, upperBounds }: Omit<Tally, "credited">,
): PlotOutcome {
  const numbers = (trees: number[]): number[] => trees.map((tree) => treeNumber(stand, tree)).sort((a, b) => a - b);
  const picked = selected && Object.fromEntries(Object.entries(selected).map(([key, trees]) => [key, numbers(trees)]));
  return { x, y, values, selected: picked, upperBounds };
}

export function surveyCentres(
  frame: Frame,
  spec: SurveySpec,
  seed: number,
): { centres: Point[]; radius: number; warnings: string[] } {
  const { radius, reach } = surveyMethod(spec.type).configure(spec.settings);
  return {
    radius,
    ...layOutPlots(frame, { design: spec.design, reach, prefix: "Survey" }, namedStream(seed, "survey plots")),
  };
}

export interface SurveyOrder {
  stand: Stand;
  spec: SurveySpec;
  seed: number;
}

export function surveyStand({ stand, spec, seed }: SurveyOrder, progress: Progress = noProgress): SurveyResult {
  const work = new Fieldwork(stand, spec);
  const { procedure, figures } = work;
  const { centres, warnings } = surveyCentres(stand.frame, spec, seed);
  const composition = new Composition();
  const tallies = centres.map((centre, plot) => {
    progress(plot / centres.length);
    const { credited, ...tally } = work.tally(centre, seed);
    composition.add(work.stand, credited);
    return tally;
  });

  warnings.push(...speciesWarnings(spec, stand.speciesCodes));
  const unproven = tallies.filter((tally) => tally.upperBounds).length;
  if (unproven > 0) {
    warnings.push(
      `${counted(unproven, "plot was", "plots were")} too dense to prove the largest well-spaced set. Each gives its best count and an upper bound, so the means may be low.`,
    );
  }
  const found = { confidence: spec.confidence, plots: centres.length, figures, estimates: work.estimates(tallies) };
  const summary: SurveySummary = {
    type: spec.type,
    description: procedure.description + describeSurveyor(spec),
    design: describeDesign(spec.design),
    seed,
    ...found,
    composition: composition.shares(),
    decision: procedure.standards ? decide(procedure.standards, found) : null,
    warnings,
  };
  return {
    summary,
    radius: procedure.radius,
    plots: tallies.map((tally, plot) => outcome(stand, centres[plot], tally)),
  };
}
