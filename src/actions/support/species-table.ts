import { cellText, type Cell } from "../../cells/cell";
import { SPECIES_COLUMNS } from "../../engine/growth-models/formats";
import { classSpecies, unlistedFault, type SpeciesGroup, type SpeciesRules } from "../../engine/species/classing";
import type { Fault } from "../../faults";
import { cure, type ImportOptions } from "../../files/tables/choices";
import type { Statement } from "../../files/tables/statement";
import type { TreesRead } from "../../files/tables/tree-reader";
import { joinCodes } from "../../parameters/field";
import type { Override } from "../../parameters/overrides";
import { ParameterReader } from "../../parameters/reader";
import { readSpeciesRules, SPECIES_LISTS } from "../../parameters/survey-spec";
import type { ParameterValues } from "../../parameters/values";
import { counted } from "../../wording";

/** All that the workbook needs to know of a species. */
export interface SpeciesRow {
  code: string;
  /** "" until it is settled. */
  group: SpeciesGroup | "";
  isCrop: boolean;
  leastHeight: Cell;
  /** One for each of `SPECIES_COLUMNS`. */
  models: string[];
}

const rulesIn = (values: ParameterValues): SpeciesRules => readSpeciesRules(new ParameterReader(values));

const rowIn = (values: ParameterValues, name: string, code: string): number =>
  values[name].values.findIndex(([first]) => cellText(first).toUpperCase() === code.toUpperCase());

/** The statement, with how each species is classed. */
export function withSpecies({ statement, speciesCodes }: TreesRead, values: ParameterValues): Statement {
  const classings = classSpecies(speciesCodes, rulesIn(values));
  const entries = speciesCodes.map((code, i) => {
    const { group = "In no list", by = "" } = classings[i] ?? {};
    return [code, { group, by }] as const;
  });
  return { ...statement, species: Object.fromEntries(entries.filter(([code]) => code !== "")) };
}

/** What a survey would refuse these trees for, so that it can be said along with the file's other faults. */
export function speciesFaults(
  { count, speciesCodes, trees }: TreesRead,
  values: ParameterValues,
  options: ImportOptions,
): Fault[] {
  const blank = speciesCodes.indexOf("");
  const lacking = !trees.species ? count : blank < 0 ? 0 : trees.species.filter((index) => index === blank).length;
  const classings = classSpecies(speciesCodes, rulesIn(values));
  const unlisted = speciesCodes.filter((code, i) => code !== "" && !classings[i]);
  const choose = trees.species ? "" : ` ${cure(options, "choose the Species column", "--column Species=HEADER")}`;
  const give = cure(options, "give them one species", "--species PL", choose && "Or");
  const message = `${counted(lacking, "tree has", "trees have")} no species, which a survey needs.${choose} ${give}`;
  return [...(lacking > 0 ? [{ message }] : []), ...(unlisted.length > 0 ? [unlistedFault(unlisted)] : [])];
}

/** The species that the workbook does not wholly know, each with our best guess. */
export function remainingSpecies(codes: string[], values: ParameterValues): SpeciesRow[] {
  const classings = classSpecies(codes, rulesIn(values));
  const seen = new Set([""]);
  return codes
    .flatMap((code, i): SpeciesRow[] => {
      const { group = "", by, like } = classings[i] ?? {};
      if (by === "your lists" || like || seen.size === seen.add(code.toUpperCase()).size) return [];
      const [crop, models] = ["Stocking_CropSpecies", "Model_Species"].map((name) =>
        values[name].values.find((_, row) => row === rowIn(values, name, code)),
      );
      return [
        {
          code,
          group,
          isCrop: !!crop || group === "Conifer",
          leastHeight: crop ? cellText(crop[1]) : 1,
          models: SPECIES_COLUMNS.map((_, column) => cellText(models?.[1 + column])),
        },
      ];
    })
    .sort((a, b) => a.code.localeCompare(b.code, "en", { numeric: true }));
}

/** Puts each settled species in its list, and in the crop and growth-model tables. */
export function speciesOverrides(rows: SpeciesRow[], values: ParameterValues): Override[] {
  const source = "the species table";
  return rows.flatMap(({ code, group, isCrop, leastHeight, models }) => {
    const put = (name: string, cells: Cell[] | null): Override[] => {
      const row = rowIn(values, name, code);
      if (row >= 0) return [{ name, row, value: [cells ?? []], source }];
      return cells ? [{ name, value: [cells], adds: true, source }] : [];
    };
    if (group === "") return [];
    return [
      { name: SPECIES_LISTS[group], value: joinCodes([code]), adds: true, source },
      ...put("Stocking_CropSpecies", isCrop && group !== "Ignored" ? [code, leastHeight] : null),
      ...put("Model_Species", models.some(Boolean) ? [code, ...models] : null),
    ];
  });
}
