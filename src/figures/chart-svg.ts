import type { Cell } from "../cells/cell";
import { escapedXml, shown } from "../wording";
import type { Axis, DataColumn, Figure, Series } from "./figure";
import { scaleFor, ticks, type Scale } from "./scale";

const WIDTH = 280;
const MARGINS = { left: 44, right: 8, top: 8, bottom: 36 };

type Spot = [number, number] | null;

function valuesOf({ rows }: Series, { values }: DataColumn): Cell[] {
  return rows ? values.slice(rows.first, rows.first + rows.count) : values;
}

const tickLabel = ({ numberFormat = "General" }: Axis, value: number): string =>
  numberFormat === "General" ? String(value) : shown(value, numberFormat);

const short = (value: number): number => Number(value.toFixed(1));

const text = (place: string, anchor: string, words: Cell): string =>
  `<text ${place} text-anchor="${anchor}">${escapedXml(String(words))}</text>`;

function lineAndMarkers({ colour: given, line, marker }: Series, spots: Spot[]): string {
  // A figure may have come from a workbook.
  const colour = escapedXml(given);
  const path = spots.map((spot, i) => (spot ? `${spots[i - 1] ? "L" : "M"}${spot.join(" ")}` : "")).join("");
  const stroke = line === "solid" ? 'stroke-width="2"' : 'stroke-dasharray="4 3"';
  const radius = short(Math.min(2.5, 0.6 * (marker?.size ?? 0)));
  return [
    line ? `<path d="${path}" fill="none" stroke="${colour}" ${stroke}/>` : "",
    ...spots.map((spot) =>
      marker && spot ? `<circle cx="${spot[0]}" cy="${spot[1]}" r="${radius}" fill="${colour}"/>` : "",
    ),
  ].join("");
}

/** A figure as an element for a page, without its title and legend. Axes, grid and text take the page's colour. */
export function chartSvg({ title, xAxis, yAxis, series, kind }: Figure, height = 180): string {
  const [left, right, top, bottom] = [MARGINS.left, WIDTH - MARGINS.right, MARGINS.top, height - MARGINS.bottom];
  const classes = kind === "column" ? valuesOf(series[0], series[0].x) : null;
  const all = (axis: "x" | "y"): Cell[] => series.flatMap((it) => valuesOf(it, it[axis]));
  const xScale = classes
    ? { min: -0.5, max: classes.length - 0.5, step: Math.ceil(classes.length / 5) }
    : { ...scaleFor(all("x")), ...xAxis };
  const yScale = { ...scaleFor(all("y")), ...yAxis };
  const share = ({ min, max }: Scale, value: number): number => (value - min) / (max - min);
  const across = (x: number): number => short(left + share(xScale, x) * (right - left));
  const down = (y: number): number => short(bottom - share(yScale, y) * (bottom - top));
  const spotsOf = (it: Series): Spot[] => {
    const xs = valuesOf(it, it.x);
    return valuesOf(it, it.y).map((y, i) =>
      typeof y === "number" ? [across(classes ? i : Number(xs[i])), down(y)] : null,
    );
  };
  const bars = (it: Series, index: number): string[] => {
    const width = (0.8 * (across(1) - across(0))) / series.length;
    const base = down(Math.min(yScale.max, Math.max(0, yScale.min)));
    return spotsOf(it).map((spot) =>
      spot
        ? `<rect x="${short(spot[0] + (index - series.length / 2) * width)}" y="${Math.min(base, spot[1])}" width="${short(width)}" height="${short(Math.abs(base - spot[1]))}" fill="${escapedXml(it.colour)}"/>`
        : "",
    );
  };
  const xLabel = (x: number): Cell => (classes ? classes[x] : tickLabel(xAxis, x));
  return [
    `<svg viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${escapedXml(`${title}: ${yAxis.title} against ${xAxis.title}`)}" font-size="10" fill="currentColor">`,
    ...ticks(yScale).flatMap((y) => [
      `<path d="M${left} ${down(y)}H${right}" stroke="currentColor" stroke-opacity="${y === 0 ? 0.7 : 0.14}"/>`,
      text(`x="${left - 4}" y="${short(down(y) + 3)}"`, "end", tickLabel(yAxis, y)),
    ]),
    ...ticks(xScale).map((x) =>
      text(`x="${across(x)}" y="${bottom + 14}"`, x === xScale.max ? "end" : "middle", xLabel(x)),
    ),
    text(`x="${(left + right) / 2}" y="${height - 5}"`, "middle", xAxis.title),
    text(`transform="translate(9 ${(top + bottom) / 2}) rotate(-90)"`, "middle", yAxis.title),
    ...series.flatMap((it, i) => (classes ? bars(it, i) : lineAndMarkers(it, spotsOf(it)))),
    "</svg>",
  ].join("");
}
