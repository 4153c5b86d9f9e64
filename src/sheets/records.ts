import { area } from "../cells/area";
import type { Cell } from "../cells/cell";
import type { Frame } from "../engine/geometry/frame";
import type { LandscapeSpec } from "../engine/landscape/spec";
import type { ColumnKey } from "../engine/stand/columns";
import { InputError } from "../faults";
import type { ImportChoices } from "../files/tables/choices";
import type { Workbook } from "../workbook/workbook";
import { jsonCells, parseJsonCells } from "./long-text";
import { OwnSheets } from "./own-sheets";
import type { Digests, ResultRecord } from "./result-record";

/** Raise this, and migrate in `readRecords`, whenever a saved workbook would otherwise be misread. */
const FORMAT_VERSION = 2;
export const RECORDS_SHEET = "Simulator Records";

export interface Unwritten {
  parameters: Record<string, Cell | Cell[][]>;
  /** The seed that the nodes were drawn with, or "edited" for those on the Nodes sheet. */
  nodeSeed: number | string;
}

/** What a stand was grown on. Listed summits are left out, since the Nodes sheet has them. */
export interface StoredLayers {
  spec: LandscapeSpec;
  hasListedSummits: boolean;
  nodesDigest: string;
}

/** What the simulator remembers between runs, kept on a hidden sheet. */
export interface Records {
  /** The parameters that there were when the workbook was last set up. */
  parameters?: string[];
  /** The list as we last wrote it. The seed is null for an imported one. */
  treeList?: {
    frame: Frame;
    /** The key of its outline, whose corners are too many to keep here. */
    outline?: string;
    seed: number | null;
    digests: Partial<Record<ColumnKey, string>>;
    layers?: StoredLayers;
    /** Its rows were left out. These parameters, with the workbook's outline, grow them again. */
    unwritten?: Unwritten;
  };
  /** How to read a pasted list, for as long as it has these headers. */
  pasted?: { headers: string[]; choices: ImportChoices };
  /** How to read My Plots, for as long as it has these headers, and the digest of its plots' labels. */
  tallies?: { headers: string[]; choices: ImportChoices; plots: string };
  /** What the Nodes sheet was drawn from. */
  nodes?: { seed: number; settings: Record<string, number | string>; digest: string };
  /** What each result was made from, the latest last. */
  results: ResultRecord[];
  /** The trees, the tallies and the other data that results need, as they were last seen. */
  seen: Digests;
  /** The key of the last description that was applied, or set aside. */
  description?: string;
  /** The values that a plan gave the survey's design, and those that it replaced. */
  plannedDesign?: Record<string, { before: Cell; after: Cell }>;
  /** What each summary block on the Survey sheet holds, and in which order they were filled. */
  summaries: Record<string, { description: string; order: number }>;
  /** The digest that the record of Batch Results will have, and the base seeds, which a resumed batch keeps. */
  batch?: { digest: string; seeds: Record<string, number> };
  /** The digest of the last Batch table that a comparison wrote. Any other is the user's own. */
  batchTable?: string;
  /** The steps whose parts are kept under the records, in the order of their rows. */
  partRows?: string[];
  /** How many columns each result page's tables take. */
  tableWidths?: Record<string, number>;
}

/** The version is in B3, and the rest is JSON from B4 onward. */
const FIRST_ROW = 2;
const COLUMNS = 16;

function isRecords(data: unknown): boolean {
  const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;
  return isObject(data) && isObject(data.results) && isObject(data.summaries);
}

/** The records as they are stored. `readRecords` gives them in today's format. */
export async function storedRecords(book: Workbook, sheets: OwnSheets): Promise<{ version: number; data: object }> {
  const empty = { version: FORMAT_VERSION, data: { results: [], seen: {}, summaries: {} } };
  const sheet = sheets.find(RECORDS_SHEET);
  if (!sheet) return empty;
  const [[[version], cells]] = await book.read([area(sheet, FIRST_ROW, 1, 2, COLUMNS)]);
  if (typeof version === "number" && version > FORMAT_VERSION) {
    throw new InputError(
      `This workbook has format ${version}, and this version of the simulator reads up to format ${FORMAT_VERSION}. Update the simulator.`,
    );
  }
  if (version === "" && cells[0] === "") return empty;
  const data = parseJsonCells(cells);
  if ((version === 1 || version === FORMAT_VERSION) && isRecords(data)) return { version, data: data as object };
  throw new InputError({
    place: sheet,
    message: "this hidden sheet is damaged. Unhide it and delete it. Your parameters and trees are not kept there.",
  });
}

export async function writeRecords(book: Workbook, sheets: OwnSheets, records: Records): Promise<void> {
  const sheet = await sheets.ensure(RECORDS_SHEET, { hidden: true });
  const row = (...cells: (string | number)[]): (string | number)[] => [
    ...cells,
    ...Array<string>(COLUMNS + 1 - cells.length).fill(""),
  ];
  const values = [
    row("The simulator keeps its own notes here. Do not edit them."),
    row("Format", FORMAT_VERSION),
    row("Records", ...jsonCells(records)),
  ];
  await book.write([{ area: area(sheet, FIRST_ROW - 1, 0, 3, COLUMNS + 1), values }]);
}
