import type { Point } from "../geometry/frame";

/** Something drawn over a plot to show why it scored as it did. */
export type Mark =
  /** The four quadrants round the plot's centre, clockwise from north, each with a word. */
  | { kind: "quadrants"; labels: string[] }
  /** A tree that counts, or one that fails or makes another fail. */
  | { kind: "tree"; tree: number; passes: boolean }
  | { kind: "circle"; tree: number; radius: number }
  | { kind: "sector"; tree: number; radius: number; quadrant: number; passes: boolean }
  | { kind: "line"; tree: number; to: number };

/** One picture of a plot, with sentences that say what it shows. Trees are indexes into the stand. */
export interface PlotView {
  title: string;
  notes: string[];
  marks: Mark[];
}

export interface SeenTree extends Point {
  tree: number;
  name: string;
  /** CONIFER or BROADLEAF. */
  group: number;
  inPlot: boolean;
}

export interface PlotExplanation extends Point {
  radius: number;
  reach: number;
  /** The counted trees in and round the plot. */
  trees: SeenTree[];
  views: PlotView[];
}
