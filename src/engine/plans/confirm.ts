import type { ShareWork } from "../experiments/workers";
import { Fieldwork } from "../surveys/fieldwork";
import { inStepWarnings } from "../surveys/grid-in-step";
import { designOf, judged, trialsFor, type Search, type Tried } from "./search";
import { meanOutcome } from "./trials";

/** Past the repeats of any search. */
const FRESH = 1_000_000;

/** A pool cannot show that a grid falls in step with the rows, so such a grid is turned a little more. */
function outOfStep({ stand, unit, figures }: Fieldwork, given: Tried["design"]): Tried["design"] {
  const turned = [0, 3, 7, 11].map((more) => (given.kind === "Grid" ? { ...given, angle: given.angle + more } : given));
  const isSound = (design: Tried["design"]): boolean =>
    inStepWarnings([new Fieldwork(stand, { ...unit, spec: { ...unit.spec, design } }, figures)]).length === 0;
  return turned.find(isSound) ?? given;
}

/** Confirms the cheapest plan on the real trees. One that falls short gets more plots, and competes again. */
export async function confirm(
  work: Fieldwork,
  search: Search,
  tried: Tried[],
  budget: number,
  share: ShareWork,
): Promise<Tried | null> {
  const { ground, certainty, mostPlots } = search;
  for (let round = 1; ; round++) {
    const enough = tried.filter(({ right }) => right >= certainty);
    const next = enough.sort((a, b) => a.hours - b.hours).at(0);
    if (!next || next.isConfirmed) return next ?? null;
    const { size, outcome } = next;
    const design = outOfStep(work, next.design);
    const repeats = Math.round(
      Math.max(500, Math.min(2000, budget / outcome.plots / trialsFor(search, design, 0, 0).length)),
    );
    const sizes: number[] = [];
    const parts = await share("Confirming the plan", "tryOnTrees", repeats, (from, to) => {
      sizes.push(to - from);
      return {
        ground,
        stand: work.stand.stand,
        trials: trialsFor(search, design, round * FRESH + from, round * FRESH + to),
      };
    });
    const outcomes = parts[0].map((_, trial) =>
      meanOutcome(
        parts.map((part) => part[trial]),
        sizes,
      ),
    );
    Object.assign(next, judged(search, design, size, outcomes), { isConfirmed: true });
    const larger = Math.ceil(size * (1.04 + 4 * (certainty - next.right)));
    const bigger = designOf(search, design.kind, larger);
    if (
      next.right >= certainty ||
      larger > mostPlots ||
      tried.some((it) => JSON.stringify(it.design) === JSON.stringify(bigger))
    )
      continue;
    // It is taken on trust until its own turn.
    tried.push({
      ...next,
      design: bigger,
      size: larger,
      right: Infinity,
      hours: (next.hours * larger) / size,
      isConfirmed: false,
    });
  }
}
