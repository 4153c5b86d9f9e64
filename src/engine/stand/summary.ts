import { HECTARE, hectares } from "../geometry/frame";
import { stratumFinder } from "../geometry/regions";
import { speciesOf, type Stand } from "./stand";

/** Means are over the trees that have the value, and null where none has. */
export interface StandFigures {
  trees: number;
  stemsPerHa: number;
  meanHeight: number | null;
  meanDbh: number | null;
}

export interface StandSummary extends StandFigures {
  hectares: number;
  /** A row for each cohort and species. The cohort is null in a list that has none. */
  cohorts: (StandFigures & { cohort: number | null; species: string })[];
  strata: (StandFigures & { name: string; hectares: number })[];
}

class Totals {
  private trees = 0;
  private heights = 0;
  private heightSum = 0;
  private diameters = 0;
  private dbhSum = 0;

  constructor(readonly firstTree: number) {}

  add(height: number, dbh: number): void {
    this.trees++;
    if (!Number.isNaN(height)) {
      this.heights++;
      this.heightSum += height;
    }
    if (!Number.isNaN(dbh)) {
      this.diameters++;
      this.dbhSum += dbh;
    }
  }

  figures(area: number): StandFigures {
    return {
      trees: this.trees,
      stemsPerHa: this.trees / area,
      meanHeight: this.heights ? this.heightSum / this.heights : null,
      meanDbh: this.diameters ? this.dbhSum / this.diameters : null,
    };
  }
}

export function summariseStand(stand: Stand): StandSummary {
  const { height, dbh, cohort, species } = stand.trees;
  const area = hectares(stand.frame);
  const capitals = stand.speciesCodes.map((code) => code.toUpperCase());
  const sameSpecies = capitals.map((code) => capitals.indexOf(code));
  const whole = new Totals(0);
  const strata = (stand.frame.outline?.strata ?? []).map((stratum) => ({ ...stratum, totals: new Totals(0) }));
  const stratumAt = stratumFinder(stand.frame);
  const groups = new Map<number, Totals>();
  for (let tree = 0; tree < stand.count; tree++) {
    const key = (cohort?.[tree] || 0) * (stand.speciesCodes.length + 1) + (species ? sameSpecies[species[tree]] : 0);
    let group = groups.get(key);
    if (!group) groups.set(key, (group = new Totals(tree)));
    group.add(height ? height[tree] : NaN, dbh ? dbh[tree] : NaN);
    if (strata.length > 0)
      strata[stratumAt(stand.trees.x[tree], stand.trees.y[tree])].totals.add(height?.[tree] ?? NaN, dbh?.[tree] ?? NaN);
    whole.add(height ? height[tree] : NaN, dbh ? dbh[tree] : NaN);
  }
  const cohorts = [...groups.values()]
    .map((group) => ({
      cohort: cohort?.[group.firstTree] || null,
      species: speciesOf(stand, group.firstTree),
      ...group.figures(area),
    }))
    .sort((a, b) => (a.cohort ?? 0) - (b.cohort ?? 0) || b.trees - a.trees);
  return {
    hectares: area,
    ...whole.figures(area),
    cohorts,
    strata: strata.map(({ name, area, totals }) => ({
      name,
      hectares: area / HECTARE,
      ...totals.figures(area / HECTARE),
    })),
  };
}
