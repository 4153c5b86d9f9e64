import type { ComponentChildren, JSX } from "preact";
import type { Part } from "../../figures/card-parts";
import { withLabels } from "../../parameters/labels";
import { Chart } from "./chart";
import { Lines, Table, Warnings } from "./figures";

function drawn(part: Part): ComponentChildren {
  switch (part.kind) {
    case "heading":
      return (
        <div>
          <h3>{part.text}</h3>
          <p class="hint">{withLabels(part.hint)}</p>
        </div>
      );
    case "text":
      return <p>{withLabels(part.text)}</p>;
    case "hint":
      return <p class="hint">{withLabels(part.text)}</p>;
    case "finding":
      return <p class={`finding ${part.tone ?? ""}`}>{withLabels(part.text)}</p>;
    case "table":
      return <Table {...part} />;
    case "wide table":
      return (
        <div class="judged">
          <Table {...part} />
        </div>
      );
    case "lines":
      return <Lines label={part.label} lines={part.lines} />;
    case "warnings":
      return <Warnings lines={part.lines} />;
    case "charts":
      return (
        <div class="charts">
          {part.figures.map((figure) => (
            <Chart figure={figure} />
          ))}
        </div>
      );
  }
}

/** A result's sentences, tables and charts. `children` go straight after the first. */
export function Parts({ parts, children }: { parts: Part[]; children?: ComponentChildren }): JSX.Element {
  const [first, ...rest] = parts.map(drawn);
  return (
    <div class="stack">
      {first}
      {children}
      {rest}
    </div>
  );
}
