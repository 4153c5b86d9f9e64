import { digestOf } from "../engine/digest";
import type { Block } from "../engine/geometry/frame";
import type { Layers } from "../engine/landscape/site-map";
import { EVERY_COLUMN } from "../engine/stand/columns";
import type { Part } from "../figures/card-parts";
import type { PlotSet } from "../figures/stem-map";
import { keptParts } from "../sheets/kept-parts";
import type { Digests, ResultRecord } from "../sheets/result-record";
import { PLOT_KINDS } from "./stem-map";
import { openForSteps } from "./steps/sources";
import { storedPlots } from "./steps/stored-plots";
import { action } from "./support/action";
import { requireTreeList, type CurrentStand } from "./support/current-stand";
import { storedNodes } from "./support/new-stand";
import { OpenWorkbook } from "./support/open-workbook";
import type { BookSession } from "./support/session";

/** The layers that the TreeList was grown on, if the Nodes sheet still holds them. */
async function storedLayers(workbook: OpenWorkbook, { outline }: Block): Promise<Layers | undefined> {
  const grown = workbook.records.treeList?.layers;
  const stored = grown && (await storedNodes(workbook));
  if (!grown || !stored || digestOf(stored.nodes) !== grown.nodesDigest) return undefined;
  const { x, y } = stored.nodes.Terrain;
  const summits = grown.hasListedSummits ? x.map((_, i) => ({ x: x[i], y: y[i] })) : [];
  // The record has only the outline's key.
  const frame = { ...grown.spec.frame, outline: grown.spec.frame.outline?.key === outline?.key ? outline : undefined };
  return { nodes: stored.nodes, spec: { ...grown.spec, frame, Terrain: { ...grown.spec.Terrain, summits } } };
}

async function storedPlotSets(workbook: OpenWorkbook): Promise<PlotSet[]> {
  const plotSets: (PlotSet | null)[] = [];
  for (const kind of PLOT_KINDS) plotSets.push(await storedPlots(workbook, kind));
  return plotSets.filter((set) => set !== null);
}

/** Reads all that the pane's map can show. It writes nothing. */
export const loadStand = action(
  async (session: BookSession): Promise<{ current: CurrentStand; plotSets: PlotSet[] }> => {
    const workbook = await openForSteps(session);
    const current = await requireTreeList(workbook, EVERY_COLUMN);
    // A pasted list has nothing to do with the layers of the stand that it replaced.
    const layers = current.stand.trees.terrainPosition ? await storedLayers(workbook, current.stand.frame) : undefined;
    return { current: { ...current, layers }, plotSets: await storedPlotSets(workbook) };
  },
);

/** Reads what the pane shows of results that were made without it. `seen` are the data as the pane last saw them. */
export const recallResults = action(
  async (
    session: BookSession,
    wanted: ResultRecord[],
    seen: Digests,
  ): Promise<{ parts: (Part[] | null)[]; plotSets: PlotSet[] }> => {
    const workbook = await OpenWorkbook.open(session, { allowBare: true });
    Object.assign(workbook.records.seen, seen);
    return { parts: await keptParts(workbook, wanted), plotSets: await storedPlotSets(workbook) };
  },
);
