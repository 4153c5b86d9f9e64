import type { Point } from "../geometry/frame";
import { drawCentres } from "../geometry/plot-centres";
import { namedStream } from "../random/stream";
import { estimatesOf, type PlotValues } from "./compile";
import { secondStagePlots } from "./decision";
import type { Fieldwork } from "./fieldwork";

/** Where the Two Stage rule adds plots to a unit's first ones. They are balanced, unless the first were random. */
export function furtherCentres(
  { unit, figures }: Pick<Fieldwork, "unit" | "figures">,
  first: PlotValues[],
  seed: number,
): Point[] {
  const { name = "", hectares, ground, spec } = unit;
  const { standards } = unit.procedure;
  if (!standards?.[0].twoStage || !ground) return [];
  if (spec.design.kind === "Listed" && standards[0].twoStage.hasSecondStage) return [];
  const plots = secondStagePlots(standards, {
    estimates: estimatesOf(figures, first, spec),
    plots: first.length,
    hectares,
  });
  if (plots === 0) return [];
  const kind = spec.design.kind === "Random" ? "Random" : "Balanced";
  return drawCentres(ground, { kind, plots }, "Survey", namedStream(seed, "further plots", name));
}
