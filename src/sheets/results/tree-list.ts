import { area, SHEET_ROWS } from "../../cells/area";
import { cellText, isBlank } from "../../cells/cell";
import { columnDigest } from "../../engine/digest";
import type { Block } from "../../engine/geometry/frame";
import type { Progress } from "../../engine/progress";
import { TREE_COLUMNS, TREE_HEADERS, treeRows, type ColumnKey } from "../../engine/stand/columns";
import type { Stand } from "../../engine/stand/stand";
import { InputError } from "../../faults";
import { isPositionKey } from "../../files/tables/positions";
import { sheetSource } from "../../files/tables/sheet-source";
import type { TableSource } from "../../files/tables/source";
import { examineTrees, type TreeOptions, type TreePart, type TreeTable } from "../../files/tables/tree-reader";
import { differingSides } from "../../parameters/landscape-spec";
import type { Workbook } from "../../workbook/workbook";
import { OwnSheets, sheetTitle } from "../own-sheets";
import type { Records } from "../records";
import type { ResultRecord } from "../result-record";
import { STYLES } from "../theme";
import {
  clearDown,
  FIRST_ROW,
  HEADER_ROW,
  layOutList,
  nameListStatus,
  NOTE_ROW,
  setListStatus,
  STATUS_ROW,
} from "./list-sheet";
import { INCOMPLETE, isIncomplete } from "./status";
import { version4Overflow, version4Part, version4Start } from "./version-4-list";

export const TREE_LIST = "TreeList";
export const TREE_LIST_STATUS = "Status_TreeList";
export const WRITE_NOW = "Write the TreeList now";
const TREES_A_SHEET = SHEET_ROWS - FIRST_ROW;

const NOTE =
  "Surveys read this list as it stands, so you may edit it or paste in your own. X, Y, height and crown width are in m, and DBH in cm.";
const LEFT_OUT = "The trees were left out";
const UNWRITTEN_NOTE = `${LEFT_OUT}, and each step grows them again from the seed. Keep this sheet. To fill it, press ${WRITE_NOW}.`;
const overflowName = (part: number): string => `${TREE_LIST} ${part + 1}`;
const titleOf = (part: number): string => (part === 0 ? TREE_LIST : overflowName(part));

/**
 * The sheets that hold the list. Any sheet called TreeList is the first, because a user may paste over all of it.
 * Those that continue it are ours.
 */
export function treeListSheets(sheets: OwnSheets): string[] {
  const first = sheets.named(TREE_LIST)?.name;
  const names = first ? [first] : [];
  for (let next; first && (next = sheets.find(overflowName(names.length)));) names.push(next);
  return names;
}

export function hasOurHeaders({ head }: TableSource): boolean {
  return TREE_HEADERS.every((header, column) => head[HEADER_ROW]?.[column] === header);
}

/** Whether it holds nothing but what goes above a list. */
function isBare({ source, layout }: TreePart): boolean {
  const { head, rows } = source;
  const ourTop = head[0]?.[0] === sheetTitle(TREE_LIST) ? HEADER_ROW : 0;
  const top = layout ? layout.headerRow + 1 : hasOurHeaders(source) ? FIRST_ROW : ourTop;
  return (rows ?? 0) <= head.length && head.every((cells, row) => row < top || cells.every(isBlank));
}

export interface OpenedList {
  /** The sheets that it is on. */
  names: string[];
  parts: TreePart[];
  /** No trees, and nothing of the user's. */
  isEmpty: boolean;
  /** A write was cut short. */
  isIncomplete: boolean;
}

export async function openTreeList(book: Workbook, sheets: OwnSheets, progress: Progress): Promise<OpenedList> {
  let names = treeListSheets(sheets);
  if (names.length === 0) return { names, parts: [], isEmpty: true, isIncomplete: false };
  const open = (i: number): Promise<TableSource> =>
    sheetSource(book, names[i], (done) => progress((i + done) / names.length));
  const first = await open(0);
  const start = first.head[0]?.[0] === sheetTitle(TREE_LIST) ? -1 : version4Start(first.head);
  if (start >= 0 && names.length === 1) names = [...names, ...version4Overflow(sheets)];
  const sources = [first];
  for (let i = 1; i < names.length; i++) sources.push(await open(i));

  const parts = sources.map((source, i) => (start < 0 ? { source } : version4Part(source, start, i === 0)));
  const bare = parts.map((part) => isBare(part));
  return {
    names,
    parts: parts.filter((_, i) => i === 0 || !bare[i]),
    isEmpty: bare.every(Boolean),
    isIncomplete: isIncomplete(first.head[STATUS_ROW]?.[0]),
  };
}

/** Under our own headers, X and Y are the positions, whatever columns the user keeps beside them. */
export function examineList({ parts }: Pick<OpenedList, "parts">, options: TreeOptions): Promise<TreeTable> {
  const { choices } = options;
  if (!hasOurHeaders(parts[0].source)) return examineTrees(parts, options);
  const isChosen = Object.keys(choices?.columns ?? {}).some((meaning) => isPositionKey(meaning.toLowerCase()));
  const columns = { ...choices?.columns, ...(!isChosen && { X: "X", Y: "Y" }) };
  return examineTrees(parts, { ...options, choices: { ...choices, columns }, ownColumns: TREE_HEADERS.length });
}

/** Whether there is nothing under our headers, whatever the user keeps beside them. */
export function hasNoRows({ parts }: OpenedList, table: TreeTable | null): boolean {
  return parts.length > 0 && hasOurHeaders(parts[0].source) && !table?.statement.rows;
}

export function refuseIncomplete(sheet: string, canBeWritten = false): never {
  const cure = canBeWritten ? WRITE_NOW : "Create New Stand";
  throw new InputError({
    area: area(sheet, STATUS_ROW, 0),
    message: `the last list was not written to its end, so it cannot be used. Press ${cure}, or clear the whole sheet and paste in your own trees.`,
  });
}

/** For another workbook's list, whose records are not at hand. Its note says if the trees were left out. */
export function refuseIfLeftOut(list: OpenedList, place: string): void {
  if (!list.isEmpty || !cellText(list.parts[0]?.source.head[NOTE_ROW]?.[0]).startsWith(LEFT_OUT)) return;
  throw new InputError({
    place,
    message: `the trees were left out of this TreeList. In its workbook, press ${WRITE_NOW}. A command that is given that workbook, without --trees, grows them again.`,
  });
}

type ListRecord = NonNullable<Records["treeList"]>;

export function groundRecord({ outline, ...frame }: Block): Pick<ListRecord, "frame" | "outline"> {
  return { frame, outline: outline?.key };
}

export function isGroundOf(list: ListRecord, ground: Block): boolean {
  return list.outline === ground.outline?.key && differingSides(ground, list.frame).length === 0;
}

export function listRecord(stand: Stand, seed: number | null): ListRecord {
  const digests = Object.fromEntries(TREE_COLUMNS.map(({ key }) => [key, columnDigest(stand, key)]));
  return { ...groundRecord(stand.frame), seed, digests };
}

/** Whether these columns are as we wrote them. */
export function matchesRecord(
  stand: Omit<Stand, "frame">,
  record: Records["treeList"],
  keys: readonly ColumnKey[],
): boolean {
  return record !== undefined && keys.every((key) => columnDigest(stand, key) === record.digests[key]);
}

/** Makes a sheet ready for trees. Beside our headers, the user's own columns are kept. */
async function prepareSheet(book: Workbook, sheet: string, title: string, note: string): Promise<void> {
  const [[headers]] = await book.read([area(sheet, HEADER_ROW, 0, 1, TREE_HEADERS.length)]);
  const isOurs = TREE_HEADERS.every((header, column) => headers[column] === header);
  if (isOurs) await clearDown(book, sheet, FIRST_ROW, 0, TREE_HEADERS.length);
  else {
    // The status cell stays, to mark the list as incomplete throughout.
    const used = await book.usedBox(sheet);
    await clearDown(book, sheet, NOTE_ROW);
    if (used && used.column + used.columns > 1)
      await book.clear(area(sheet, 0, 1, NOTE_ROW, used.column + used.columns - 1));
  }
  const buffer = layOutList(TREE_HEADERS, (header) => (/[XY]$|Competition/.test(header) ? 13 : 11));
  buffer.put(0, 0, sheetTitle(title));
  buffer.put(NOTE_ROW, 0, note, STYLES.note);
  await buffer.drawOn(book, sheet);
}

/** Marks the list as incomplete, and gives its first sheet. */
export async function beginTreeList(book: Workbook, sheets: OwnSheets): Promise<string> {
  const sheet = sheets.named(TREE_LIST)?.name ?? (await sheets.ensure(TREE_LIST));
  await setListStatus(book, sheet, INCOMPLETE);
  return sheet;
}

/** Whether it is the record of the trees on the TreeList, be they grown, imported or pasted. */
export const madeTreeList = ({ statuses }: ResultRecord): boolean => TREE_LIST_STATUS in statuses;

export async function finishTreeList(book: Workbook, sheet: string, description: string): Promise<void> {
  await nameListStatus(book, sheet, TREE_LIST_STATUS);
  await setListStatus(book, sheet, description);
}

/** In place of `writeTrees`, leaves the list with only its headers. */
export async function leaveOutTrees(book: Workbook, sheets: OwnSheets): Promise<void> {
  for (const [part, sheet] of treeListSheets(sheets).entries())
    await prepareSheet(book, sheet, titleOf(part), UNWRITTEN_NOTE);
}

/** Writes the trees, between `beginTreeList` and `finishTreeList`. Sheets left over from a longer list are emptied. */
export async function writeTrees(
  book: Workbook,
  sheets: OwnSheets,
  stand: Stand,
  progress: Progress,
  treesASheet = TREES_A_SHEET,
): Promise<void> {
  const existing = treeListSheets(sheets);
  const parts = Math.max(existing.length, Math.ceil(stand.count / treesASheet));
  const row = treeRows(stand);
  const numberFormats = TREE_COLUMNS.map(({ format }) => format);
  for (let part = 0; part < parts; part++) {
    const sheet = existing[part] ?? (await sheets.ensure(overflowName(part)));
    await prepareSheet(book, sheet, titleOf(part), NOTE);
    const first = part * treesASheet;
    const count = Math.min(treesASheet, stand.count - first);
    if (count <= 0) continue;
    const source = { numberFormats, row: (index: number) => row(first + index) };
    await book.writeRows(area(sheet, FIRST_ROW, 0, count, TREE_HEADERS.length), source, (done) =>
      progress((first + done) / stand.count),
    );
  }
}
