import { box } from "../cells/area";
import type { ByTerrain } from "../engine/landscape/site";
import { CURVE_FORMS, type Curve } from "../engine/stand/curves";
import {
  cohortPrefix,
  cohortsOf,
  FIRST_NATURAL,
  FIRST_PLANTED,
  type Cohort,
  type Competition,
  type NaturalCohort,
  type PlantedCohort,
  type Planting,
  type Regime,
  type StandSpec,
} from "../engine/stand/spec";
import { listed, percent, plain } from "../wording";
import { COHORTS_A_TABLE } from "./definition";
import { readLandscape } from "./landscape-spec";
import type { ParameterReader } from "./reader";
import { strataReaders } from "./strata";
import { OUTLINE } from "./table/block";

const COMPETITIONS: Competition[] = ["all", "taller", "selected"];
/** Lets 33.33% three times over pass for 100%. */
const SHARE_SLACK = 1.01e-4;

/** The rows that have a species. */
function usedRows(reader: ParameterReader, prefix: string): number[] {
  return Array.from({ length: COHORTS_A_TABLE }, (_, row) => row).filter(
    (row) => reader.text(`${prefix}_Species`, row) !== "",
  );
}

function readCurve(reader: ParameterReader, name: string, row: number, id: number): Curve {
  const form = reader.number(name, row, 0);
  const needed = CURVE_FORMS[form - 1]?.coefficients ?? 0;
  const b = Array.from({ length: needed }, (_, index) => {
    const coefficient = reader.optional(name, row, index + 1);
    // A polynomial may stop short of its fourth power, but the other forms mean nothing without each coefficient.
    if (coefficient === null && !(needed === 5 && index > 0)) {
      reader.fault(
        name,
        `cohort ${id}, b${index + 1} is blank, and the ${CURVE_FORMS[form - 1].name} form needs it. Enter a number.`,
        box(row, index + 1),
      );
      return NaN;
    }
    return coefficient ?? 0;
  });
  return { form, b };
}

function readOvertopping(reader: ParameterReader, prefix: string, row: number, id: number): Curve | null {
  if (!reader.flag(`${prefix}_Overtopped`, row)) return null;
  const name = `${prefix}_HeightModel`;
  const curve = readCurve(reader, name, row, id);
  if (curve.b.length > 0 && curve.b.every((coefficient) => coefficient === 0)) {
    reader.fault(
      name,
      `cohort ${id} is held back by overtopping, but its coefficients are all 0. Enter a model, or set ${prefix}_Overtopped to 0.`,
      box(row, 1, 1, 5),
    );
  }
  return curve;
}

function readCohort(reader: ParameterReader, id: number, row: number, [ageMin, ageMax]: number[]): Cohort {
  const prefix = cohortPrefix(id);
  return {
    id,
    species: reader.text(`${prefix}_Species`, row),
    preference: reader.number(`${prefix}_Preference`, row),
    heightMean: reader.number(`${prefix}_HeightMean`, row),
    heightSD: reader.number(`${prefix}_HeightSD`, row),
    ageMin,
    ageMax,
    yearsToBH: reader.number(`${prefix}_YearsToBH`, row),
    selected: reader.flag(`${prefix}_Selected`, row),
    overtopping: readOvertopping(reader, prefix, row, id),
    dbh: readCurve(reader, `${prefix}_DbhModel`, row, id),
    dbhSD: reader.number(`${prefix}_DbhModel`, row, 6),
  };
}

function byTerrain(reader: ParameterReader, name: string, row: number): ByTerrain {
  return { plain: reader.numbers(name, row), aspect: reader.numbers(`${name}Aspect`, row) };
}

/** The terrain positions, from 0, whose shares do not add up, and a clause that says so. */
function wrongTotals(rows: number[][]): { positions: number[]; clause: string } | null {
  const totals = [0, 1, 2, 3, 4, 5].map((position) => rows.reduce((sum, shares) => sum + shares[position], 0));
  const positions = totals.flatMap((total, position) => (Math.abs(total - 1) > SHARE_SLACK ? [position] : []));
  if (positions.length === 0) return null;
  const numbers = positions.map((position) => String(position + 1));
  const isRun = positions.length > 2 && positions.every((position, i) => position === positions[0] + i);
  const which = isRun ? `${numbers[0]} to ${numbers[numbers.length - 1]}` : listed(numbers);
  const sums = listed([...new Set(positions.map((position) => percent(totals[position])))], "or");
  const subject = positions.length > 1 ? `positions ${which} add` : `position ${which} adds`;
  return { positions, clause: `${subject} up to ${sums}` };
}

/** A species that is added or removed upsets both tables of shares, which is one fault. */
function checkShares(reader: ParameterReader, cohorts: PlantedCohort[]): void {
  const [first, second] = (["plain", "aspect"] as const).flatMap((side) => {
    const wrong = wrongTotals(cohorts.map(({ share }) => share[side]));
    return wrong ? [{ ...wrong, name: side === "plain" ? "Planted_Share" : "Planted_ShareAspect" }] : [];
  });
  if (!first) return;
  const { name, positions, clause } = first;
  const leftOver = reader.values[name].values.flatMap((shares, row) =>
    shares.some(Boolean) && !cohorts.some(({ id }) => id === FIRST_PLANTED + row) ? [String(FIRST_PLANTED + row)] : [],
  );
  const sentences = [
    `${clause}.`,
    second && `In ${second.name}, ${second.clause}.`,
    "Each must add up to 100%.",
    leftOver.length > 0 && `Shares with no species do not count, as in cohort ${listed(leftOver)}.`,
  ];
  const columns = positions[positions.length - 1] - positions[0] + 1;
  reader.fault(name, sentences.filter(Boolean).join(" "), box(0, positions[0], COHORTS_A_TABLE, columns));
}

function readPlanting(reader: ParameterReader): Planting {
  const density = reader.number("Planted_Density");
  if (density === 0) return { density, tolerance: 0, cohorts: [] };
  const tolerance = reader.number("Planted_Tolerance");
  const rows = { spacing: reader.optional("Planted_RowSpacing"), bearing: reader.number("Planted_RowBearing") };
  const cohorts = usedRows(reader, "Planted").map((row): PlantedCohort => {
    const age = reader.number("Planted_Age", row);
    return {
      ...readCohort(reader, FIRST_PLANTED + row, row, [age, age]),
      share: byTerrain(reader, "Planted_Share", row),
      mortality: byTerrain(reader, "Planted_Mortality", row),
      clusterMortality: reader.numbers("Planted_ClusterMortality", row),
    };
  });
  if (reader.hasFault("Planted_Species")) return { density, tolerance, cohorts };
  if (cohorts.length === 0) {
    reader.fault(
      "Planted_Species",
      "trees are planted, but no cohort has a species. Enter one, or set Planted_Density to 0.",
    );
  } else checkShares(reader, cohorts);
  return { density, tolerance, rows, cohorts };
}

function readNatural(reader: ParameterReader, row: number): NaturalCohort {
  const id = FIRST_NATURAL + row;
  const ages = [reader.number("Natural_AgeMin", row), reader.number("Natural_AgeMax", row)];
  if (ages[0] > ages[1]) {
    reader.fault(
      "Natural_AgeMin",
      `cohort ${id} is ${plain(ages[0])}, which is more than its Natural_AgeMax of ${plain(ages[1])}. Lower one or raise the other.`,
      box(row, 0),
    );
  }
  for (const name of ["Natural_Density", "Natural_DensityAspect"]) {
    if (reader.isBlankRow(name, row))
      reader.fault(
        name,
        `cohort ${id} has a species but no densities here. Enter trees/ha, or 0 for none.`,
        box(row, 0, 1, 6),
      );
  }
  return {
    ...readCohort(reader, id, row, ages),
    density: byTerrain(reader, "Natural_Density", row),
    decrease: reader.numbers("Natural_Decrease", row),
    increase: reader.numbers("Natural_Increase", row),
  };
}

function readRegime(reader: ParameterReader, stratum?: string): Regime {
  const occurrence = [0, 1, 2, 3, 4].map((row) => reader.numbers("Cluster_Occurrence", row));
  const planting = readPlanting(reader);
  const natural = usedRows(reader, "Natural").map((row) => readNatural(reader, row));
  for (const cohort of [...planting.cohorts, ...natural]) cohort.stratum = stratum;
  return { occurrence, planting, natural };
}

export function readStandSpec(reader: ParameterReader): StandSpec {
  const landscape = readLandscape(reader);
  // Read cell by cell only here, so that the Run Log keeps the outline with a stand and not with every step.
  if (!reader.hasFault(OUTLINE)) reader.rows(OUTLINE, Infinity);
  const strata = strataReaders(reader, landscape.frame);
  const regimes = strata.length > 0 ? strata.map((own) => readRegime(own.reader, own.name)) : [readRegime(reader)];
  const overtopped = cohortsOf({ regimes }).some((cohort) => cohort.overtopping);
  const competition = overtopped ? COMPETITIONS[reader.number("Height_Competition") - 1] : "all";
  return { landscape, regimes, competition };
}
