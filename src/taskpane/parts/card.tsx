import type { ComponentChildren, JSX } from "preact";
import { area } from "../../cells/area";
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

/** One job of the pane, with its help and links to its sheets. */
export function Card({ pane, title, help, sheets, children }: Props): JSX.Element {
  const own = useStore(pane.workbook).sheets;
  const { select } = pane;
  const present = sheets.flatMap((sheet) => own?.find(sheet) ?? []);
  return (
    <section class="card stack" aria-label={title}>
      <div class="heading">
        <h2>{title}</h2>
        <button type="button" class="link" aria-label={`Help: ${title}`} onClick={() => openHelp(help)}>
          Help
        </button>
      </div>
      {children}
      {select && present.length > 0 && (
        <p class="sheets">
          Sheets:
          {present.map((sheet) => (
            <button type="button" class="link" aria-label={`Go to ${sheet}`} onClick={() => select(area(sheet, 0, 0))}>
              {sheet}
            </button>
          ))}
        </p>
      )}
    </section>
  );
}
