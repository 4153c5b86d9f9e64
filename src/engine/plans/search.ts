import type { PlotDesign } from "../geometry/plot-centres";
import { noProgress, type Progress } from "../progress";
import { surveyUnits } from "../surveys/units";
import type { Pool } from "./pool";
import { layoutOf, trialsOn, type Ground, type Outcome, type Trial } from "./trials";

export const PLANNED_DESIGNS = ["Grid", "Random", "Balanced"] as const;
export type DesignKind = (typeof PLANNED_DESIGNS)[number];

/** What a plan must get right: the stand's own verdict, that of a poor and a good stand alike, or a precision. */
export type Aim =
  { kind: "verdict"; truly: "pass" | "fail" } | { kind: "risks"; poor: number; good: number } | { kind: "precision" };

export interface Search {
  ground: Ground;
  aim: Aim;
  certainty: number;
  leastPlots: number;
  mostPlots: number;
  gridAngle: number;
  /** For a plot with its trees, and for a metre of walking. */
  hoursAPlot: number;
  hoursAMetre: number;
}

/** A design with a number of plots, and how it did. */
export interface Tried {
  design: PlotDesign & { kind: DesignKind };
  /** The number that was aimed at. */
  size: number;
  /** The mean number that it lays out at first. */
  plots: number;
  /** On the stand as it is. */
  outcome: Outcome;
  right: number;
  hours: number;
  /** Whether its figures come from fresh repeats on the real trees. */
  isConfirmed: boolean;
}

export function designOf(
  { ground: { block, spec, unit }, gridAngle }: Search,
  kind: DesignKind,
  size: number,
): Tried["design"] {
  if (kind !== "Grid") return { kind, plots: size };
  const exact = Math.sqrt((surveyUnits(block, spec)[unit].ground?.area ?? 0) / size);
  // An interval that can be paced out, rounded down so as to give no fewer plots.
  const parts = exact >= 20 ? 1 : 10;
  return { kind, interval: Math.max(0.1, Math.floor(parts * exact) / parts), angle: gridAngle };
}

/** The trials that judge a design. The first is on the stand as it is. */
export function trialsFor({ aim }: Search, design: PlotDesign, from: number, to: number): Trial[] {
  return [undefined, ...(aim.kind === "risks" ? [aim.poor, aim.good] : [])].map((level) => ({
    design,
    level,
    from,
    to,
  }));
}

export function judged(search: Search, design: Tried["design"], size: number, outcomes: Outcome[]): Tried {
  const { aim, ground, hoursAPlot, hoursAMetre } = search;
  const [outcome, poor, good] = outcomes;
  const right =
    aim.kind === "risks" ? Math.min(1 - poor.pass, good.pass) : outcome[aim.kind === "verdict" ? aim.truly : "precise"];
  const first = layoutOf(ground, design);
  const isStaged = surveyUnits(ground.block, ground.spec)[ground.unit].procedure.standards?.[0].twoStage;
  const plots = design.kind !== "Grid" ? size : isStaged ? first.plots : outcome.plots;
  // A second stage is a second walk, and a walk grows as the root of its plots.
  const walk = first.walk * (1 + (isStaged ? Math.sqrt(Math.max(0, outcome.plots / plots - 1)) : 0));
  return {
    design,
    size,
    plots,
    outcome,
    right,
    hours: outcome.plots * hoursAPlot + walk * hoursAMetre,
    isConfirmed: false,
  };
}

const [QUICK, CAREFUL] = [200, 1200];
/** Fresh repeats then seldom overturn the choice. */
const SPARE = 0.007;

/** Tries more and more plots of one design until they are enough, and then closes in on the fewest. */
function searchDesign(
  { search, pool, kind }: { search: Search; pool: Pool; kind: DesignKind },
  progress: Progress = noProgress,
): Tried[] {
  const { certainty, leastPlots, mostPlots } = search;
  const run = trialsOn(search.ground, pool);
  const tried = new Map<string, Tried>();
  const isEnough = (size: number): boolean => {
    const design = designOf(search, kind, size);
    const attempt = (repeats: number): Tried =>
      judged(
        search,
        design,
        size,
        trialsFor(search, design, 0, repeats).map((trial) => run(trial)),
      );
    const quick = tried.get(JSON.stringify(design)) ?? attempt(QUICK);
    const isClose = !tried.has(JSON.stringify(design)) && Math.abs(quick.right - certainty) < 0.06;
    const found = isClose ? attempt(CAREFUL) : quick;
    tried.set(JSON.stringify(design), found);
    return found.right >= Math.min(0.999, certainty + SPARE);
  };
  let [few, enough] = [leastPlots - 1, leastPlots];
  while (!isEnough(enough)) {
    progress((0.6 * enough) / mostPlots);
    if (enough >= mostPlots) return [...tried.values()];
    [few, enough] = [enough, Math.min(mostPlots, Math.ceil(1.5 * enough))];
  }
  // These only carry the chart on past the answer.
  for (const size of [Math.ceil(1.4 * enough), 12, 20, 30]) if (size > enough) isEnough(Math.min(mostPlots, size));
  while (enough - few > Math.max(1, 0.04 * enough)) {
    const middle = Math.round((few + enough) / 2);
    if (isEnough(middle)) enough = middle;
    else few = middle;
  }
  return [...tried.values()].sort((a, b) => a.size - b.size);
}

export function searchDesigns(
  orders: Parameters<typeof searchDesign>[0][],
  progress: Progress = noProgress,
): Tried[][] {
  return orders.map((order, i) => searchDesign(order, (done) => progress((i + done) / orders.length)));
}
