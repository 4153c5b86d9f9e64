import { counted, plain, shown } from "../../wording";
import type { Point } from "../geometry/frame";
import { stratumFinder } from "../geometry/regions";
import type { Mark, PlotExplanation, PlotView } from "./explanation";
import { fieldworkOn } from "./fieldwork";
import type { Procedure, SurveyMethod, Tally } from "./method";
import { surveyMethod } from "./methods";
import type { SurveyOrder } from "./survey";

const passing = (tree: number): Mark => ({ kind: "tree", tree, passes: true });

/** The views that any survey gets from its tally: each set of trees that it picked, or else the trees that it credited. */
function tallyViews(
  { measures }: SurveyMethod,
  { spacing }: Procedure,
  { values, credited, selected, upperBounds }: Tally,
): PlotView[] {
  const score = (value: number, format: string): string =>
    format.endsWith("%") ? shown(value, "0%") : plain(Number(value.toFixed(2)));
  const scores = measures.map(({ label, format }, i) => `${label} ${score(values[i], format)}`).join(", ");
  if (!selected) return [{ title: "Trees counted", notes: [`${scores}.`], marks: credited.map(passing) }];
  return measures
    .filter(({ key }) => selected[key])
    .sort(
      (a, b) =>
        selected[b.key].length - selected[a.key].length ||
        +(selected[b.key] === credited) - +(selected[a.key] === credited),
    )
    .map(({ key, label }) => ({
      title: `${label.replace("/ha", "")}: ${counted(selected[key].length, "tree")}`,
      notes: [
        `${scores}.`,
        ...(spacing
          ? [
              `Picked trees are at least ${plain(spacing)} m apart, so their circles of ${plain(spacing / 2)} m never overlap.`,
            ]
          : []),
        ...(upperBounds?.[key] ? [`This set is not proven the largest. There may be up to ${upperBounds[key]}.`] : []),
      ],
      marks: selected[key].flatMap((tree): Mark[] => [
        passing(tree),
        ...(spacing ? [{ kind: "circle" as const, tree, radius: spacing / 2 }] : []),
      ]),
    }));
}

function missedView(missed: number[]): PlotView {
  return {
    title: `Missed: ${counted(missed.length, "tree")}`,
    notes: ["The surveyor did not see these trees, so they neither count nor compete."],
    marks: missed.map((tree) => ({ kind: "tree", tree, passes: false })),
  };
}

/** Works one plot again, and shows the working. */
export function inspectPlot({ stand, spec, centre, seed }: SurveyOrder & { centre: Point }): PlotExplanation {
  const work = fieldworkOn(stand, spec)[stratumFinder(stand.frame)(centre.x, centre.y)];
  const { procedure, stand: ready } = work;
  const { radius, reach } = procedure;
  const plot = work.plotAt(centre, seed);
  const inPlot = new Set(ready.near(centre.x, centre.y, radius));
  const seen = new Set(plot.near(centre.x, centre.y, reach));
  const missed = ready.near(centre.x, centre.y, reach).filter((tree) => !seen.has(tree));
  const trees = ready.near(centre.x, centre.y, Math.SQRT2 * (reach + 1)).map((tree) => ({
    tree,
    x: ready.x[tree],
    y: ready.y[tree],
    name: ready.describe(tree),
    group: ready.group[tree],
    inPlot: inPlot.has(tree),
  }));
  const views = [
    ...(procedure.explain?.(plot) ?? tallyViews(surveyMethod(spec.type), procedure, procedure.tally(plot))),
    ...(procedure.explainMore?.(plot) ?? []),
    ...(spec.surveyor.missedShare > 0 ? [missedView(missed)] : []),
  ];
  return { ...centre, radius, reach, trees, views };
}
