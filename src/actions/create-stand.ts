import { digestOf } from "../engine/digest";
import { nodeSettings } from "../parameters/landscape-spec";
import { ParameterReader } from "../parameters/reader";
import { finishNodes, NODES_SHEET, writeNodes } from "../sheets/results/nodes-sheet";
import { Desk } from "./support/open-workbook";
import { newStand, readStandPlan, type NewStand } from "./support/new-stand";
import { askBeforeReplacing, describeTrees, replaceTrees } from "./support/replace-trees";
import type { BookSession } from "./support/session";

export const CREATE_STAND = "Create New Stand";

async function storeNodes(desk: Desk, { nodes, landscape, nodeSeed }: NewStand): Promise<void> {
  const seed = Number(nodeSeed);
  const sheet = await desk.sheets.ensure(NODES_SHEET);
  await writeNodes(desk.book, sheet, nodes);
  desk.records.nodes = { seed, settings: nodeSettings(landscape), digest: digestOf(nodes) };
  await desk.saveRecords();
  await finishNodes(desk.book, sheet, seed);
}

/** Generates a stand and writes the TreeList, the Nodes and a line of the Run Log. */
export async function createStand(session: BookSession, nodeSeed?: number): Promise<NewStand> {
  const desk = await Desk.open(session);
  const reader = new ParameterReader(desk.values);
  const plan = readStandPlan(reader);
  reader.finish();
  const made = await newStand(desk, plan, nodeSeed);
  await askBeforeReplacing(desk);
  await replaceTrees(desk, {
    stand: made.stand,
    seed: made.seed,
    origin: `Stand seed ${made.seed}`,
    sheets: made.keptNodes ? [] : [desk.sheets.find(NODES_SHEET)],
    async alongside() {
      const { landscape, nodes } = made;
      const spec = { ...landscape, Terrain: { ...landscape.Terrain, summits: [] } };
      const layers = { spec, hasListedSummits: landscape.Terrain.summits.length > 0, nodesDigest: digestOf(nodes) };
      if (desk.records.treeList) desk.records.treeList.layers = layers;
      if (!made.keptNodes) await storeNodes(desk, made);
      await desk.log({
        action: CREATE_STAND,
        standSeed: made.seed,
        nodeSeed: made.nodeSeed,
        result: describeTrees(made.stand),
        parameters: reader.used(),
      });
    },
  });
  return made;
}
