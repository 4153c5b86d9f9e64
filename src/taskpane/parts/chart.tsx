import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { chartSvg } from "../../figures/chart-svg";
import type { Figure } from "../../figures/figure";
import { SavePicture, type LegendEntry } from "./save-picture";

export function Chart({ figure }: { figure: Figure }): JSX.Element {
  const { title, series } = figure;
  const drawing = useRef<HTMLDivElement>(null);
  const legend = figure.legend === "none" ? [] : series.map(({ name, colour }) => ({ label: name, colour }));
  return (
    <figure class="chart">
      <figcaption>
        {title}
        <SavePicture of={drawing} title={title} legend={legend} />
      </figcaption>
      <div ref={drawing} dangerouslySetInnerHTML={{ __html: chartSvg(figure) }} />
      {legend.length > 0 && <Legend label={`${title} legend`} entries={legend} />}
    </figure>
  );
}

export function Legend({ label, entries }: { label: string; entries: LegendEntry[] }): JSX.Element {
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
