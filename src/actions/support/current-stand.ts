import { columnDigest, digestOf, standDigest } from "../../engine/digest";
import { describeFrame, type Block } from "../../engine/geometry/frame";
import type { Layers } from "../../engine/landscape/site-map";
import type { ColumnKey } from "../../engine/stand/columns";
import type { Stand } from "../../engine/stand/stand";
import { SURVEY_COLUMNS } from "../../engine/surveys/plot";
import { InputError } from "../../faults";
import { describeChoices, USE_PASTED, type ImportChoices, type ImportOptions } from "../../files/tables/choices";
import { emptyGroundWarnings, framed, keptWithin } from "../../files/tables/framing";
import { headersOf } from "../../files/tables/layout";
import type { Statement } from "../../files/tables/statement";
import { settled, type TreeTable } from "../../files/tables/tree-reader";
import { differingSides, FRAME_NAMES, readFrame } from "../../parameters/landscape-spec";
import type { CoordinateSystem } from "../../parameters/outline-spec";
import { readChecked, whereIs } from "../../parameters/reader";
import { OUTLINE } from "../../parameters/table/block";
import type { Records, Unwritten } from "../../sheets/records";
import {
  examineList,
  groundRecord,
  hasNoRows,
  isGroundOf,
  matchesRecord,
  openTreeList,
  refuseIncomplete,
  type OpenedList,
} from "../../sheets/results/tree-list";
import { version4Overflow } from "../../sheets/results/version-4-list";
import { counted } from "../../wording";
import type { LocateTree } from "./locate-faults";
import type { GrownStand } from "./new-stand";
import { OpenWorkbook } from "./open-workbook";
import { digestColumns, stage } from "./session";
import { withSpecies } from "./species-table";
import { systemIn } from "./stand-system";
import { growUnwritten } from "./unwritten-trees";

/** The trees that a step works on. */
export interface CurrentStand {
  stand: Stand;
  digest: string;
  /** The seed that gives exactly these trees, if one does. */
  seed: number | null;
  locateTree?: LocateTree;
  /** The complexity layers that it was grown on, where they are known. */
  layers?: Layers;
  /** What was read, for trees that are the user's own. */
  statement?: Statement;
  /** Its coordinate system, where the command line prints it. */
  system?: CoordinateSystem | null;
  warnings: string[];
}

/** The digest of the trees where there are none that can be used. */
export const NO_TREES = "none";

/** What a result needs that reads this column too. */
export const columnNeed = (key: ColumnKey): string => `trees.${key}`;

/** Notes the trees as they were read or written, for results to be judged against. */
export function noteTrees(
  { seen }: Records,
  { stand, digest }: Pick<CurrentStand, "stand" | "digest">,
  columns: readonly ColumnKey[] = [],
): void {
  seen.trees = digest;
  for (const key of columns) seen[columnNeed(key)] = columnDigest(stand, key);
}

export function generated({ stand, seed, warnings, landscape, nodes }: GrownStand): CurrentStand {
  return { stand, seed, warnings, digest: standDigest(stand), layers: { spec: landscape, nodes } };
}

export function fromTable(table: TreeTable, frame: Block, options?: ImportOptions): CurrentStand {
  const stand = framed(table, frame);
  return {
    stand,
    digest: standDigest(stand),
    seed: null,
    locateTree: table.locate,
    warnings: [...table.warnings(), ...emptyGroundWarnings(table, frame, options)],
  };
}

/** Plots on ground that the list does not cover would score as unstocked, so a changed frame stops the step. */
async function checkFrame(workbook: OpenWorkbook, frame: Block, isUntouched: boolean): Promise<void> {
  const record = workbook.records.treeList;
  if (!record || isGroundOf(record, frame)) return;
  const isOtherOutline = frame.outline?.key !== record.outline;
  if (isUntouched && record.seed !== null) {
    if (isOtherOutline)
      throw new InputError({
        parameter: OUTLINE,
        message: "the TreeList was grown on other ground. Put that outline back, or create a new stand.",
      });
    throw new InputError(
      differingSides(frame, record.frame).map((side) => ({
        parameter: FRAME_NAMES[side],
        ...whereIs(workbook.values, FRAME_NAMES[side]),
        message: `it is ${frame[side]}, but the TreeList was made when it was ${record.frame[side]}. Put it back, or create a new stand.`,
      })),
    );
  }
  await workbook.session.ask({
    topic: "new frame",
    text: `${isOtherOutline ? "The outline has changed since the TreeList was stored" : `The TreeList was stored with the frame ${describeFrame(record.frame)}, but the parameters now say ${describeFrame(frame)}`}. Plots on ground that the list does not cover would score as unstocked. Does the list cover all of the new frame?`,
    answers: ["Use the new frame"],
  });
  // It is saved along with the step's results.
  workbook.records.treeList = { ...record, ...groundRecord(frame), seed: null };
}

/** The choices that were confirmed for a pasted list, while it has the same headers. */
export function pastedChoices({ records: { pasted } }: OpenWorkbook, { parts }: OpenedList): ImportChoices | undefined {
  return pasted && parts[0] && digestOf(headersOf(parts[0].source, pasted.choices)) === digestOf(pasted.headers)
    ? pasted.choices
    : undefined;
}

function sheetWarnings({ sheets }: OpenWorkbook, { names, parts }: OpenedList, trees: number): string[] {
  const unread = version4Overflow(sheets).find((name) => !names.includes(name));
  return [
    parts.length > 1 &&
      `The list of ${counted(trees, "tree")} continues on "${names[1]}". Clear that sheet if its trees do not belong.`,
    unread && `Any trees on "${unread}" are not counted, since the TreeList is no longer in version 4's layout.`,
  ].filter((warning) => typeof warning === "string");
}

/** The trees that were left out. */
export async function unwrittenTrees(
  workbook: OpenWorkbook,
  unwritten: Unwritten,
  frame: Block,
  extra: ColumnKey[] = [],
): Promise<CurrentStand> {
  await checkFrame(workbook, frame, true);
  const grown = generated(await growUnwritten(workbook, unwritten));
  noteTrees(workbook.records, grown, extra);
  return grown;
}

/** The TreeList as it stands on the sheet, or null if there is none. `extra` are columns wanted beside a survey's. */
export async function readTreeList(
  workbook: OpenWorkbook,
  frame: Block,
  extra: ColumnKey[] = [],
  given: ImportOptions = { front: "sheet" },
): Promise<CurrentStand | null> {
  const list = await openTreeList(workbook.book, workbook.sheets, stage(workbook.session, "Reading the TreeList"));
  const record = workbook.records.treeList;
  if (list.isIncomplete) refuseIncomplete(list.names[0], !!record?.unwritten);
  const kept = given.choices ? undefined : pastedChoices(workbook, list);
  const options = { ...given, choices: given.choices ?? kept, system: systemIn(workbook.values) };
  const whole = list.isEmpty
    ? null
    : settled(await examineList(list, { ...options, wanted: [...SURVEY_COLUMNS, ...extra] }));
  if (hasNoRows(list, whole) && record?.unwritten) return unwrittenTrees(workbook, record.unwritten, frame, extra);
  const bare = { frame, count: 0, speciesCodes: [], trees: { x: new Float64Array(), y: new Float64Array() } };
  await digestColumns(whole ?? bare);
  const isAsWritten = matchesRecord(whole ?? bare, record, SURVEY_COLUMNS);
  // A stand that was generated bare is still a stand, and so is one whose trees all died.
  if (!whole?.statement.rows && !(isAsWritten && list.names.length > 0)) return null;

  await checkFrame(workbook, frame, isAsWritten);
  const table = whole && settled(keptWithin(whole, frame, options));
  const isUntouched = isAsWritten && table === whole;
  const stand = table ? { frame, count: table.count, speciesCodes: table.speciesCodes, trees: table.trees } : bare;
  const seed = isUntouched ? (record?.seed ?? null) : null;
  const statement = table && !isUntouched ? withSpecies(table, workbook.values) : undefined;
  const choices = describeChoices(kept ?? {});
  const current = { stand, digest: standDigest(stand), seed, locateTree: table?.locate, statement };
  noteTrees(workbook.records, current, extra);
  return {
    ...current,
    warnings: [
      ...(choices ? [`The TreeList was read as you chose: ${choices}. Press ${USE_PASTED} to choose again.`] : []),
      ...(table && !isUntouched ? [...table.warnings(), ...sheetWarnings(workbook, list, stand.count)] : []),
      ...(table && seed === null ? emptyGroundWarnings(table, frame, given) : []),
    ],
  };
}

export async function requireTreeList(workbook: OpenWorkbook, extra: ColumnKey[] = []): Promise<CurrentStand> {
  const frame = readChecked(workbook.values, readFrame);
  const current = await readTreeList(workbook, frame, extra);
  if (!current)
    throw new InputError("There are no trees yet. Press Create New Stand, or put your own on a sheet called TreeList.");
  return current;
}
