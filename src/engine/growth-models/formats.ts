import { EVERY_COLUMN, type ColumnKey } from "../stand/columns";
import { csvMap } from "./csv-map";
import type { ModelFormat } from "./format";
import { fvs } from "./fvs";
import { geoJson } from "./geojson";
import { mgm } from "./mgm";
import { sortie } from "./sortie";

export const MODEL_FORMATS: ModelFormat[] = [mgm, fvs, sortie, csvMap, geoJson];

/** The species table's columns after the first. */
export const SPECIES_COLUMNS = MODEL_FORMATS.flatMap(({ speciesColumns }) => speciesColumns);

export function columnsFor(format: string): ColumnKey[] {
  return MODEL_FORMATS.find(({ name }) => name === format)?.hasAllColumns
    ? EVERY_COLUMN
    : ["dbh", "totalAge", "breastHeightAge"];
}
