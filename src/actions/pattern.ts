import { joinRipleyParts, type RipleyResult, type RipleySpec } from "../engine/spatial/ripley";
import type { SpacingResult } from "../engine/spatial/spacing-distribution";
import { withColumns } from "../engine/stand/stand";
import { ripleyPage, spacingPage } from "../figures/pattern";
import { readRipleySpec } from "../parameters/pattern-spec";
import type { ParameterReader } from "../parameters/reader";
import { counted, shown } from "../wording";
import { action } from "./support/action";
import { onTreeList, type CurrentStand, type OnStand } from "./support/current-stand";
import type { Inputs } from "./support/open-workbook";
import { locatingFaults } from "./support/locate-faults";
import { runJob, type BookSession } from "./support/session";
import { splitWork } from "./support/split-work";
import { page, writeResult } from "./support/write-result";
import { notePlots } from "./support/stored-plots";

export const RIPLEY = "Ripley's K and L";
export const SPACING = "Spacing Factor";

export interface RipleyPlan {
  spec: RipleySpec;
  seed: number;
}

export const readRipleyPlan = (reader: ParameterReader): RipleyPlan => ({
  spec: readRipleySpec(reader),
  seed: reader.seed("Ripley_Seed"),
});
export const readSpacingPlan = (reader: ParameterReader): string[] => reader.codes("Spacing_Species");

export async function measureRipley(
  { session, values }: Inputs,
  { stand }: CurrentStand,
  plan: RipleyPlan,
): Promise<RipleyResult> {
  const order = { stand: withColumns(stand, ["species"]), ...plan };
  const parts = splitWork(session, "Measuring pairs of trees", 1 + plan.spec.simulations, (from, to, options) =>
    session.jobs.run("ripley", { ...order, runs: { from, to } }, options),
  );
  return joinRipleyParts(await locatingFaults(parts, values));
}

export function measureSpacing(
  { session, values }: Inputs,
  current: CurrentStand,
  species: string[],
): Promise<SpacingResult> {
  const stand = withColumns(current.stand, ["number", "species", "height"]);
  return locatingFaults(
    runJob(session, "Measuring spacing", "spacing", { stand, species }),
    values,
    current.locateTree,
  );
}

export const runRipley = action(async (session: BookSession, known?: CurrentStand): Promise<OnStand<RipleyResult>> => {
  const { workbook, current, plan, parameters } = await onTreeList(session, readRipleyPlan, known);
  const result = await measureRipley(workbook, current, plan);
  const [{ radius }] = result.plots;
  notePlots(workbook, "Ripley", radius);
  const log = {
    action: RIPLEY,
    plotSeed: plan.seed,
    result: radius === null ? "Whole stand" : counted(result.plots.length, "plot"),
    parameters,
  };
  const refused = await writeResult(workbook, current, log, page("Ripley", ripleyPage(result), result.warnings));
  return { current, result, warnings: [...result.warnings, ...refused] };
});

export const runSpacing = action(
  async (session: BookSession, known?: CurrentStand): Promise<OnStand<SpacingResult>> => {
    const { workbook, current, plan, parameters } = await onTreeList(session, readSpacingPlan, known);
    const result = await measureSpacing(workbook, current, plan);
    const commonest = result.classes.reduce((a, b) => (b.share > a.share ? b : a));
    const log = {
      action: SPACING,
      result: `Commonest class: ${commonest.label}, ${shown(commonest.share, "0%")} of points`,
      parameters,
    };
    const refused = await writeResult(workbook, current, log, page("Spacing", spacingPage(result), result.warnings));
    return { current, result, warnings: [...result.warnings, ...refused] };
  },
);
