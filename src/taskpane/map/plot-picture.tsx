import type { JSX } from "preact";
import type { Point } from "../../engine/geometry/frame";
import type { Mark, PlotExplanation, PlotView, SeenTree } from "../../engine/surveys/explanation";
import { CONIFER } from "../../engine/surveys/plot";
import { MAIN_COLOUR, SECOND_COLOUR } from "../../figures/colours";
import { roundLength } from "../../figures/scale";

const HALF = 140;
const CONIFER_COLOUR = "#243054";
const BROADLEAF_COLOUR = "#E69F00";
/** Each quadrant's direction on the page, clockwise from north-east. */
const CORNERS = [
  [1, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
];
const toneOf = (passes: boolean): string => (passes ? MAIN_COLOUR : SECOND_COLOUR);
const strokeOf = (passes: boolean): object => ({
  stroke: toneOf(passes),
  ...(!passes && { "stroke-dasharray": "3 2" }),
});

interface Page {
  scale: number;
  /** The plot's radius on the page. */
  radius: number;
  at(tree: number): Point;
}

function MarkShape({ mark, page }: { mark: Mark; page: Page }): JSX.Element {
  if (mark.kind === "quadrants") {
    return (
      <g data-mark="quadrants">
        <path d={`M${-page.radius} 0H${page.radius}M0 ${-page.radius}V${page.radius}`} stroke="#242424" />
        {mark.labels.map((label, i) => (
          <text
            class="quadrant"
            x={CORNERS[i][0] * (HALF - 4)}
            y={CORNERS[i][1] * (HALF - 22) + 4}
            text-anchor={i < 2 ? "end" : "start"}
          >
            {label}
          </text>
        ))}
      </g>
    );
  }
  const { x, y } = page.at(mark.tree);
  if (mark.kind === "line") {
    const to = page.at(mark.to);
    return <path data-mark="line" d={`M${x} ${y}L${to.x} ${to.y}`} stroke={SECOND_COLOUR} stroke-width={1.5} />;
  }
  if (mark.kind === "tree")
    return <circle data-mark="tree" cx={x} cy={y} r={7} fill="none" stroke-width={2} {...strokeOf(mark.passes)} />;
  const size = mark.radius * page.scale;
  if (mark.kind === "circle")
    return (
      <circle data-mark="circle" cx={x} cy={y} r={size} fill={MAIN_COLOUR} fill-opacity={0.12} stroke={MAIN_COLOUR} />
    );
  const [east, south] = CORNERS[mark.quadrant];
  const sector = `M${x} ${y}v${south * size}A${size} ${size} 0 0 ${east === south ? 0 : 1} ${x + east * size} ${y}z`;
  return (
    <path data-mark="sector" d={sector} fill={toneOf(mark.passes)} fill-opacity={0.14} {...strokeOf(mark.passes)} />
  );
}

/** Shape tells conifer from broadleaf as well as colour. Trees outside the plot are faint. */
function TreeShape({ tree, at: { x, y } }: { tree: SeenTree; at: Point }): JSX.Element {
  const title = <title>{tree.name}</title>;
  const opacity = tree.inPlot ? 1 : 0.45;
  if (tree.group === CONIFER)
    return (
      <path d={`M${x} ${y - 4.5}l4 7h-8z`} fill={CONIFER_COLOUR} opacity={opacity}>
        {title}
      </path>
    );
  return (
    <circle cx={x} cy={y} r={3} fill={BROADLEAF_COLOUR} opacity={opacity}>
      {title}
    </circle>
  );
}

export function PlotPicture({ plot, view }: { plot: PlotExplanation; view: PlotView }): JSX.Element {
  const byIndex = new Map(plot.trees.map((tree) => [tree.tree, tree]));
  const reachOf = (mark: Mark): number => {
    const tree = "radius" in mark ? byIndex.get(mark.tree) : undefined;
    return tree && "radius" in mark ? Math.max(Math.abs(tree.x - plot.x), Math.abs(tree.y - plot.y)) + mark.radius : 0;
  };
  const scale = (HALF - 4) / view.marks.reduce((most, mark) => Math.max(most, reachOf(mark)), 1.25 * plot.radius);
  const place = ({ x, y }: Point): Point => ({ x: (x - plot.x) * scale, y: (plot.y - y) * scale });
  const page: Page = { scale, radius: plot.radius * scale, at: (tree) => place(byIndex.get(tree) ?? plot) };
  const metres = roundLength(60 / scale);
  const viewBox = `${-HALF} ${-HALF} ${2 * HALF} ${2 * HALF}`;
  return (
    <svg class="plot" viewBox={viewBox} role="img" aria-label={`${view.title}. North is up.`}>
      <circle r={page.radius} fill="#ffffff" stroke="#242424" stroke-width={1.5} />
      {view.marks.map((mark) => (
        <MarkShape mark={mark} page={page} />
      ))}
      {[...plot.trees]
        .sort((a, b) => b.group - a.group)
        .map((tree) => (
          <TreeShape tree={tree} at={place(tree)} />
        ))}
      <path d={`M${6 - HALF} ${HALF - 5}h${metres * scale}`} stroke="#242424" stroke-width={2} />
      <text x={10 - HALF + metres * scale} y={HALF - 2}>
        {metres} m
      </text>
    </svg>
  );
}
