import type { JSX } from "preact";
import { describeFault, type Fault } from "../../faults";
import type { TextTable } from "../../figures/tables";
import { withLabels } from "../../parameters/labels";

export function Table({ table, caption }: { table: TextTable | null; caption: string }): JSX.Element | null {
  if (!table) return null;
  const { headers, rows, labels } = table;
  return (
    <div class="scroll">
      {/* With the focus on it, the arrow keys scroll a table that is too wide. */}
      <table aria-label={caption} tabIndex={0}>
        <thead>
          <tr>
            {headers.map((header, i) => (
              <th scope="col" class={i < labels ? "label" : undefined}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells) => (
            <tr>
              {cells.map((text, i) =>
                i < labels && text !== "" ? (
                  <th scope="row" class="label">
                    {text}
                  </th>
                ) : (
                  <td>{text}</td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Headline figures, by their labels. */
export function Headlines({ figures }: { figures: Record<string, string> }): JSX.Element {
  return (
    <dl class="figures">
      {Object.entries(figures).map(([label, value]) => (
        <div>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Lines({
  lines,
  label,
  kind = "lines",
}: {
  lines: string[];
  label: string;
  kind?: string;
}): JSX.Element | null {
  return lines.length === 0 ? null : (
    <ul class={kind} aria-label={label}>
      {lines.map((line) => (
        <li>{withLabels(line)}</li>
      ))}
    </ul>
  );
}

export function Warnings({ lines }: { lines: string[] }): JSX.Element {
  return <Lines lines={lines} label="Warnings" kind="notes" />;
}

export function Faults({ faults }: { faults: Fault[] }): JSX.Element {
  return (
    <div role="alert" hidden={faults.length === 0}>
      <Lines lines={faults.map(describeFault)} label="To settle first" kind="notes faults" />
    </div>
  );
}
