import { cellText, type Cell, type CellValue } from "../../cells/cell";
import type { VariedInput } from "../../figures/batch-summary";
import { levelText, targetLabel } from "../../parameters/factors";
import { readField } from "../../parameters/field";
import { fieldOf, targetText, withOverrides, type Target } from "../../parameters/overrides";
import { BATCH_TRUTH } from "../../parameters/table/batch";
import type { ParameterValues } from "../../parameters/values";
import type { Replicate } from "./plan";

const UNCHANGED = "as on the forms";

/** "12.5%" and 0.125 are one value, as are "random" and "Random". */
function normalised(target: Target, value: CellValue): Cell {
  const reading = readField(fieldOf(target), value);
  const read = "value" in reading ? reading.value : null;
  return typeof read === "number" || typeof read === "string" ? read : cellText(value);
}

/** What a run has for a target: its own cell's value, or else the forms'. Null where that has no bearing on the run. */
function valueIn({ run, plan }: Replicate, target: Target, values: ParameterValues): Cell | null {
  const own = run.overrides.find((override) => targetText(override) === targetText(target));
  if (own) return Array.isArray(own.value) ? JSON.stringify(own.value) : normalised(target, own.value);
  if (Array.isArray(plan) || plan.unused.includes(target.name)) return null;
  if (target.stratum !== undefined) return UNCHANGED;
  const { name, row, column } = target;
  const overlapping = run.overrides.filter((override) => override.name === name);
  const rows = withOverrides(values, overlapping)[name].values;
  const cells = (row === undefined ? rows : [rows[row] ?? []])
    .flatMap((each) => (column === undefined ? each : [each[column] ?? ""]))
    .map((cell) => normalised(target, cell));
  return new Set(cells).size === 1 ? cells[0] : UNCHANGED;
}

/** The table's columns, from the left. A run's overrides are in that order, but lack its blank cells. */
function targetsIn(runs: Replicate[]): Target[] {
  const targets: Target[] = [];
  for (const { run } of runs) {
    let next = targets.length;
    for (const { name, row, column, stratum } of [...run.overrides].reverse()) {
      const target = { name, row, column, stratum };
      const found = targets.findIndex((known) => targetText(known) === targetText(target));
      if (found < 0) targets.splice(next, 0, target);
      else next = found;
    }
  }
  return targets.filter(({ name }) => name !== BATCH_TRUTH);
}

/** `runs` holds one replicate of each run. */
export function variedInputs(runs: Replicate[], values: ParameterValues): VariedInput[] {
  return targetsIn(runs).flatMap((target) => {
    const found = runs.map((run) => valueIn(run, target, values));
    if (new Set(found.filter((value) => value !== null)).size < 2) return [];
    const { kind } = fieldOf(target);
    const cells = found.map((value) => value ?? "");
    const isText = cells.every((cell) => typeof cell !== "number");
    return {
      header: targetLabel(target, values),
      format: isText ? "@" : kind === "share" ? "0.0%" : kind === "seed" ? "0" : "General",
      values: cells,
      texts: cells.map((cell) => levelText(target, cell)),
      isAmount: kind !== "seed" && kind !== "flag",
    };
  });
}
