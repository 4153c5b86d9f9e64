import type { JSX } from "preact";
import type { Cell } from "../../cells/cell";
import type { Axis, DataColumn, ResultPage, Figure, Series } from "../../figures/figure";
import { scaleFor, ticks, type Scale } from "../../figures/scale";
import { shown } from "../../wording";

const SIZE = { width: 280, height: 180 };
const PLOT = { left: 44, right: 272, top: 8, bottom: 144 };

function valuesOf({ rows }: Series, { values }: DataColumn): Cell[] {
  return rows ? values.slice(rows.first, rows.first + rows.count) : values;
}

function scaleOf(axis: Axis, values: Cell[]): Scale {
  const { min, max, step } = { ...scaleFor(values), ...axis };
  return { min, max, step };
}

const tickLabel = ({ numberFormat = "General" }: Axis, value: number): string =>
  numberFormat === "General" ? String(value) : shown(value, numberFormat);

function Line({ series, points }: { series: Series; points: ([number, number] | null)[] }): JSX.Element {
  const path = points
    .map((point, i) => (point ? `${points[i - 1] ? "L" : "M"}${point[0].toFixed(1)} ${point[1].toFixed(1)}` : ""))
    .join("");
  return (
    <g>
      {series.line && (
        <path
          d={path}
          fill="none"
          stroke={series.colour}
          stroke-width={series.line === "solid" ? 2 : 1}
          stroke-dasharray={series.line === "dashed" ? "4 3" : undefined}
        />
      )}
      {series.marker &&
        points.map(
          (point) =>
            point && (
              <circle
                cx={point[0]}
                cy={point[1]}
                r={Math.min(2.5, 0.6 * (series.marker?.size ?? 0))}
                fill={series.colour}
              />
            ),
        )}
    </g>
  );
}

export function Chart({ figure }: { figure: Figure }): JSX.Element {
  const { title, xAxis, yAxis, series, kind, legend } = figure;
  const classes = kind === "column" ? series[0].x.values : null;
  const xScale = classes
    ? { min: -0.5, max: classes.length - 0.5, step: Math.ceil(classes.length / 5) }
    : scaleOf(
        xAxis,
        series.flatMap((it) => valuesOf(it, it.x)),
      );
  const yScale = scaleOf(
    yAxis,
    series.flatMap((it) => valuesOf(it, it.y)),
  );
  const across = (x: number): number =>
    PLOT.left + ((x - xScale.min) / (xScale.max - xScale.min)) * (PLOT.right - PLOT.left);
  const down = (y: number): number =>
    PLOT.bottom - ((y - yScale.min) / (yScale.max - yScale.min)) * (PLOT.bottom - PLOT.top);
  const pointsOf = (it: Series): ([number, number] | null)[] => {
    const xs = valuesOf(it, it.x);
    return valuesOf(it, it.y).map((y, i) =>
      typeof y === "number" ? [across(classes ? i : Number(xs[i])), down(y)] : null,
    );
  };
  const barWidth = 0.8 * (across(1) - across(0));
  return (
    <figure class="chart">
      <figcaption>{title}</figcaption>
      <svg
        viewBox={`0 0 ${SIZE.width} ${SIZE.height}`}
        role="img"
        aria-label={`${title}: ${yAxis.title} against ${xAxis.title}. The figures are on the sheet.`}
      >
        {ticks(yScale).map((y) => (
          <g>
            <path d={`M${PLOT.left} ${down(y)}H${PLOT.right}`} stroke={y === 0 ? "#616161" : "#e6e6e6"} />
            <text x={PLOT.left - 4} y={down(y) + 3} text-anchor="end">
              {tickLabel(yAxis, y)}
            </text>
          </g>
        ))}
        {ticks(xScale).map((x) => (
          <text x={across(x)} y={PLOT.bottom + 14} text-anchor={x === xScale.max ? "end" : "middle"}>
            {classes ? classes[x] : tickLabel(xAxis, x)}
          </text>
        ))}
        <text x={(PLOT.left + PLOT.right) / 2} y={SIZE.height - 5} text-anchor="middle">
          {xAxis.title}
        </text>
        <text transform={`translate(9 ${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)`} text-anchor="middle">
          {yAxis.title}
        </text>
        {series.map((it) =>
          classes ? (
            pointsOf(it).map(
              (point) =>
                point && (
                  <rect
                    x={point[0] - barWidth / 2}
                    y={point[1]}
                    width={barWidth}
                    height={down(0) - point[1]}
                    fill={it.colour}
                  />
                ),
            )
          ) : (
            <Line series={it} points={pointsOf(it)} />
          ),
        )}
      </svg>
      {legend !== "none" && (
        <Legend label={`${title} legend`} entries={series.map(({ name, colour }) => ({ label: name, colour }))} />
      )}
    </figure>
  );
}

export function Legend({
  label,
  entries,
}: {
  label: string;
  entries: { label: string; colour: string; shape?: "ring" | "square" }[];
}): JSX.Element {
  return (
    <ul class="legend" aria-label={label}>
      {entries.map((entry) => (
        <li>
          <i class={entry.shape} style={{ color: entry.colour }} />
          {entry.label}
        </li>
      ))}
    </ul>
  );
}

export function PageView({ page }: { page: ResultPage }): JSX.Element {
  return (
    <>
      {page.notes.map((note) => (
        <p class="hint">{note}</p>
      ))}
      <div class="charts">
        {page.figures.map((figure) => (
          <Chart figure={figure} />
        ))}
      </div>
    </>
  );
}
