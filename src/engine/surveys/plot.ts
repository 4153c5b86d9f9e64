import { InputError } from "../../faults";
import { counted, listed, quoted } from "../../wording";
import { CellGrid } from "../geometry/cell-grid";
import { radiusOfArea } from "../geometry/circle";
import type { Point } from "../geometry/frame";
import { treeNumber, type ColumnKey, type Stand } from "../stand/stand";

/** The plot that the provincial surveys share: 50 m², or 3.99 m in radius. */
export const STANDARD_PLOT_AREA = 50;
export const STANDARD_RADIUS = radiusOfArea(STANDARD_PLOT_AREA);

/** All that a survey reads of a tree list. */
export const SURVEY_COLUMNS: ColumnKey[] = ["number", "x", "y", "species", "height", "preference"];

const UNCOUNTED = 0;
export const CONIFER = 1;
export const BROADLEAF = 2;

/** Which trees exist for a survey. */
export interface CountingRules {
  conifers: string[];
  broadleaves: string[];
  ignored: string[];
  minConiferHeight: number;
  minBroadleafHeight: number;
}

interface Listing {
  group: number;
  /** As the species list spells it, so that "Sw" and "SW" are reported as one. */
  code: string;
}

function lookUpSpecies(speciesCodes: string[], rules: CountingRules): (Listing | undefined)[] {
  const lists: [number, string[]][] = [
    [CONIFER, rules.conifers],
    [BROADLEAF, rules.broadleaves],
    [UNCOUNTED, rules.ignored],
  ];
  const known = new Map(
    lists.flatMap(([group, codes]) => codes.map((code) => [code.toUpperCase(), { group, code }] as const)),
  );
  return speciesCodes.map((code) => known.get(code.toUpperCase()));
}

/** The conifers and broadleaves among some species, as their lists spell them, in order of name. */
export function countedSpecies(speciesCodes: string[], rules: CountingRules): string[] {
  const codes = lookUpSpecies(speciesCodes, rules).flatMap((it) => (it && it.group !== UNCOUNTED ? [it.code] : []));
  return [...new Set(codes)].sort();
}

function refuseSpecies(stand: Stand, listings: (Listing | undefined)[], tree: number): never {
  const { species } = stand.trees;
  if (!species || stand.speciesCodes[species[tree]] === "") {
    throw new InputError({
      tree,
      message: `tree ${treeNumber(stand, tree)} has no species, and a survey needs one for every tree. Fill in the Species column.`,
    });
  }
  const unlisted = [...new Set(species)]
    .filter((index) => !listings[index])
    .map((index) => stand.speciesCodes[index])
    .filter(Boolean);
  const named =
    unlisted.length > 12
      ? [...unlisted.slice(0, 10).map(quoted), counted(unlisted.length - 10, "other")]
      : unlisted.map(quoted);
  const [is, it] = unlisted.length > 1 ? ["are", "each"] : ["is", "it"];
  throw new InputError({
    parameter: "Species_Conifers",
    tree,
    message: `species ${listed(named)} ${is} in no species list. Add ${it} to Species_Conifers, Species_Broadleaves or Species_Ignored.`,
  });
}

/** A stand made ready for plots: each tree classed, and all of them in a grid. */
export class SurveyStand {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** CONIFER, BROADLEAF or UNCOUNTED. */
  readonly group: Uint8Array;
  readonly countedSpecies: string[];
  private readonly listings: (Listing | undefined)[];
  private readonly grid: CellGrid;

  constructor(
    readonly stand: Stand,
    rules: CountingRules,
  ) {
    const { x, y, species } = stand.trees;
    this.x = x;
    this.y = y;
    this.listings = lookUpSpecies(stand.speciesCodes, rules);
    this.countedSpecies = countedSpecies(stand.speciesCodes, rules);
    this.group = new Uint8Array(stand.count);
    for (let tree = 0; tree < stand.count; tree++) {
      const { group } = (species && this.listings[species[tree]]) ?? refuseSpecies(stand, this.listings, tree);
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

  species(tree: number): string {
    return this.listings[this.stand.trees.species?.[tree] ?? 0]?.code ?? "";
  }

  /** Such as "SW 412 (2.95 m tall)". */
  describe(tree: number): string {
    const height = this.height(tree);
    return `${this.species(tree)} ${treeNumber(this.stand, tree)}${Number.isNaN(height) ? "" : ` (${height.toFixed(2)} m tall)`}`;
  }

  /** The counted trees within a radius. */
  near(x: number, y: number, radius: number): number[] {
    return this.grid.within(x, y, radius).filter((tree) => this.group[tree] !== UNCOUNTED);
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
