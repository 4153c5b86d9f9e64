import { absoluteReference } from "../../cells/area";
import type { Axis } from "../../figures/figure";
import type { Chart, ChartSeries } from "../chart";
import { escapeXml, textToXml } from "./escapes";
import { RELATIONSHIPS, SCHEMAS } from "./package";

export const DRAWING_MAIN = `${SCHEMAS}/drawingml/2006/main`;
export const DRAWING_CHART = `${SCHEMAS}/drawingml/2006/chart`;
export const EMU_PER_POINT = 12_700;

const X_AXIS = 1;
const Y_AXIS = 2;
const TEXT_COLOUR = "#404040";
const AXIS_COLOUR = "#A6A6A6";
const GRID_COLOUR = "#E5E5E5";
const NO_LINE = "<a:ln><a:noFill/></a:ln>";

// Everything below is in the order that the schema demands. Flags are always spelt out: Excel takes a missing one as on.

function tag(name: string, ...children: string[]): string {
  return `<c:${name}>${children.join("")}</c:${name}>`;
}

/** An element with a `val` for each setting that is defined. */
function settings(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? "" : `<c:${name} val="${value}"/>`))
    .join("");
}

function fill(colour: string): string {
  return `<a:solidFill><a:srgbClr val="${colour.slice(1).toUpperCase()}"/></a:solidFill>`;
}

function line(colour: string, points: number, dashed = false): string {
  return `<a:ln w="${points * EMU_PER_POINT}">${fill(colour)}<a:prstDash val="${dashed ? "dash" : "solid"}"/></a:ln>`;
}

function font(points: number, bold = false): string {
  return `<a:pPr><a:defRPr sz="${points * 100}" b="${Number(bold)}">${fill(TEXT_COLOUR)}</a:defRPr></a:pPr>`;
}

function title(text: string, style: string, upright = false): string {
  if (text === "") return "";
  const body = upright ? '<a:bodyPr rot="-5400000" vert="horz"/>' : "<a:bodyPr/>";
  const lines = text.split("\n").map((part) => `<a:p>${style}<a:r><a:t>${textToXml(part)}</a:t></a:r></a:p>`);
  return tag("title", tag("tx", tag("rich", body, ...lines)), settings({ overlay: 0 }));
}

function marker({ marker, colour }: ChartSeries): string {
  if (!marker) return tag("marker", settings({ symbol: "none" }));
  // A plus is drawn by its outline, and a fill would make it a square.
  const style = marker.shape === "plus" ? `<a:noFill/>${line(colour, 1)}` : fill(colour) + NO_LINE;
  const size = Math.min(Math.max(Math.round(marker.size), 2), 72);
  return tag("marker", settings({ symbol: marker.shape, size }), tag("spPr", style));
}

function series(kind: Chart["kind"], one: ChartSeries, index: number): string {
  const [x, y] = [one.x, one.y].map((cells) => tag("f", textToXml(absoluteReference(cells))));
  const body =
    kind === "column"
      ? [
          tag("spPr", fill(one.colour)),
          settings({ invertIfNegative: 0 }),
          tag("cat", tag("strRef", x)),
          tag("val", tag("numRef", y)),
        ]
      : [
          tag("spPr", one.line ? line(one.colour, 1.5, one.line === "dashed") : NO_LINE),
          marker(one),
          tag("xVal", tag("numRef", x)),
          tag("yVal", tag("numRef", y)),
          settings({ smooth: 0 }),
        ];
  return tag("ser", settings({ idx: index, order: index }), tag("tx", tag("v", textToXml(one.name))), ...body);
}

function plot(chart: Chart): string {
  const all = settings({ varyColors: 0 }) + chart.series.map((one, index) => series(chart.kind, one, index)).join("");
  const axes = settings({ axId: X_AXIS }) + settings({ axId: Y_AXIS });
  return chart.kind === "column"
    ? tag("barChart", settings({ barDir: "col", grouping: "clustered" }), all, settings({ gapWidth: 60 }), axes)
    : tag("scatterChart", settings({ scatterStyle: "lineMarker" }), all, axes);
}

function axis(kind: Chart["kind"], id: number, { title: text, min, max, step, numberFormat }: Axis): string {
  const isX = id === X_AXIS;
  const isClasses = isX && kind === "column";
  return tag(
    isClasses ? "catAx" : "valAx",
    settings({ axId: id }),
    tag("scaling", settings({ orientation: "minMax", ...(isClasses ? {} : { max, min }) })),
    settings({ delete: 0, axPos: isX ? "b" : "l" }),
    isClasses ? "" : tag("majorGridlines", tag("spPr", line(GRID_COLOUR, 0.5))),
    title(text, font(10), !isX),
    `<c:numFmt formatCode="${escapeXml(numberFormat ?? "General")}" sourceLinked="0"/>`,
    settings({ majorTickMark: "out", minorTickMark: "none", tickLblPos: "low" }),
    tag("spPr", line(AXIS_COLOUR, 0.75)),
    // Columns grow from where the axes cross, so those must cross at zero. Their labels still lie along the edge.
    settings({ crossAx: isX ? Y_AXIS : X_AXIS, crosses: kind === "column" ? "autoZero" : "min" }),
    isClasses
      ? settings({ auto: 0, lblAlgn: "ctr", lblOffset: 100, noMultiLvlLbl: 1 })
      : settings({ crossBetween: kind === "column" ? "between" : "midCat", majorUnit: step }),
  );
}

function layout({ plotArea, width, height }: Chart): string {
  if (!plotArea) return tag("layout");
  const shares = {
    x: plotArea.left / width,
    y: plotArea.top / height,
    w: plotArea.width / width,
    h: plotArea.height / height,
  };
  const manual = settings({ layoutTarget: "inner", xMode: "edge", yMode: "edge", ...shares });
  return tag("layout", tag("manualLayout", manual));
}

/** A chart part. It holds no copy of its data, which Excel takes from the cells on opening. */
export function chartXml(chart: Chart): string {
  const { kind, legend } = chart;
  const axes = axis(kind, X_AXIS, chart.xAxis) + axis(kind, Y_AXIS, chart.yAxis);
  return [
    `<c:chartSpace xmlns:c="${DRAWING_CHART}" xmlns:a="${DRAWING_MAIN}" xmlns:r="${RELATIONSHIPS}">`,
    settings({ roundedCorners: 0 }),
    tag(
      "chart",
      title(chart.title, font(12, true)),
      settings({ autoTitleDeleted: Number(chart.title === "") }),
      tag("plotArea", layout(chart), plot(chart), axes, tag("spPr", "<a:noFill/>")),
      legend === "none" ? "" : tag("legend", settings({ legendPos: legend === "right" ? "r" : "b", overlay: 0 })),
      settings({ plotVisOnly: 0, dispBlanksAs: "gap" }),
    ),
    tag("spPr", fill("#FFFFFF"), line(GRID_COLOUR, 0.75)),
    tag("txPr", `<a:bodyPr/><a:p>${font(9)}<a:endParaRPr lang="en-US"/></a:p>`),
    "</c:chartSpace>",
  ].join("");
}
