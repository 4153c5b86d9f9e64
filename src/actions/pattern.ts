import { bestOf } from "../collections";
import { joinRipleyParts, type RipleyResult, type RipleySpec } from "../engine/spatial/ripley";
import type { SpacingResult } from "../engine/spatial/spacing-distribution";
import { withColumns } from "../engine/stand/stand";
import { ripleyPage, spacingPage } from "../figures/pattern";
import { readRipleySpec } from "../parameters/pattern-spec";
import { counted, shown } from "../wording";
import { pageParts } from "./result-parts";
import type { TreeStep } from "./steps/step";
import { runJob } from "./support/session";
import { splitWork } from "./support/split-work";

export const RIPLEY = "Ripley's K and L";

export const ripleyStep: TreeStep<{ spec: RipleySpec; seed: number }, RipleyResult> = {
  name: RIPLEY,
  result: "Ripley's statistics",
  needs: ["trees"],
  read: (reader) => ({ spec: readRipleySpec(reader), seed: reader.seed("Ripley_Seed") }),
  async run({ session, current }, plan) {
    const order = { stand: withColumns(current.stand, ["species"]), ...plan };
    const parts = await splitWork(session, "Measuring pairs of trees", 1 + plan.spec.simulations, (from, to, options) =>
      session.jobs.run("ripley", { ...order, runs: { from, to } }, options),
    );
    return joinRipleyParts(parts);
  },
  summarise({ plots }) {
    const [{ radius }] = plots;
    return radius === null
      ? { headline: "Whole stand" }
      : { headline: counted(plots.length, "plot"), plots: { radius } };
  },
  parts: (_, page) => pageParts(page),
  page: { key: "Ripley", of: ripleyPage },
};

export const spacingStep: TreeStep<string[], SpacingResult> = {
  name: "Spacing Factor",
  result: "the spacing factors",
  needs: ["trees"],
  read: (reader) => reader.codes("Spacing_Species"),
  run({ session, current }, species) {
    const stand = withColumns(current.stand, ["number", "species", "height"]);
    return runJob(session, "Measuring spacing", "spacing", { stand, species });
  },
  summarise({ classes }) {
    const commonest = bestOf(classes, ({ share }) => share);
    return { headline: `Commonest class: ${commonest.label}, ${shown(commonest.share, "0%")} of points` };
  },
  parts: (_, page) => pageParts(page),
  page: { key: "Spacing", of: spacingPage },
};
