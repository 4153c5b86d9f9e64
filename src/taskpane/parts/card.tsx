import type { ComponentChildren, JSX } from "preact";
import { box, type Area } from "../../cells/area";
import { latestOutcomes, OUTCOMES_SHEET } from "../../sheets/results/survey-outcomes";
import { openHelp } from "../help";
import type { Pane } from "../pane";
import { useStore } from "../store";

interface Props {
  pane: Pane;
  title: string;
  /** Its page of the manual. */
  help: string;
  /** Those of its inputs and results. */
  sheets: string[];
  children: ComponentChildren;
}

/** One job of the pane, with its help and links to its sheets, which show one that is hidden. */
export function Card({ pane, title, help, sheets, children }: Props): JSX.Element {
  const { sheets: own, records } = useStore(pane.workbook);
  const { select } = pane;
  const links = sheets.flatMap((name): Area[] => {
    const sheet = own?.tab(name)?.name;
    const cells = name === OUTCOMES_SHEET ? latestOutcomes(records.results) : undefined;
    return sheet ? [{ ...(cells ?? box(0, 0)), sheet }] : [];
  });
  return (
    <section class="card stack" aria-label={title}>
      <div class="heading">
        <h2>{title}</h2>
        <button type="button" class="link" aria-label={`Help: ${title}`} onClick={() => openHelp(help)}>
          Help
        </button>
      </div>
      {children}
      {select && links.length > 0 && (
        <p class="sheets">
          Sheets:
          {links.map((cells) => (
            <button type="button" class="link" aria-label={`Go to ${cells.sheet}`} onClick={() => select(cells)}>
              {cells.sheet}
            </button>
          ))}
        </p>
      )}
    </section>
  );
}
