import { HECTARE, hectares } from "../geometry/frame";
import { stratumFinder } from "../geometry/regions";
import type { Stand } from "../stand/stand";
import { fieldworkOn } from "../surveys/fieldwork";
import type { SurveySpec } from "../surveys/spec";

/** Each figure from every tree, up to the very edge: of the block, and then of each unit. null for a survey that has none. */
export function censusOf({ stand, spec }: { stand: Stand; spec: SurveySpec }): (number | null)[][] | null {
  const work = fieldworkOn(stand, spec);
  const [{ procedure, stand: ready }] = work;
  if (!procedure.census) return null;
  const stratumAt = stratumFinder(stand.frame);
  const byUnit = work.map((): number[] => []);
  ready.group.forEach((isCounted, tree) => isCounted && byUnit[stratumAt(ready.x[tree], ready.y[tree])].push(tree));
  const areas = [hectares(stand.frame), ...work.map(({ unit }) => unit.hectares)];
  return [byUnit.flat(), ...byUnit].map((trees, i) => {
    const { values = [], weights } = procedure.census?.({ stand: ready, trees }, areas[i] * HECTARE) ?? {};
    return values.map((value, figure) => (weights?.[figure] === 0 ? null : value / (weights?.[figure] ?? 1)));
  });
}
