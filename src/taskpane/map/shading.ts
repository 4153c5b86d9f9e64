import { useEffect, useState } from "preact/hooks";
import type { Frame } from "../../engine/geometry/frame";
import {
  IN_ASPECT,
  IN_MATRIX,
  IN_SECONDARY,
  IN_SMALL_A,
  IN_SMALL_B,
  IN_SMALL_C,
  terrainPosition,
  type Site,
} from "../../engine/landscape/site";
import type { Layers } from "../../engine/landscape/site-map";
import { channels } from "../../figures/colours";
import type { Pane } from "../pane";
import type { LegendEntry } from "../parts/save-picture";
import { groundInView, type View } from "./view";

/** A picture to lay beneath the trees. */
export interface Shade {
  ground: Frame;
  image: HTMLCanvasElement;
}

export interface LayerStyle {
  legend: LegendEntry[];
  /** An index into the legend, or −1 for no shade. */
  classAt(site: Site): number;
}

const TERRAIN_SHADES = ["#ffffff", "#e9edf3", "#d0d8e5", "#b2bed2", "#93a3bd", "#7385a4"];

const flagged = (label: string, flag: number): LayerStyle => ({
  legend: [{ label, colour: "#b9c4d6", shape: "square" }],
  classAt: (site) => (site & flag ? 0 : -1),
});

/** Shades differ in lightness alone, so that they never compete with the trees' colours. */
export const LAYER_STYLES: Record<string, LayerStyle> = {
  "Terrain position": {
    legend: TERRAIN_SHADES.map((colour, i) => ({ label: `Position ${i + 1}`, colour, shape: "square" })),
    classAt: (site) => terrainPosition(site) - 1,
  },
  "Affected aspect": flagged("Affected aspect", IN_ASPECT),
  "1° matrix": flagged("1° matrix", IN_MATRIX),
  "2° clusters": flagged("2° cluster", IN_SECONDARY),
  "3° patches A": flagged("3° patch A", IN_SMALL_A),
  "3° patches B": flagged("3° patch B", IN_SMALL_B),
  "3° patches C": flagged("3° patch C", IN_SMALL_C),
};

type Raster = { ground: Frame; columns: number; rows: number };

/** `classAt` takes cells row by row from the north-west. */
export function shadeOf(raster: Raster, legend: LegendEntry[], classAt: (cell: number) => number): Shade {
  const { ground, columns, rows } = raster;
  const pixels = new ImageData(columns, rows);
  const bytes = legend.map(({ colour }) => [...channels(colour), 255]);
  for (let cell = 0; cell < columns * rows; cell++) pixels.data.set(bytes[classAt(cell)] ?? [], 4 * cell);
  const canvas = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
  canvas.getContext("2d")?.putImageData(pixels, 0, 0);
  return { ground, image: canvas };
}

const SETTLE_MS = 120;
const MOST_CELLS_A_SIDE = 400;

/** A layer's shade for the ground in view, worked out in a worker once the view has settled. */
export function useLayerShade(
  pane: Pane,
  layers: Layers | undefined,
  style: LayerStyle | undefined,
  view: View | null,
): Shade | null {
  const [made, setMade] = useState<{ shade: Shade; layers: Layers; style: LayerStyle } | null>(null);
  useEffect(() => {
    if (!layers || !style || !view) return;
    let isWanted = true;
    const make = async (): Promise<void> => {
      const ground = groundInView(view, layers.spec.frame);
      const [columns, rows] = [ground.width, ground.height].map((side) =>
        Math.max(1, Math.min(MOST_CELLS_A_SIDE, Math.ceil(side * view.scale))),
      );
      const sites = await pane.jobs.run("siteMap", { layers, ground, columns, rows }, { affinity: "shading" });
      const shade = shadeOf({ ground, columns, rows }, style.legend, (cell) => style.classAt(sites[cell]));
      if (isWanted) setMade({ layers, style, shade });
    };
    const timer = setTimeout(
      () => void make().catch((error: unknown) => pane.activity.fail("The layer could not be shaded", error)),
      SETTLE_MS,
    );
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [pane, layers, style, view]);
  return made && made.layers === layers && made.style === style ? made.shade : null;
}
