import { DESCRIBED_TREES as TREES } from "./table/describe";
import { box } from "../cells/area";
import { isBlank } from "../cells/cell";
import { sumOf } from "../collections";
import { digestOf } from "../engine/digest";
import { describedRecipe, type DescribedCohort, type Pattern } from "../engine/fit/describe";
import { classSpecies, unlistedFault } from "../engine/species/classing";
import type { StandOrder } from "../engine/stand/generate";
import { grouped } from "../wording";
import { COHORTS_A_TABLE } from "./definition";
import { withOverrides } from "./overrides";
import { ParameterReader } from "./reader";
import { recipeOverrides } from "./recipe";
import { readStandSpec } from "./stand-spec";
import { readSpeciesRules } from "./survey-spec";
import { DESCRIBED_AREA } from "./table/describe";
import { exampleValues, type ParameterValues } from "./values";

const MOST_PLANTED = 100_000;

/** It changes when the description does, however its numbers are typed. */
export function descriptionKey(values: ParameterValues): string {
  const reader = new ParameterReader(values);
  return digestOf([reader.value(DESCRIBED_AREA), reader.rows(TREES, Infinity)]);
}

export function withAppliedDescription(values: ParameterValues, applied: string | undefined): ParameterValues {
  return { ...values, [TREES]: { ...values[TREES], applied } };
}

/** Whether trees are described that the stand's parameters know nothing of. */
export function isDescriptionPending(values: ParameterValues): boolean {
  const { values: rows, applied } = values[TREES];
  // An area alone describes nothing yet, but one that is given to a command must not pass unheeded.
  const area = values[DESCRIBED_AREA].setBy ? values[DESCRIBED_AREA].values : [];
  return ![...rows, ...area].flat().every(isBlank) && applied !== descriptionKey(values);
}

export function readDescription(reader: ParameterReader): DescribedCohort[] {
  const rows = reader.filledRows(TREES, 2 * COHORTS_A_TABLE);
  if (rows.length === 0 && !reader.hasFault(TREES))
    reader.fault(TREES, "no trees are described. Fill in a row for each cohort, or start from an example.", box(0, 0));
  const cohorts = rows.map((row): DescribedCohort => {
    const species = reader.value(TREES, row, 0);
    if (species === "") reader.fault(TREES, `row ${row + 1} has no species. Enter one, or clear the row.`, box(row, 0));
    return {
      species: String(species ?? ""),
      isPlanted: reader.value(TREES, row, 1) === "Planted",
      density: reader.number(TREES, row, 2),
      deadShare: reader.number(TREES, row, 3),
      pattern: reader.value(TREES, row, 4) as Pattern,
      height: reader.number(TREES, row, 5),
    };
  });
  const codes = cohorts.map(({ species }) => species);
  classSpecies(codes, readSpeciesRules(reader)).forEach((classing, i) => {
    if (!classing && codes[i] !== "") reader.fault(TREES, unlistedFault([codes[i]]).message, box(rows[i], 0));
  });

  const planted = cohorts.filter(({ isPlanted }) => isPlanted);
  if (Math.max(planted.length, cohorts.length - planted.length) > COHORTS_A_TABLE)
    reader.fault(
      TREES,
      `a stand has up to ${COHORTS_A_TABLE} planted and ${COHORTS_A_TABLE} natural cohorts. Join some rows.`,
    );
  if (sumOf(planted, ({ density }) => density) > MOST_PLANTED)
    reader.fault(TREES, `its planted trees add up to over ${grouped(MOST_PLANTED)}/ha. Lower them.`);
  return cohorts;
}

/** A small stand that shows what a pattern looks like. */
export function patternSample(isPlanted: boolean, pattern: Pattern, side: number): StandOrder {
  const [density, deadShare] = isPlanted ? [1400, 0.2] : [2000, 0];
  const recipe = describedRecipe([{ species: "SW", isPlanted, density, deadShare, pattern, height: 2 }]);
  const source = "the sample";
  const values = withOverrides(exampleValues(), [
    ...recipeOverrides(recipe, readSpeciesRules(new ParameterReader(exampleValues())), source),
    ...["Stand_MaxX", "Stand_MaxY"].map((name) => ({ name, value: side, source })),
  ]);
  return { spec: readStandSpec(new ParameterReader(values)), seed: 1 };
}
