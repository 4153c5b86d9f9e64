import { sumOf } from "../collections";
import { HECTARE, hectares, type Block, type Frame, type Ring } from "../engine/geometry/frame";
import { cut, escapedXml, plain } from "../wording";
import { OUTLINE_COLOUR, strataLabels, UNREACHED, unreachedOn, type Unreached } from "./map-ground";
import { roundLength, ticks } from "./scale";
import { PLOT_STYLES, withRoomForAxes, type MappedTrees, type PlotSet } from "./stem-map";

const SIDE = 800;
const MARGINS = { left: 84, top: 48, right: 190, bottom: 56 };

const label = (x: number, y: number, text: string, more = ""): string =>
  `<text x="${x}" y="${y}"${more}>${escapedXml(text)}</text>`;
const CENTRED = ' text-anchor="middle"';

/** Turns metres into the drawing's units, at one scale on both axes. */
class Page {
  readonly scale: number;
  readonly width: number;
  readonly height: number;

  constructor(
    readonly ground: Frame,
    readonly side: number,
  ) {
    this.scale = side / Math.max(ground.width, ground.height);
    this.width = this.length(ground.width);
    this.height = this.length(ground.height);
  }

  length = (metres: number): number => Number((metres * this.scale).toFixed(2));
  across = (x: number): number => this.length(x - this.ground.x);
  down = (y: number): number => this.length(this.ground.y + this.ground.height - y);
}

function axes({ ground, side, width, height, across, down }: Page): string[] {
  const step = roundLength(Math.max(ground.width, ground.height) / (side < SIDE ? 2.5 : 4));
  return [
    `<rect width="${width}" height="${height}" fill="none" stroke="#616161"/>`,
    ...ticks({ min: ground.x, max: ground.x + ground.width, step }).map(
      (x) =>
        `<path d="M${across(x)} ${height}v5" stroke="#616161"/>${label(across(x), height + 20, String(x), CENTRED)}`,
    ),
    ...ticks({ min: ground.y, max: ground.y + ground.height, step }).map(
      (y) => `<path d="M0 ${down(y)}h-5" stroke="#616161"/>${label(-8, down(y) + 4, String(y), ' text-anchor="end"')}`,
    ),
    label(width / 2, height + 42, "X (m)", CENTRED),
    label(-height / 2, -68, "Y (m)", `${CENTRED} transform="rotate(-90)"`),
  ];
}

const plotPaint = ({ kind }: PlotSet): string =>
  `fill="none" stroke="${PLOT_STYLES[kind].colour}" stroke-width="1.5" stroke-dasharray="${PLOT_STYLES[kind].dash.join(" ") || "none"}"`;

const UNREACHED_PAINT = `fill="${UNREACHED.colour}" fill-opacity="${UNREACHED.opacity}"`;

function outline({ across, down }: Page, block: Block, unreached: Unreached | null): string[] {
  if (!block.outline) return [];
  const { rings, strata } = block.outline;
  const path = (some: Ring[], paint: string): string =>
    `<path ${paint} d="${some.map((ring) => `M${ring.map(({ x, y }) => `${across(x)} ${down(y)}`).join(" ")}Z`).join("")}"/>`;
  const line = (width: number): string =>
    `fill="none" stroke="${OUTLINE_COLOUR}" stroke-width="${width}" stroke-linejoin="round"`;
  return [
    ...(unreached ? [path([...rings, ...unreached.rings], `${UNREACHED_PAINT} fill-rule="evenodd"`)] : []),
    ...strata.map((stratum) => path(stratum.rings, line(1))),
    path(rings, line(2)),
  ];
}

/** Names go over a white copy of themselves, so that they can be read among the trees. */
function strataNames({ across, down, side }: Page, block: Block): string[] {
  return strataLabels(block).flatMap(({ name, x, y }) => {
    const text = side < SIDE ? cut(name, 12) : name;
    return [' stroke="#fff" stroke-width="5" stroke-linejoin="round"', ""].map((halo) =>
      label(across(x), Math.round(down(y) + 6), text, `${CENTRED} font-size="17" font-weight="600"${halo}`),
    );
  });
}

/** The north arrow, scale bar and legend. */
function key(page: Page, { classes }: MappedTrees, plotSets: PlotSet[], unreached: Unreached | null): string[] {
  const metres = roundLength(150 / page.scale);
  const entries = [
    ...classes.map((it) => ({ text: it.label, paint: `fill="${it.colour}"` })),
    ...plotSets.map((set) => ({ text: PLOT_STYLES[set.kind].label, paint: plotPaint(set) })),
    ...(unreached ? [{ text: unreached.label, paint: UNREACHED_PAINT }] : []),
  ];
  return [
    `<g transform="translate(${page.width + 24} 0)">`,
    `<path d="M8 16l8 24l-8 -6l-8 6z"/>${label(8, 11, "N", CENTRED)}`,
    `<path d="M0 72v6h${page.length(metres)}v-6" fill="none" stroke="#242424"/>${label(0, 66, `${plain(metres)} m`)}`,
    ...entries.map(
      ({ text, paint }, i) => `<circle cx="6" cy="${106 + 22 * i}" r="6" ${paint}/>${label(20, 110 + 22 * i, text)}`,
    ),
    "</g>",
  ];
}

/** The stem map as a drawing, with plots at their true size. On a small one, trees are faint and plots have a least size, so that they stand out. */
export function stemMapSvg(mapped: MappedTrees, plotSets: PlotSet[], side = SIDE): string {
  const page = new Page(withRoomForAxes(mapped.ground), side);
  const faint = side < SIDE ? ' opacity="0.55"' : "";
  const { across, down, length } = page;
  const trees = sumOf(mapped.classes, ({ x }) => x.length);
  const { block, ground } = mapped;
  const area = Math.min(ground.width * ground.height, block.outline ? hectares(block) * HECTARE : Infinity);
  const dot = Math.min(7, Math.max(1, 0.55 * page.scale * Math.sqrt(area / (trees + 1))));
  const unreached = unreachedOn(block, plotSets);
  const width = MARGINS.left + page.width + MARGINS.right;
  const keyHeight = 110 + 22 * (mapped.classes.length + plotSets.length + (unreached ? 1 : 0));
  const height = MARGINS.top + Math.max(page.height, keyHeight) + MARGINS.bottom;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="Segoe UI, Arial, sans-serif" font-size="13" fill="#242424">`,
    `<title>Stem map</title><rect width="100%" height="100%" fill="#fff"/><g transform="translate(${MARGINS.left} ${MARGINS.top})">`,
    label(0, -16, mapped.title, ' font-size="16" font-weight="600"'),
    `<clipPath id="ground"><rect width="${page.width}" height="${page.height}"/></clipPath><g clip-path="url(#ground)">`,
    // Each tree is a line of no length with round ends, which is a fraction of the size of a circle element.
    ...mapped.classes.map(
      ({ colour, x, y }) =>
        `<path${faint} stroke="${colour}" stroke-width="${dot.toFixed(2)}" stroke-linecap="round" d="${x.map((at, i) => `M${across(at)} ${down(y[i])}h0`).join("")}"/>`,
    ),
    ...outline(page, block, unreached),
    ...plotSets.map(
      (set) =>
        `<g ${plotPaint(set)}>${set.centres.map(({ x, y }) => `<circle cx="${across(x)}" cy="${down(y)}" r="${Math.max(side < SIDE ? 2.5 : 0, length(set.radius))}"/>`).join("")}</g>`,
    ),
    ...strataNames(page, block),
    "</g>",
    ...axes(page),
    ...key(page, mapped, plotSets, unreached),
    "</g></svg>\n",
  ].join("\n");
}
