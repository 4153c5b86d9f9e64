import { digestOf } from "../engine/digest";
import type { Block, Frame } from "../engine/geometry/frame";
import type { Layers } from "../engine/landscape/site-map";
import { EVERY_COLUMN } from "../engine/stand/columns";
import { withColumns, type ColumnKey } from "../engine/stand/stand";
import { InputError } from "../faults";
import { PLOT_STYLES, stemMapPage, type MappedTrees, type PlotKind, type PlotSet } from "../figures/stem-map";
import { COLOUR_COLUMNS } from "../figures/tree-classes";
import { readFrame } from "../parameters/landscape-spec";
import { withOverrides } from "../parameters/overrides";
import { MAP_LIMITS, readMapGround } from "../parameters/pattern-spec";
import { ParameterReader, whereIs } from "../parameters/reader";
import { readSpeciesRules } from "../parameters/survey-spec";
import { writeOverrides } from "../sheets/parameter-cells";
import { action } from "./support/action";
import { onTreeList, requireTreeList, type CurrentStand, type OnStand } from "./support/current-stand";
import { OpenWorkbook, type Inputs } from "./support/open-workbook";
import { storedNodes } from "./support/new-stand";
import { runJob, type BookSession } from "./support/session";
import { page, writeResult } from "./support/write-result";
import { storedPlots } from "./support/stored-plots";

export const STEM_MAP = "Draw Stem Map";
export const MAP_COLUMNS: ColumnKey[] = Object.values(COLOUR_COLUMNS);
const PLOT_KINDS: PlotKind[] = ["Survey", "Ripley", "Model"];

export interface MapPlan {
  ground: Frame;
  colourBy: string;
  plotKinds: PlotKind[];
}

export function readMapPlan(reader: ParameterReader): MapPlan {
  return {
    ground: readMapGround(reader, readFrame(reader)),
    colourBy: reader.text("Map_ColourBy"),
    plotKinds: PLOT_KINDS.filter((kind) => reader.flag(`Map_${kind}Plots`)),
  };
}

export const readChartPlan = (reader: ParameterReader): MapPlan & { most: number } => ({
  ...readMapPlan(reader),
  most: reader.number("Map_MaxTrees"),
});

export function chooseTrees(
  { session, values }: Inputs,
  { stand }: CurrentStand,
  { ground, colourBy }: MapPlan,
  most: number,
): Promise<MappedTrees> {
  const key = COLOUR_COLUMNS[colourBy];
  if (!stand.trees[key] && stand.count > 0 && key !== "species") {
    const message = `the tree list has no ${colourBy} column. Colour by Species, or add that column.`;
    throw new InputError({ parameter: "Map_ColourBy", ...whereIs(values, "Map_ColourBy"), message });
  }
  const rules = readSpeciesRules(new ParameterReader(values));
  return runJob(session, "Mapping the trees", "mapTrees", {
    stand: withColumns(stand, [key]),
    ground,
    colourBy,
    rules,
    most,
  });
}

async function plotsOf(workbook: OpenWorkbook, kinds: PlotKind[], standDigest: string): Promise<PlotSet[]> {
  const sets: (PlotSet | null)[] = [];
  for (const kind of kinds) sets.push(await storedPlots(workbook, kind, standDigest));
  return sets.filter((set) => set !== null);
}

export const drawStemMap = action(async (session: BookSession, known?: CurrentStand): Promise<OnStand<MappedTrees>> => {
  const { workbook, current, plan, parameters } = await onTreeList(session, readChartPlan, known, () => MAP_COLUMNS);
  const result = await chooseTrees(workbook, current, plan, plan.most);
  const plotSets = await plotsOf(workbook, plan.plotKinds, current.digest);
  const absent = plan.plotKinds.filter((kind) => !plotSets.some((set) => set.kind === kind));
  const warnings = absent.map(
    (kind) => `${PLOT_STYLES[kind].label} are not shown, since none has been laid out on this stand.`,
  );
  const log = { action: STEM_MAP, result: result.title, parameters };
  const refused = await writeResult(workbook, current, log, page("StemMap", stemMapPage(result, plotSets), warnings));
  return { current, result, warnings: [...warnings, ...refused] };
});

/** Empties the four limit cells, so that the map shows the whole stand. */
export const resetMapLimits = action(async (session: BookSession): Promise<void> => {
  const { book, values } = await OpenWorkbook.open(session);
  await writeOverrides(
    book,
    withOverrides(
      values,
      MAP_LIMITS.map((name) => ({ name, value: "", source: "Reset limits" })),
    ),
  );
});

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

/** Reads all that the pane's map can show. It writes nothing. */
export const loadStand = action(
  async (session: BookSession): Promise<{ current: CurrentStand; plotSets: PlotSet[] }> => {
    const workbook = await OpenWorkbook.open(session);
    const reader = new ParameterReader(workbook.values);
    const frame = readFrame(reader);
    reader.finish();
    const current = await requireTreeList(workbook, frame, EVERY_COLUMN);
    // A pasted list has nothing to do with the layers of the stand that it replaced.
    const layers = current.stand.trees.terrainPosition ? await storedLayers(workbook, current.stand.frame) : undefined;
    return { current: { ...current, layers }, plotSets: await plotsOf(workbook, PLOT_KINDS, current.digest) };
  },
);
