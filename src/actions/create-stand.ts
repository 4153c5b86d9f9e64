import { digestOf } from "../engine/digest";
import { InputError } from "../faults";
import { describeTrees } from "../figures/tables";
import { nodeSettings, readFrame } from "../parameters/landscape-spec";
import { readChecked, type ParameterReader } from "../parameters/reader";
import { WRITE_TREES } from "../parameters/table/block";
import type { StoredLayers } from "../sheets/records";
import { finishNodes, NODES_SHEET, writeNodes } from "../sheets/results/nodes-sheet";
import { groundRecord } from "../sheets/results/tree-list";
import { settleDescription } from "./describe";
import { CREATE_STAND, standStep } from "./stand-step";
import { lookAtSources, openForSteps } from "./steps/sources";
import { readStep, recordOf, type StepSession } from "./steps/step";
import { action } from "./support/action";
import { generated, unwrittenTrees, type CurrentStand } from "./support/current-stand";
import { newStand, type NewStand } from "./support/new-stand";
import { OpenWorkbook } from "./support/open-workbook";
import { replaceTrees, type Replacement } from "./support/replace-trees";
import { digestColumns } from "./support/session";
import { askToLeaveOut } from "./support/unwritten-trees";

async function storeNodes(workbook: OpenWorkbook, { nodes, landscape, nodeSeed }: NewStand): Promise<void> {
  const seed = Number(nodeSeed);
  const sheet = await workbook.sheets.ensure(NODES_SHEET);
  await writeNodes(workbook.book, sheet, nodes);
  workbook.records.nodes = { seed, settings: nodeSettings(landscape), digest: digestOf(nodes) };
  await workbook.saveRecords();
  await finishNodes(workbook.book, sheet, seed);
}

function layersOf({ landscape, nodes }: NewStand): StoredLayers {
  const { frame, Terrain } = landscape;
  const spec = { ...landscape, frame: groundRecord(frame).frame, Terrain: { ...Terrain, summits: [] } };
  return { spec, hasListedSummits: Terrain.summits.length > 0, nodesDigest: digestOf(nodes) };
}

async function replacementFor(
  workbook: OpenWorkbook,
  made: NewStand,
  reader: ParameterReader,
  isLeftOut: boolean,
): Promise<Replacement> {
  const { stand, seed, nodeSeed, keptNodes } = made;
  if (keptNodes) await lookAtSources(workbook, ["nodes"]);
  const headline = describeTrees(stand);
  const parameters = reader.used();
  return {
    stand,
    seed,
    record: recordOf(standStep, reader, workbook, { headline }, keptNodes ? ["nodes"] : []),
    origin: `Stand seed ${seed}`,
    unwritten: isLeftOut ? { parameters, nodeSeed } : undefined,
    layers: layersOf(made),
    sheets: keptNodes ? [] : [workbook.sheets.find(NODES_SHEET)],
    async alongside() {
      if (!keptNodes) await storeNodes(workbook, made);
      await workbook.log({ action: CREATE_STAND, standSeed: seed, nodeSeed, result: headline, parameters });
    },
  };
}

/** Generates a stand and writes the TreeList, the Nodes and a line of the Run Log. */
export const createStand = action(
  async (session: StepSession, nodeSeed?: number): Promise<NewStand & { current: CurrentStand }> => {
    let workbook = await openForSteps(session);
    const earlier = session.isUpdate ? workbook.latest(CREATE_STAND) : undefined;
    const described = await settleDescription(workbook, session.isUpdate);
    if (described) workbook = await openForSteps(session);
    const { spec, reader } = readStep(standStep, workbook, earlier);
    // It changes no tree, so it is kept out of the stand's record.
    const writesTrees = readChecked(workbook.values, (it) => it.flag(WRITE_TREES));
    reader.finish();
    const { made, record } = await replaceTrees(workbook, async () => {
      const made = await newStand(workbook, spec, nodeSeed);
      // The digests are worked out while the user and Excel answer.
      void digestColumns(made.stand);
      const isLeftOut = !writesTrees || (await askToLeaveOut(workbook, made.stand, session.isUpdate));
      return { made, ...(await replacementFor(workbook, made, reader, isLeftOut)) };
    });
    await workbook.book.flush?.();
    const warnings = [...(described ?? []), ...made.warnings];
    const current = { ...generated(made), warnings };
    session.onDone?.({ result: made, record, current, warnings }, workbook);
    return { ...made, current, warnings };
  },
);

/** Writes the trees that were left out. They are the same stand, so no result goes out of date. */
export const writeTreeList = action(async (session: StepSession): Promise<CurrentStand> => {
  const workbook = await openForSteps(session);
  const { unwritten, layers } = workbook.records.treeList ?? {};
  const record = workbook.latest(CREATE_STAND);
  if (!unwritten || !record)
    throw new InputError("No trees were left out. To fill the TreeList, press Create New Stand.");
  const frame = readChecked(workbook.values, readFrame);
  const { current } = await replaceTrees(workbook, async () => {
    const current = await unwrittenTrees(workbook, unwritten, frame);
    const { stand, seed } = current;
    return { current, stand, seed, record, layers, origin: `Stand seed ${seed}` };
  });
  return current;
});
