import { cellText, type Cell } from "../cells/cell";
import { refuserAt } from "../faults";
import { percent, quoted } from "../wording";
import { fullLabel, type Field, type Parameter } from "./definition";
import { isNumberField, readField } from "./field";
import { fieldOf, type Override, type Target } from "./overrides";
import { overrideFromCell } from "./setting-text";
import { findParameter, parameter, PARAMETERS } from "./table";
import { STRATA } from "./table/block";
import type { ParameterValues } from "./values";

/** An input that a comparison can vary, under a label that needs no parameter's name. */
export interface Factor {
  group: string;
  /** No two factors have the same. */
  label: string;
  /** A level sets them all. */
  targets: Target[];
  /** The levels to tick. Without these, levels are typed. */
  choices?: string[];
}

/** By the first part of a parameter's name, in the order in which they are offered. */
const GROUPS: Record<string, string | undefined> = {
  Survey: "Survey",
  Stocking: "Stocking standard",
  Planted: "Planting",
  Natural: "Natural trees",
  Stand: "Stand",
  Terrain: "Terrain",
  Aspect: "Affected aspect",
  Primary: "1° clusters",
  Secondary: "2° clusters",
  SmallA: "3° patches A",
  SmallB: "3° patches B",
  SmallC: "3° patches C",
};
const NOT_OFFERED = /^Stand_(Origin|Epsg|UseExistingNodes)|_Share(Aspect)?$/;
const [NO, YES] = ["No", "Yes"];

const prefixOf = (name: string): string => name.split("_")[0];
const speciesOf = ({ name, row = 0 }: Target, values: ParameterValues): string =>
  cellText(values[`${prefixOf(name)}_Species`].values[row]?.[0]);

/** What a person calls a target, such as "AT (201): Density (trees/ha)". */
export function targetLabel(target: Target, values: ParameterValues): string {
  const { name, row, column, stratum } = target;
  const found = parameter(name);
  const { rows } = found;
  const group = GROUPS[prefixOf(name)];
  const isShared = PARAMETERS.some(
    (other) => other !== found && other.label === found.label && GROUPS[prefixOf(other.name)],
  );
  const owner =
    row === undefined
      ? isShared && group
      : rows.kind === "cohorts"
        ? `${speciesOf(target, values) || "Cohort"} (${rows.first + row})`
        : `Row ${rows.kind === "labelled" ? rows.labels[row] : row + 1}`;
  const parts = [
    fullLabel(found).replace(" by terrain position", ""),
    column !== undefined && found.columns[column].label,
    stratum !== undefined && `stratum ${stratum}`,
  ];
  return (owner ? `${owner}: ` : "") + parts.filter(Boolean).join(", ");
}

/** A cohort's density or mortality has a twin for the affected aspect, which would otherwise stay as it was. */
function targetsOf({ name, rows, columns }: Parameter, values: ParameterValues): Target[][] {
  if (rows.kind === "cell") return [[{ name }]];
  const twin = findParameter(`${name}Aspect`);
  if (rows.kind !== "cohorts" || (columns.length > 1 && !twin)) return [];
  return values[name].values
    .map((_, row) => [name, ...(twin ? [twin.name] : [])].map((each) => ({ name: each, row })))
    .filter(([target]) => speciesOf(target, values) !== "");
}

function choicesOf(field: Field): string[] | undefined {
  if (field.kind === "choice") return field.choices.filter((choice) => choice !== "Listed");
  return field.kind === "flag" ? [NO, YES] : undefined;
}

export function factorsOf(values: ParameterValues): Factor[] {
  return Object.entries(GROUPS).flatMap(([prefix, group = ""]) =>
    PARAMETERS.filter(({ name }) => prefixOf(name) === prefix && !NOT_OFFERED.test(name))
      .filter(({ columns: [{ field }] }) => field.kind === "choice" || (isNumberField(field) && field.kind !== "seed"))
      .flatMap((found) => targetsOf(found, values))
      .sort(([a], [b]) => (a.row ?? -1) - (b.row ?? -1))
      .map((targets) => ({
        group,
        label: targetLabel(targets[0], values),
        targets,
        choices: choicesOf(fieldOf(targets[0])),
      })),
  );
}

/** The strata's own values for any of a target's cells, which hold there whatever the block's value is. */
export function strataOverruling(target: Target, values: ParameterValues): (Override & { stratum: string })[] {
  const [headers = [], ...rows] = values[STRATA].values.map((cells) => cells.map(cellText));
  const overlap = (one?: number, other?: number): boolean => one === undefined || other === undefined || one === other;
  return rows.flatMap(([stratum, ...cells]) =>
    cells.flatMap((cell, i) => {
      if (cell === "") return [];
      const own = overrideFromCell(headers[i + 1], cell, STRATA);
      const overrules = own.name === target.name && overlap(own.row, target.row) && overlap(own.column, target.column);
      return overrules ? [{ ...own, stratum }] : [];
    }),
  );
}

/** Parts typed levels at spaces and semicolons. A comma between digits could mean three things, so it parts nothing. */
export function splitLevels(text: string): string[] {
  return text
    .replace(/\s+%/g, "%")
    .replace(/%,/g, "% ")
    .split(/,?(?:[\s;]+|$)/)
    .filter(Boolean);
}

export function readLevels({ label, targets }: Factor, texts: string[]): Cell[] {
  const refuse = refuserAt({ place: label });
  if (texts.length === 0) refuse("it has no levels. Give it some, or remove it.");
  const field = fieldOf(targets[0]);
  const levels = texts.map((text) => {
    if (isNumberField(field) && /\d,\d/.test(text))
      refuse(`${quoted(text)} is unclear. Put a space between levels, and use no thousands separator.`);
    const reading = readField(field, text);
    return "problem" in reading ? refuse(`a level ${reading.problem}`) : (reading.value as Cell);
  });
  const twice = levels.findIndex((level, i) => levels.indexOf(level) < i);
  return twice < 0 ? levels : refuse(`the level ${texts[twice]} is there twice. Remove one.`);
}

/** A value in a few characters, such as "2400 trees/ha" or "20%". */
export function levelText(target: Target, level: Cell): string {
  if (typeof level !== "number") return String(level);
  const { kind } = fieldOf(target);
  if (kind === "flag") return level ? YES : NO;
  const unit = target.name === "Survey_Plots" ? "plots" : parameter(target.name).unit;
  return kind === "share" ? percent(level) : [level, unit].filter((part) => part !== undefined).join(" ");
}
