import { InputError } from "../../faults";
import { grouped } from "../../wording";
import type { Point } from "../geometry/frame";
import { LIMITS } from "../limits";
import { namedStream } from "../random/stream";
import { treeNumber, type Stand } from "../stand/stand";
import type { Measure, Procedure, Tally } from "./method";
import { surveyMethod } from "./methods";
import { countedSpecies, SurveyStand, type Plot } from "./plot";
import type { SurveySpec } from "./spec";
import { surveyUnits, type SurveyUnit } from "./units";

/** What a survey reports on a stand with these species: its measures, its ratios, and then any for each species. */
export function figuresOf(spec: SurveySpec, speciesCodes: string[]): Measure[] {
  const { measures, ratios, forSpecies } = surveyMethod(spec.type);
  const species = forSpecies ? countedSpecies(speciesCodes, spec.counting) : [];
  if (species.length > LIMITS.speciesReported)
    throw new InputError({
      parameter: "Survey_Type",
      standTooSmall: true,
      message: `${spec.type} reports each species, and the stand has ${grouped(species.length)} where the limit is ${LIMITS.speciesReported}. Give rare species a shared code, or move them to Species_Ignored.`,
    });
  return [
    ...measures,
    ...ratios.map((ratio) => ({ ...ratio, isRatio: true })),
    ...(forSpecies ? species.flatMap(forSpecies) : []),
  ];
}

/** Uniform on [0, 1), and fixed by the plot and the tree, so that the inspector sees what the survey saw. */
function drawFor(plotKey: number, tree: number): number {
  let mixed = Math.imul(plotKey ^ Math.imul(tree, 0x9e3779b1), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0x27d4eb2f);
  return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
}

/** A survey made ready on one unit of a stand, to tally any plot there. */
export class Fieldwork {
  readonly spec: SurveySpec;
  readonly procedure: Procedure;

  constructor(
    readonly stand: SurveyStand,
    readonly unit: SurveyUnit,
    readonly figures: Measure[],
  ) {
    this.spec = unit.spec;
    this.procedure = unit.procedure;
  }

  /** What the surveyor sees. With a seed of null, the surveyor makes no errors. */
  plotAt({ x, y }: Point, seed: number | null): Plot {
    const { stand, spec } = this;
    const share = seed === null ? 0 : spec.surveyor.missedShare;
    const plotKey = share > 0 ? namedStream(seed ?? 0, "missed", x, y).next() * 2 ** 32 : 0;
    const isSeen = (tree: number): boolean => drawFor(plotKey, treeNumber(stand.stand, tree)) >= share;
    const near: Plot["near"] = (atX, atY, radius) =>
      share > 0 ? stand.near(atX, atY, radius).filter(isSeen) : stand.near(atX, atY, radius);
    const picksClockwise = seed !== null && spec.surveyor.picksClockwise;
    return { x, y, stand, near, trees: near(x, y, this.procedure.radius), picksClockwise };
  }

  tally(centre: Point, seed: number | null): Tally {
    return this.procedure.tally(this.plotAt(centre, seed));
  }
}

/** One for each stratum, or one for the block. */
export function fieldworkOn(stand: Stand, spec: SurveySpec): Fieldwork[] {
  const [ready, figures] = [new SurveyStand(stand, spec.counting), figuresOf(spec, stand.speciesCodes)];
  return surveyUnits(stand.frame, spec).map((unit) => new Fieldwork(ready, unit, figures));
}
