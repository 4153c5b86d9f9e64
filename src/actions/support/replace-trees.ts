import { standDigest } from "../../engine/digest";
import { ESSENTIAL_COLUMNS, EVERY_COLUMN } from "../../engine/stand/columns";
import { withColumns, type Stand } from "../../engine/stand/stand";
import { InputError } from "../../faults";
import { describeTrees } from "../../figures/tables";
import type { StoredLayers, Unwritten } from "../../sheets/records";
import type { ResultRecord } from "../../sheets/result-record";
import {
  beginTreeList,
  finishTreeList,
  leaveOutTrees,
  listRecord,
  madeTreeList,
  TREE_LIST,
  TREE_LIST_STATUS,
  treeListSheets,
  writeTrees,
} from "../../sheets/results/tree-list";
import { grouped } from "../../wording";
import { prepareToWrite } from "../steps/statuses";
import { noteTrees } from "./current-stand";
import { OpenWorkbook } from "./open-workbook";
import { digestColumns, stage } from "./session";
import { askBeforeReplacing } from "./users-trees";

/** Excel on the web opens about 100 MB, which is roughly this many full rows. */
const WEB_TREES = 700_000;
/** A file with more might unpack to over 4 GB, which we could not open again. */
const FILE_TREES = 3_000_000;

async function columnsToWrite({ session }: OpenWorkbook, stand: Stand): Promise<Stand> {
  if (session.onWeb === undefined && stand.count > FILE_TREES)
    throw new InputError({
      parameter: "Stand_MaxX",
      message: `the stand has ${grouped(stand.count)} trees, and the limit for a workbook file is ${grouped(FILE_TREES)}. Set Stand_WriteTrees to 0, write it as CSV with survey-sim stand, or make it smaller.`,
    });
  if (session.onWeb === undefined || stand.count <= WEB_TREES) return stand;
  const answer = await session.ask({
    topic: "large list",
    text:
      `This list has ${grouped(stand.count)} trees. Excel on the web opens workbooks of up to about ${grouped(WEB_TREES)} full rows${session.onWeb ? "" : ", though desktop Excel takes more"}. ` +
      "The essential columns take a third of the room, and are enough for surveys and growth models.",
    answers: ["Write essential columns", "Write all columns"],
  });
  return answer === 0 ? withColumns(stand, ESSENTIAL_COLUMNS) : stand;
}

export interface Replacement {
  stand: Stand;
  seed: number | null;
  record: ResultRecord;
  /** Where the trees came from, for the status line. */
  origin: string;
  /** What to keep in place of the rows, if they are to be left out. */
  unwritten?: Unwritten;
  layers?: StoredLayers;
  /** Other sheets that `alongside` writes to. */
  sheets?: (string | undefined)[];
  /** Writes what belongs with the list, while the list is still marked incomplete. */
  alongside?(): Promise<void>;
}

/**
 * Puts the stand that `prepare` gives on the TreeList. Whether to replace the user's own trees is the last question,
 * so that no edit can slip in behind it. `isAgreed` says that they have answered it already.
 */
export async function replaceTrees<Prepared extends Replacement>(
  workbook: OpenWorkbook,
  prepare: () => Promise<Prepared>,
  isAgreed = false,
): Promise<Prepared> {
  async function getReady(): Promise<Prepared> {
    const prepared = await prepare();
    return prepared.unwritten ? prepared : { ...prepared, stand: await columnsToWrite(workbook, prepared.stand) };
  }
  const replacement = await (isAgreed ? getReady() : askBeforeReplacing(workbook, getReady));
  await write(workbook, replacement);
  return replacement;
}

/** The list is marked incomplete first, and that mark is the last thing to go. */
async function write(workbook: OpenWorkbook, replacement: Replacement): Promise<void> {
  const { book, sheets, records, session } = workbook;
  const { stand, record, unwritten, layers } = replacement;
  await digestColumns(stand);
  await workbook.readAgain({ heads: [TREE_LIST] });
  const status = `${describeTrees(stand)}. ${replacement.origin}.`;
  noteTrees(records, { stand, digest: standDigest(stand) }, EVERY_COLUMN);
  const others = records.results.filter((other) => !madeTreeList(other));
  const markResults = await prepareToWrite(
    workbook,
    [...treeListSheets(sheets), ...(replacement.sheets ?? [])],
    [...others, record],
  );
  const progress = stage(session, "Writing the TreeList");
  const sheet = await beginTreeList(book, sheets);
  await markResults();
  await (unwritten ? leaveOutTrees(book, sheets) : writeTrees(book, sheets, stand, progress));
  records.pasted = undefined;
  records.treeList = { ...listRecord(stand, replacement.seed), unwritten, layers };
  records.results = [...others, { ...record, statuses: { [TREE_LIST_STATUS]: status } }];
  await replacement.alongside?.();
  await workbook.saveRecords();
  await finishTreeList(book, sheet, status);
}
