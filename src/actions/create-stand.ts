import { digestOf } from "../engine/digest";
import { nodeSettings } from "../parameters/landscape-spec";
import { ParameterReader } from "../parameters/reader";
import { finishNodes, NODES_SHEET, writeNodes } from "../sheets/results/nodes-sheet";
import { groundRecord } from "../sheets/results/tree-list";
import { action } from "./support/action";
import { OpenWorkbook } from "./support/open-workbook";
import { newStand, readStandPlan, type NewStand } from "./support/new-stand";
import { askBeforeReplacing, describeTrees, replaceTrees } from "./support/replace-trees";
import type { BookSession } from "./support/session";
import { fingerprints } from "./support/stale-inputs";

export const CREATE_STAND = "Create New Stand";

async function storeNodes(workbook: OpenWorkbook, { nodes, landscape, nodeSeed }: NewStand): Promise<void> {
  const seed = Number(nodeSeed);
  const sheet = await workbook.sheets.ensure(NODES_SHEET);
  await writeNodes(workbook.book, sheet, nodes);
  workbook.records.nodes = { seed, settings: nodeSettings(landscape), digest: digestOf(nodes) };
  await workbook.saveRecords();
  await finishNodes(workbook.book, sheet, seed);
}

/** Generates a stand and writes the TreeList, the Nodes and a line of the Run Log. */
export const createStand = action(async (session: BookSession, nodeSeed?: number): Promise<NewStand> => {
  const workbook = await OpenWorkbook.open(session);
  const reader = new ParameterReader(workbook.values);
  const plan = readStandPlan(reader);
  reader.finish();
  const made = await newStand(workbook, plan, nodeSeed);
  await askBeforeReplacing(workbook);
  await replaceTrees(workbook, {
    stand: made.stand,
    seed: made.seed,
    origin: `Stand seed ${made.seed}`,
    sheets: made.keptNodes ? [] : [workbook.sheets.find(NODES_SHEET)],
    async alongside() {
      const { landscape, nodes } = made;
      const spec = {
        ...landscape,
        frame: groundRecord(landscape.frame).frame,
        Terrain: { ...landscape.Terrain, summits: [] },
      };
      const layers = { spec, hasListedSummits: landscape.Terrain.summits.length > 0, nodesDigest: digestOf(nodes) };
      Object.assign(workbook.records.treeList ?? {}, { layers, grownWith: fingerprints(reader.used()) });
      if (!made.keptNodes) await storeNodes(workbook, made);
      await workbook.log({
        action: CREATE_STAND,
        standSeed: made.seed,
        nodeSeed: made.nodeSeed,
        result: describeTrees(made.stand),
        parameters: reader.used(),
      });
    },
  });
  return made;
});
