import { sharedIn } from "../../src/actions/support/split-work";
import { digestOf, standDigest } from "../../src/engine/digest";
import { planSurvey } from "../../src/engine/plans/plan";
import { sessionOn } from "../support/sessions";
import { createStand } from "../../src/index";

let template;

/**
 * Stands in for the planner, which would take most of a run's time. Its numbers of plots follow from all that a plan
 * is made from, so that a plan which outlives any change is caught. Now and then a stratum has no plan.
 */
export async function quickPlan(stand, spec) {
  template ??= await planSurvey(
    createStand({ Stand_MaxX: 20, Stand_MaxY: 20, Stand_Seed: 1 }),
    { ...spec, spec: { ...spec.spec, strata: undefined } },
    sharedIn(sessionOn(null)),
  );
  const [unit] = template.units;
  const names = stand.frame.outline?.strata.map(({ name }) => name) ?? [];
  const units = (names.length > 0 ? names : [undefined]).map((name) => {
    const draw = parseInt(digestOf([standDigest(stand), spec, name]).slice(0, 6), 16);
    const plots = 5 + (draw % 7);
    const best = { ...unit.tried[0], design: { kind: "Random", plots }, plots };
    return { ...unit, name, best: draw % 23 === 0 ? null : best };
  });
  return { ...template, ...spec, units };
}
