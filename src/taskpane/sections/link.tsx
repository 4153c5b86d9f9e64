import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { LINK_WORKBOOK, linkByHand, linkWorkbook } from "../../actions/link";
import { fullLabel, rowCount } from "../../parameters/definition";
import { parameter, PARAMETERS } from "../../parameters/table";
import { counted } from "../../wording";
import { ExcelWorkbook } from "../../workbook/excel/excel-workbook";
import { Pane } from "../pane";
import { Choice } from "../parts/controls";
import { StepButton } from "../parts/step-button";
import type { Press } from "../presses";

/** For a workbook of Farnden's version 4, and for mending a name. */
export function LinkControls({ pane }: { pane: Pane }): JSX.Element {
  const { home } = pane;
  const [notFound, setNotFound] = useState<string[]>([]);
  const [name, setName] = useState(PARAMETERS[0].name);

  const linkAll: Press = async (_, session) => {
    const report = await linkWorkbook(session);
    setNotFound(report.notFound);
    setName(report.notFound[0] ?? name);
    return [`Linked ${counted(report.links.length, "parameter")}.`, ...report.notes];
  };
  const linkOne =
    (book: ExcelWorkbook): Press =>
    async (_, session) => {
      const lines = await linkByHand(session, { name, area: await book.selection() });
      const left = notFound.filter((other) => other !== name);
      setNotFound(left);
      setName(left[0] ?? name);
      return lines;
    };
  const options = [
    ...notFound.map((each): [string, string] => [each, `${each} (not found)`]),
    ...PARAMETERS.map((each) => each.name).filter((each) => !notFound.includes(each)),
  ];
  const chosen = parameter(name);
  const shape =
    chosen.rows.kind === "cell"
      ? "one cell"
      : `${rowCount(chosen) ?? "any"} rows by ${counted(chosen.columns.length, "column")}`;
  return (
    <details>
      <summary>Version 4 workbooks and lost names</summary>
      <div class="stack">
        <div class="buttons">
          <StepButton pane={pane} label={LINK_WORKBOOK} press={linkAll} isOfNames />
        </div>
        <p class="hint">
          Finds the parameters in Farnden's workbook by their labels, and shows them before it adds any name.
        </p>
        {home.kind === "excel" && (
          <>
            <Choice label="Parameter to link by hand" value={name} options={options} onChange={setName} />
            <p class="hint">
              {fullLabel(chosen)}. Select {shape}, then press Link.
            </p>
            <div class="buttons">
              <StepButton pane={pane} label="Link" press={linkOne(home.book)} isOfNames />
            </div>
          </>
        )}
      </div>
    </details>
  );
}
