import type { Estimate } from "../estimate";
import type { Point } from "../geometry/frame";
import { drawCentres } from "../geometry/plot-centres";
import { namedStream } from "../random/stream";
import { secondStagePlots } from "./decision";
import type { SurveyUnit } from "./units";

/** Where the Two Stage rule adds plots to a unit's first ones. They are balanced, unless the first were random. */
export function furtherCentres(
  { name = "", hectares, ground, spec: { design }, procedure: { standards } }: SurveyUnit,
  estimates: Record<string, Estimate>,
  firstPlots: number,
  seed: number,
): Point[] {
  if (!standards?.[0].twoStage || !ground) return [];
  if (design.kind === "Listed" && standards[0].twoStage.hasSecondStage) return [];
  const plots = secondStagePlots(standards, { estimates, plots: firstPlots, hectares });
  if (plots === 0) return [];
  const kind = design.kind === "Random" ? "Random" : "Balanced";
  return drawCentres(ground, { kind, plots }, "Survey", namedStream(seed, "further plots", name));
}
