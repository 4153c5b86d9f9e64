import type { Frame } from "../engine/geometry/frame";
import type { SpeciesRules } from "../engine/species/classing";
import { withColumns } from "../engine/stand/stand";
import { InputError } from "../faults";
import { PLOT_STYLES, stemMapPage, type MappedTrees, type PlotKind, type PlotSet } from "../figures/stem-map";
import { COLOUR_COLUMNS } from "../figures/tree-classes";
import { readFrame } from "../parameters/landscape-spec";
import { MAP_LIMITS, readMapGround } from "../parameters/pattern-spec";
import { ParameterReader } from "../parameters/reader";
import { readSpeciesRules } from "../parameters/survey-spec";
import { settingCells } from "./set-up";
import type { TreeStep, Warned } from "./steps/step";
import { action } from "./support/action";
import { OpenWorkbook } from "./support/open-workbook";
import { runJob, type BookSession } from "./support/session";

export const PLOT_KINDS: PlotKind[] = ["Survey", "Ripley", "Model"];

export interface MapPlan {
  ground: Frame;
  colourBy: string;
  rules: SpeciesRules;
  plotKinds: PlotKind[];
  most: number;
}

export interface DrawnMap extends Warned {
  mapped: MappedTrees;
  plotSets: PlotSet[];
}

export const readMapPlan = (reader: ParameterReader, most: number): MapPlan => ({
  ground: readMapGround(reader, readFrame(reader)),
  colourBy: reader.text("Map_ColourBy"),
  // They only choose colours, so a species that is in no list is no fault here.
  rules: readSpeciesRules(new ParameterReader(reader.values)),
  plotKinds: PLOT_KINDS.filter((kind) => reader.flag(`Map_${kind}Plots`)),
  most,
});

export const stemMapStep: TreeStep<MapPlan, DrawnMap> = {
  name: "Draw Stem Map",
  result: "the stem map",
  needs: ["trees"],
  read: (reader) => readMapPlan(reader, reader.number("Map_MaxTrees")),
  columns: () => Object.values(COLOUR_COLUMNS),
  async run({ session, current: { stand }, plotsOf }, { plotKinds, ...order }) {
    const key = COLOUR_COLUMNS[order.colourBy];
    if (!stand.trees[key] && stand.count > 0 && key !== "species") {
      const message = `the tree list has no ${order.colourBy} column. Colour by Species, or add that column.`;
      throw new InputError({ parameter: "Map_ColourBy", message });
    }
    const mapped = await runJob(session, "Mapping the trees", "mapTrees", {
      ...order,
      stand: withColumns(stand, [key]),
    });
    const map: DrawnMap = { mapped, plotSets: [], warnings: [] };
    for (const kind of plotKinds) {
      const plots = await plotsOf?.(kind);
      if (plots) map.plotSets.push(plots);
      else map.warnings.push(`${PLOT_STYLES[kind].label} are not shown, since there are none that are up to date.`);
    }
    return map;
  },
  summarise: ({ mapped }) => ({ headline: mapped.title }),
  page: { key: "StemMap", of: ({ mapped, plotSets }) => stemMapPage(mapped, plotSets) },
};

/** Empties the four limit cells, so that the map shows the whole stand. */
export const resetMapLimits = action(async (session: BookSession): Promise<void> => {
  const blanks = MAP_LIMITS.map((name) => ({ name, value: "", source: "Reset limits" }));
  await settingCells(await OpenWorkbook.open(session), blanks)();
});
