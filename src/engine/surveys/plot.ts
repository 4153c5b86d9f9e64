import { InputError } from "../../faults";
import { CellGrid } from "../geometry/cell-grid";
import { radiusOfArea } from "../geometry/circle";
import type { Point } from "../geometry/frame";
import { classSpecies, unlistedFault, type Classing, type SpeciesRules } from "../species/classing";
import type { ColumnKey } from "../stand/columns";
import { treeNumber, type Stand } from "../stand/stand";

/** The plot that the provincial surveys share: 50 m², or 3.99 m in radius. */
export const STANDARD_PLOT_AREA = 50;
export const STANDARD_RADIUS = radiusOfArea(STANDARD_PLOT_AREA);

/** All that a survey reads of a tree list. */
export const SURVEY_COLUMNS: ColumnKey[] = ["number", "x", "y", "species", "height", "preference"];

const UNCOUNTED = 0;
export const CONIFER = 1;
export const BROADLEAF = 2;

const GROUP_NUMBERS = { Conifer: CONIFER, Broadleaf: BROADLEAF, Ignored: UNCOUNTED };

/** Which trees exist for a survey. */
export interface CountingRules extends SpeciesRules {
  minConiferHeight: number;
  minBroadleafHeight: number;
}

/** The conifers and broadleaves among some species, as their lists spell them, in order of name. */
export function countedSpecies(speciesCodes: string[], rules: CountingRules): string[] {
  const codes = classSpecies(speciesCodes, rules).flatMap((it) => (it && it.group !== "Ignored" ? [it.code] : []));
  return [...new Set(codes)].sort();
}

function refuseSpecies(stand: Stand, classings: (Classing | undefined)[], tree: number): never {
  const { species } = stand.trees;
  if (!species || stand.speciesCodes[species[tree]] === "") {
    throw new InputError({
      tree,
      message: `tree ${treeNumber(stand, tree)} has no species, and a survey needs one for every tree. Fill in the Species column.`,
    });
  }
  const unlisted = [...new Set(species)].filter((index) => !classings[index]).map((index) => stand.speciesCodes[index]);
  throw new InputError({ ...unlistedFault(unlisted.filter(Boolean)), tree });
}

/** A stand made ready for plots: each tree classed, and all of them in a grid. */
export class SurveyStand {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** CONIFER, BROADLEAF or UNCOUNTED. */
  readonly group: Uint8Array;
  readonly countedSpecies: string[];
  private readonly classings: (Classing | undefined)[];
  private readonly grid: CellGrid;

  constructor(
    readonly stand: Stand,
    rules: CountingRules,
  ) {
    const { x, y, species } = stand.trees;
    this.x = x;
    this.y = y;
    this.classings = classSpecies(stand.speciesCodes, rules);
    this.countedSpecies = countedSpecies(stand.speciesCodes, rules);
    const groups = this.classings.map((it) => it && GROUP_NUMBERS[it.group]);
    this.group = new Uint8Array(stand.count);
    for (let tree = 0; tree < stand.count; tree++) {
      const group = (species && groups[species[tree]]) ?? refuseSpecies(stand, this.classings, tree);
      const least = group === CONIFER ? rules.minConiferHeight : rules.minBroadleafHeight;
      const rule = group === CONIFER ? "Survey_MinConiferHeight" : "Survey_MinBroadleafHeight";
      if (group !== UNCOUNTED && (least === 0 || this.heightFor(rule, tree) >= least)) this.group[tree] = group;
    }
    this.grid = new CellGrid(stand.frame, x, y, STANDARD_RADIUS);
  }

  /** NaN where the list gives none. */
  height(tree: number): number {
    return this.stand.trees.height?.[tree] ?? NaN;
  }

  /** The height of a tree that a rule cannot do without. */
  heightFor(rule: string, tree: number): number {
    const height = this.height(tree);
    if (!Number.isNaN(height)) return height;
    throw new InputError({
      parameter: rule,
      tree,
      message: `tree ${treeNumber(this.stand, tree)} has no height, which this rule needs. Give it a height, or turn the rule off.`,
    });
  }

  preference(tree: number): number {
    return this.stand.trees.preference?.[tree] || 1;
  }

  classing(tree: number): Classing {
    return this.classings[this.stand.trees.species?.[tree] ?? 0] as Classing;
  }

  species(tree: number): string {
    return this.classing(tree).code;
  }

  /** Such as "SW 412 (2.95 m tall)". */
  describe(tree: number): string {
    const height = this.height(tree);
    return `${this.species(tree)} ${treeNumber(this.stand, tree)}${Number.isNaN(height) ? "" : ` (${height.toFixed(2)} m tall)`}`;
  }

  /** Every tree within a radius, counted or not. */
  stems(x: number, y: number, radius: number): number[] {
    return this.grid.within(x, y, radius);
  }

  /** The counted trees within a radius. */
  near(x: number, y: number, radius: number): number[] {
    return this.stems(x, y, radius).filter((tree) => this.group[tree] !== UNCOUNTED);
  }
}

/** What a surveyor sees from one plot centre. Trees are indexes into the stand. */
export interface Plot extends Point {
  stand: SurveyStand;
  /** The counted trees in the plot that the surveyor sees. */
  trees: number[];
  /** Likewise, within a radius of any point. */
  near: (x: number, y: number, radius: number) => number[];
  /** Whether well-spaced trees are picked one by one, and not so as to get the most. */
  picksClockwise: boolean;
}
