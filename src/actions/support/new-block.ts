import { cellText, isBlank, type Cell, type CellValue } from "../../cells/cell";
import type { Block } from "../../engine/geometry/frame";
import { descriptionKey, isDescriptionPending } from "../../parameters/description";
import { frameIn } from "../../parameters/landscape-spec";
import { withOverrides, type Override } from "../../parameters/overrides";
import { BLOCK_NAME, OUTLINE, STRATA } from "../../parameters/table/block";
import { DESCRIBED_AREA } from "../../parameters/table/describe";
import type { Given, ParameterValues } from "../../parameters/values";
import { heldValue } from "../../sheets/parameter-cells";
import { emptyMyPlots } from "../../sheets/results/my-plots";
import { OUT_OF_DATE, setStatuses, wrongStatuses } from "../../sheets/results/status";
import { madeTreeList } from "../../sheets/results/tree-list";
import { listed } from "../../wording";
import { PLAN_SURVEY } from "../plan";
import { settingCells } from "../set-up";
import { OpenWorkbook } from "./open-workbook";
import { holdsTallies, myPlotsSheet } from "./pasted-tallies";

const SOURCE = "the new block";
const ANOTHER_BLOCK = `${OUT_OF_DATE}. This is of an earlier block.`;

const hasValues = (cells: CellValue[]): boolean => !cells.slice(1).every(isBlank);

/** Gives each stratum a row. With `keepsValues`, one that has a row of values keeps it. */
function strataRows({ values }: Given, { outline }: Block, keepsValues: boolean): Override[] {
  const names = (outline?.strata ?? []).map(({ name }) => name);
  const stratumIn = (cells: CellValue[]): string | undefined =>
    keepsValues && hasValues(cells)
      ? names.find((name) => name.toLowerCase() === cellText(cells[0]).toLowerCase())
      : undefined;
  const kept = values.map((cells, row) => (row > 0 ? stratumIn(cells) : ""));
  const waiting = names.filter((name) => !kept.includes(name));
  const overrides: Override[] = [];
  for (let row = 1; row < values.length || waiting.length > 0; row++)
    if (!kept[row]) overrides.push({ name: STRATA, row, value: [[waiting.shift() ?? ""]], source: SOURCE });
  return overrides;
}

const isFilled = ({ values }: Given): boolean => !values.flat().every(isBlank);

export const hasStrataValues = (values: ParameterValues): boolean => values[STRATA].values.slice(1).some(hasValues);

/** In words, those of the block's own parameters that are filled in. */
export function blockValues(values: ParameterValues): string[] {
  return [
    // A name that comes before any outline is for the block that is on its way.
    isFilled(values[OUTLINE]) && isFilled(values[BLOCK_NAME]) && "name",
    hasStrataValues(values) && "strata's values",
    isFilled(values.Survey_Centres) && "listed plots",
  ].filter((thing) => typeof thing === "string");
}

/** Clears the name and the listed plots, and puts back the design that a plan replaced. */
function cleanValues({ values, records }: OpenWorkbook, hasOutline: boolean): Override[] {
  const held = (name: string): Cell => heldValue(name, values[name]);
  const planned = Object.entries(records.plannedDesign ?? {}).filter(([name, { after }]) => held(name) === after);
  const clean: Record<string, Cell> = {
    Survey_Design: held("Survey_Design"),
    ...Object.fromEntries(planned.map(([name, { before }]) => [name, before])),
    Survey_Centres: "",
    ...(hasOutline && { [BLOCK_NAME]: "" }),
  };
  if (clean.Survey_Design === "Listed") clean.Survey_Design = "Grid";
  const isClean = (name: string): boolean =>
    values[name].values.flat().map(cellText).join("") === cellText(clean[name]);
  return Object.keys(clean).flatMap((name) => (isClean(name) ? [] : [{ name, value: clean[name], source: SOURCE }]));
}

/** Empties the tallies, and forgets every result but the stand, which the next step offers to grow again. */
async function forgetBlock(workbook: OpenWorkbook): Promise<void> {
  const { book, records } = workbook;
  const forgotten = records.results.filter((record) => !madeTreeList(record));
  const lines = forgotten.flatMap(({ statuses }) =>
    Object.entries(statuses).map(([name, whenTrue]) => ({ name, whenTrue, text: ANOTHER_BLOCK })),
  );
  await setStatuses(book, await wrongStatuses(book, lines));
  const sheet = myPlotsSheet(workbook);
  if (sheet && (await holdsTallies(workbook, sheet))) await emptyMyPlots(book, sheet);
  records.results = records.results.filter((record) => !forgotten.includes(record));
  records.tallies = undefined;
  records.plannedDesign = undefined;
  await workbook.saveRecords();
}

/**
 * As `settingCells`, for values that may give another outline. A block's name, strata's values, plan, listed plots
 * and tallies go with its outline, unless the user says that it is the same block.
 */
export async function settingBlock(workbook: OpenWorkbook, overrides: Override[]): Promise<() => Promise<string[]>> {
  const { values, records, session } = workbook;
  const before = frameIn(values);
  const after = frameIn(withOverrides(values, overrides));
  if (before.outline?.key === after.outline?.key) return settingCells(workbook, overrides);

  const things = [
    ...blockValues(values),
    ...(workbook.latest(PLAN_SURVEY) ? ["plan"] : []),
    ...((await holdsTallies(workbook, myPlotsSheet(workbook))) ? ["tallies"] : []),
  ];
  const text = `Is this another block, or a correction to the outline? A clean block starts without this one's ${listed(things)}. That cannot be undone, so save a copy of the workbook first if you need them.`;
  const answers = ["Start a clean block", "It is the same block"];
  const isClean = things.length === 0 || (await session.ask({ topic: "replace values", text, answers })) === 0;
  // A described area would put a square in place of the outline.
  const hasArea = after.outline && !isBlank(values[DESCRIBED_AREA].values[0][0]);
  const all = [
    ...(hasArea ? [{ name: DESCRIBED_AREA, value: "", source: SOURCE }] : []),
    ...(isClean ? cleanValues(workbook, !!before.outline) : []),
    ...(values[STRATA].area || after.outline ? strataRows(values[STRATA], after, !isClean) : []),
    ...overrides,
  ];
  const write = settingCells(workbook, all);
  workbook.requireWritable([myPlotsSheet(workbook)]);
  return async () => {
    if (!isDescriptionPending(values)) records.description = descriptionKey(withOverrides(values, all));
    // The outline goes in last, so that a failure never leaves it with the old block's things.
    await (isClean ? forgetBlock(workbook) : workbook.saveRecords());
    return write();
  };
}
