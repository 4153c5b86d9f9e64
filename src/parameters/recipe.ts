import type { Cell } from "../cells/cell";
import { sumOf } from "../collections";
import { patchesPerHa, plainDensity, plantedDensity, type CohortRecipe, type StandRecipe } from "../engine/fit/recipe";
import { classSpecies, type SpeciesRules } from "../engine/species/classing";
import type { Parameter } from "./definition";
import type { Override } from "./overrides";
import { PARAMETERS } from "./table";
import { CALIBRATED, six } from "./table/cohorts";

type Values = Record<string, Cell | Cell[][]>;

/** Every parameter that shapes a stand, but for its ground and seed. */
export const RECIPE_PARAMETERS = PARAMETERS.filter(({ name, subject }) => subject === "stand" && name !== "Stand_Seed");

export function exampleOverride({ name, rows, example }: Parameter, source: string): Override {
  return { name, source, value: rows.kind === "cell" ? example[0][0] : example };
}

const tidy = (value: number): number => Number(value.toPrecision(4));

/** Guesses for young boreal stands. No survey uses an age. */
const GROWTH = { conifer: { yearsToBH: 6, metresAYear: 0.4 }, broadleaf: { yearsToBH: 3, metresAYear: 0.6 } };

function ageOf({ height }: CohortRecipe, { yearsToBH, metresAYear }: typeof GROWTH.conifer): number {
  return Math.max(2, Math.round(height < 1.3 ? (yearsToBH * height) / 1.3 : yearsToBH + (height - 1.3) / metresAYear));
}

function cohortValues(
  prefix: string,
  cohorts: CohortRecipe[],
  rules: SpeciesRules,
  own: (cohort: CohortRecipe, age: number) => Record<string, Cell[]>,
): Values {
  const codes = cohorts.map(({ species }) => species);
  const groups = classSpecies(codes, rules);
  const rows = cohorts.map((cohort, i): Record<string, Cell[]> => {
    const isBroadleaf = groups[i]?.group === "Broadleaf";
    const growth = isBroadleaf ? GROWTH.broadleaf : GROWTH.conifer;
    const age = ageOf(cohort, growth);
    return {
      Species: [cohort.species],
      Preference: [cohort.preference ?? 1],
      HeightMean: [tidy(cohort.height)],
      HeightSD: [tidy(Math.min(15, cohort.heightSD))],
      YearsToBH: [Math.min(age - 1, growth.yearsToBH)],
      // The heights that are given are the final ones.
      Overtopped: [0],
      Selected: [+isBroadleaf],
      HeightModel: CALIBRATED.spruceHeight,
      DbhModel: isBroadleaf ? CALIBRATED.aspenDbh : CALIBRATED.spruceDbh,
      ...own(cohort, age),
    };
  });
  const tables = PARAMETERS.filter(({ name, rows: { kind } }) => kind === "cohorts" && name.startsWith(prefix));
  return Object.fromEntries(
    tables.map(({ name }) => [name, rows.map((row) => row[name.slice(prefix.length + 1)] ?? [])]),
  );
}

/** A value for each of `RECIPE_PARAMETERS`, so that nothing is left of what the forms had. */
export function recipeOverrides(
  { layers, rows, cohorts }: StandRecipe,
  rules: SpeciesRules,
  source: string,
): Override[] {
  const planted = cohorts.filter(({ isPlanted }) => isPlanted);
  const natural = cohorts.filter(({ isPlanted }) => !isPlanted);
  const spots = sumOf(planted, plantedDensity);
  const isUsed = layers.map((_, i) => cohorts.some(({ effects }) => effects[i] > 0));
  const values: Values = {
    Stand_UseExistingNodes: 0,
    Aspect_Min: 0,
    Aspect_Max: 0,
    Primary_NodesPer10ha: 0,
    Secondary_NodesPer10ha: 0,
    Cluster_Occurrence: [false, false, ...isUsed].map((isOn) => six(+isOn)),
    Planted_Density: tidy(spots),
    Planted_Tolerance: tidy(rows.tolerance),
    Planted_RowSpacing: rows.spacing === null ? "" : tidy(rows.spacing),
    Planted_RowBearing: rows.bearing,
    ...cohortValues("Planted", planted, rules, (cohort, age) => {
      const share = six(Number((plantedDensity(cohort) / spots).toFixed(5)));
      const mortality = six(Number(Math.max(0, 1 - plainDensity(cohort, layers) / plantedDensity(cohort)).toFixed(4)));
      return {
        Share: share,
        ShareAspect: share,
        Age: [age],
        Mortality: mortality,
        MortalityAspect: mortality,
        ClusterMortality: [0, 0, 0, tidy(cohort.effects[0]), 0, 0],
      };
    }),
    ...cohortValues("Natural", natural, rules, (cohort, age) => {
      const density = six(tidy(plainDensity(cohort, layers)));
      const [a, b, c] = cohort.effects.map(tidy);
      return {
        Density: density,
        DensityAspect: density,
        Decrease: [0, 0, 0, a, 0, 0],
        Increase: [0, 0, b, c],
        AgeMin: [Math.round(0.75 * age)],
        AgeMax: [Math.round(1.25 * age)],
      };
    }),
  };
  layers.forEach((layer, i) => {
    const prefix = `Small${"ABC"[i]}`;
    values[`${prefix}_NodesPerHa`] = isUsed[i] ? tidy(patchesPerHa(layer)) : 0;
    values[`${prefix}_RadiusMean`] = layer.radius;
    values[`${prefix}_RadiusSD`] = 0;
  });
  return RECIPE_PARAMETERS.map((each) =>
    each.name in values ? { name: each.name, source, value: values[each.name] } : exampleOverride(each, source),
  );
}
