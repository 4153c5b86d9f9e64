import { standDigest } from "../../engine/digest";
import { describeFrame, type Frame } from "../../engine/geometry/frame";
import type { Layers } from "../../engine/landscape/site-map";
import type { ColumnKey, Stand } from "../../engine/stand/stand";
import { SURVEY_COLUMNS } from "../../engine/surveys/plot";
import { InputError } from "../../faults";
import { differingSides, FRAME_NAMES, readFrame } from "../../parameters/landscape-spec";
import { ParameterReader, whereIs } from "../../parameters/reader";
import { counted } from "../../wording";
import { matchesRecord, openTreeList, refuseIncomplete } from "../../sheets/results/tree-list";
import { version4Overflow } from "../../sheets/results/version-4-list";
import { frameAround, framed } from "../../files/tables/framing";
import { readTreeTable, type TreeTable } from "../../files/tables/tree-reader";
import { OpenWorkbook } from "./open-workbook";
import type { LocateTree } from "./locate-faults";
import type { NewStand } from "./new-stand";
import { digestColumns, step, type BookSession } from "./session";

/** The trees that a step works on. */
export interface CurrentStand {
  stand: Stand;
  digest: string;
  /** The seed that gives exactly these trees, if one does. */
  seed: number | null;
  locateTree?: LocateTree;
  /** The complexity layers that it was grown on, where they are known. */
  layers?: Layers;
  warnings: string[];
}

/** What a step found, and on which trees. */
export interface OnStand<Result> {
  current: CurrentStand;
  result: Result;
  warnings: string[];
}

export function generated({ stand, seed, warnings, landscape, nodes }: NewStand): CurrentStand {
  return { stand, seed, warnings, digest: standDigest(stand), layers: { spec: landscape, nodes } };
}

/** Warns of a frame much larger than the trees, which is often just the example's left in place. */
function coverageWarnings(stand: Stand): string[] {
  const spread = frameAround(stand);
  const { width, height } = stand.frame;
  if (stand.count === 0 || spread.width * spread.height >= 0.7 * width * height) return [];
  return [
    `The trees span only ${describeFrame(spread)}, in a stand of ${describeFrame(stand.frame)}. The rest counts as bare ground. If it is not, set Stand_OriginX, Stand_OriginY, Stand_MaxX and Stand_MaxY.`,
  ];
}

export function fromTable(table: TreeTable, frame: Frame): CurrentStand {
  const stand = framed(table, frame);
  return {
    stand,
    digest: standDigest(stand),
    seed: null,
    locateTree: (tree) => table.locate(tree),
    warnings: [...table.warnings, ...coverageWarnings(stand)],
  };
}

/** Plots on ground that the list does not cover would score as unstocked, so a changed frame stops the step. */
async function checkFrame(workbook: OpenWorkbook, frame: Frame, isUntouched: boolean): Promise<void> {
  const record = workbook.records.treeList;
  if (!record) return;
  const changed = differingSides(frame, record.frame);
  if (changed.length === 0) return;
  if (isUntouched && record.seed !== null) {
    throw new InputError(
      changed.map((side) => ({
        parameter: FRAME_NAMES[side],
        ...whereIs(workbook.values, FRAME_NAMES[side]),
        message: `it is ${frame[side]}, but the TreeList was made when it was ${record.frame[side]}. Put it back, or create a new stand.`,
      })),
    );
  }
  await workbook.session.ask({
    topic: "new frame",
    text: `The TreeList was stored with the frame ${describeFrame(record.frame)}, but the parameters now say ${describeFrame(frame)}. Plots on ground that the list does not cover would score as unstocked. Does the list cover all of the new frame?`,
    answers: ["Use the new frame"],
  });
  // It is saved along with the step's results.
  workbook.records.treeList = { ...record, frame, seed: null };
}

/** The TreeList as it stands on the sheet, or null if there is none. `extra` are columns wanted beside a survey's. */
export async function readTreeList(
  workbook: OpenWorkbook,
  frame: Frame,
  extra: ColumnKey[] = [],
): Promise<CurrentStand | null> {
  const list = await openTreeList(workbook.book, workbook.sheets, step(workbook.session, "Reading the TreeList"));
  const { names } = list;
  if (list.isIncomplete) refuseIncomplete(names[0]);
  const record = workbook.records.treeList;
  const table = list.isEmpty ? null : await readTreeTable(list.parts, [...SURVEY_COLUMNS, ...extra]);
  const trees = table ?? {
    count: 0,
    speciesCodes: [],
    trees: { x: new Float64Array(), y: new Float64Array() },
    locate: () => ({}),
    warnings: [],
  };
  await digestColumns(trees);
  const isUntouched = matchesRecord({ ...trees, frame }, record, SURVEY_COLUMNS);
  // A stand that was generated bare is still a stand.
  if (trees.count === 0 && !(isUntouched && names.length > 0)) return null;

  await checkFrame(workbook, frame, isUntouched);
  const stand = framed(trees, frame);
  const continued = !isUntouched && list.parts.length > 1;
  return {
    stand,
    digest: standDigest(stand),
    seed: isUntouched ? (record?.seed ?? null) : null,
    locateTree: (tree) => trees.locate(tree),
    warnings: [
      ...(isUntouched ? [] : trees.warnings),
      ...(continued
        ? [
            `The list of ${counted(stand.count, "tree")} continues on "${names[1]}". Clear that sheet if its trees do not belong.`,
          ]
        : []),
      ...(isUntouched
        ? []
        : version4Overflow(workbook.sheets)
            .filter((name) => !names.includes(name))
            .slice(0, 1)
      ).map((name) => `Any trees on "${name}" are not counted, since the TreeList is no longer in version 4's layout.`),
      ...(isUntouched && record?.seed !== null ? [] : coverageWarnings(stand)),
    ],
  };
}

export async function requireTreeList(
  workbook: OpenWorkbook,
  frame: Frame,
  extra: ColumnKey[] = [],
): Promise<CurrentStand> {
  const current = await readTreeList(workbook, frame, extra);
  if (!current)
    throw new InputError("There are no trees yet. Press Create New Stand, or put your own on a sheet called TreeList.");
  return current;
}

/**
 * The start of any step on the TreeList: its parameters are read and checked, and then the trees.
 * `known` saves reading a list that was just written. `parameters` are those read, for the Run Log.
 */
export async function onTreeList<Plan>(
  session: BookSession,
  readPlan: (reader: ParameterReader) => Plan,
  known?: CurrentStand,
  extra: (plan: Plan) => ColumnKey[] = () => [],
): Promise<{ workbook: OpenWorkbook; current: CurrentStand; plan: Plan; parameters: object }> {
  const workbook = await OpenWorkbook.open(session);
  const reader = new ParameterReader(workbook.values);
  const [frame, plan] = [readFrame(reader), readPlan(reader)];
  reader.finish();
  return {
    workbook,
    plan,
    parameters: reader.used(),
    current: known ?? (await requireTreeList(workbook, frame, extra(plan))),
  };
}
