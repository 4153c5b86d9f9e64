import type { Progress } from "../../engine/progress";
import { MAP_LIMITS } from "../../parameters/pattern-spec";
import { PARAMETERS, parametersAbout } from "../../parameters/table";
import type { Workbook } from "../../workbook/workbook";
import { overlaps, readTop } from "../forms/find-again";
import { OwnSheets } from "../own-sheets";
import { findCells } from "./cells";
import { findCohortTables } from "./cohort-tables";
import { Grid, type Link } from "./grid";

const SEARCHED = { rows: 2000, columns: 260 };
const LISTS = /^(TreeList( \d+)?|Survey Outcomes)$/i;
const VERSION_4_SHEETS =
  /^(Stand Creation Parameters|Stand - (Planted|Natural) Trees|Survey|Ripley Stats|Growth Modeling)$/i;

/** The parameters that version 4 has cells for. Of each pair that shares a cell, it has one at a time. */
export const VERSION_4_NAMES = [
  ...parametersAbout("frame", "stand")
    .map(({ name }) => name)
    .filter((name) => !/Origin|Seed|Summits|Outline|_Row/.test(name)),
  ...["Type", "Design", "GridAngle"].map((part) => `Survey_${part}`),
  ...["Format", "Design", "GridAngle", "PlotArea"].map((part) => `Model_${part}`),
  ...["Design", "Plots", "PlotsX", "Radius"].map((part) => `Ripley_${part}`),
  ...MAP_LIMITS,
];
export const SHARED_CELLS = [
  ["Survey_GridInterval", "Survey_Plots"],
  ["Survey_QuadratArea", "Survey_MITD"],
  ["Model_GridInterval", "Model_Plots"],
];

/** Looks through the user's sheets. Where a form is on two, the one with version 4's name for it wins over a copy. */
export async function findLinks(book: Workbook, sheets: OwnSheets, progress: Progress): Promise<Link[]> {
  const names = sheets
    .theirs()
    .filter((name) => !LISTS.test(name))
    .sort((a, b) => +VERSION_4_SHEETS.test(b) - +VERSION_4_SHEETS.test(a));
  const links: Link[] = [];
  for (const [index, sheet] of names.entries()) {
    progress(index / names.length);
    const grid = new Grid(sheet, await readTop(book, sheet, SEARCHED));
    for (const link of [...findCohortTables(grid), ...findCells(grid)]) {
      const rivals = SHARED_CELLS.find((pair) => pair.includes(link.name)) ?? [link.name];
      if (!links.some(({ name, area }) => rivals.includes(name) || overlaps(area, link.area))) links.push(link);
    }
  }
  return PARAMETERS.flatMap(({ name }) => links.filter((link) => link.name === name));
}
