import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { stage } from "../../actions/support/session";
import type { CheckReport } from "../../workbook/excel/check/check-excel";
import { Pane } from "../pane";
import { StepButton } from "../parts/step-button";
import type { Press } from "../presses";

function summary({ results }: CheckReport): string {
  const failed = results.filter(({ passed }) => !passed).length;
  return failed > 0 ? `${failed} of ${results.length} checks failed.` : `All ${results.length} checks passed.`;
}

function Report({ report }: { report: CheckReport }): JSX.Element {
  const text = useRef<HTMLTextAreaElement>(null);
  const [note, setNote] = useState("");
  const copy = (): void => {
    text.current?.select();
    // Excel on the web does not let an add-in's frame use navigator.clipboard.
    setNote(document.execCommand("copy") ? "Copied." : "The report is selected. Press Ctrl+C, or ⌘C on a Mac.");
  };
  const failuresFirst = [...report.results].sort((a, b) => Number(a.passed) - Number(b.passed));
  return (
    <>
      <p class={failuresFirst[0].passed ? "finding" : "finding fail"}>{summary(report)}</p>
      <table aria-label="Checks of this Excel">
        <tbody>
          {failuresFirst.map(({ name, passed, detail }) => (
            <tr>
              <th scope="row" class="label">
                {name}
                {detail && <p class="hint">{detail}</p>}
              </th>
              <td>{passed ? "Pass" : <strong style="color: var(--danger)">Fail</strong>}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <textarea ref={text} class="hint" aria-label="The report as text" readOnly rows={3} value={report.text} />
      <button type="button" onClick={copy}>
        Copy the report
      </button>
      <p class="hint" role="status">
        {note}
      </p>
    </>
  );
}

export function CheckExcel({ pane }: { pane: Pane }): JSX.Element {
  const [report, setReport] = useState<CheckReport | null>(null);
  const check: Press = async (_, session) => {
    setReport(null);
    const progress = stage(session, "Trying Excel on scratch sheets");
    const { checkExcel } = await import(/* webpackChunkName: "check" */ "../../workbook/excel/check/check-excel");
    const made = await checkExcel({ progress });
    setReport(made);
    return [summary(made)];
  };
  return (
    <details>
      <summary>Is something not working?</summary>
      <div class="stack">
        <p class="hint">
          The check tries what the simulator needs of Excel, on sheets that it adds and then removes. Yours are not
          touched. Copy its table into a bug report.
        </p>
        <StepButton pane={pane} label="Check this Excel" press={check} />
        {report && <Report report={report} />}
      </div>
    </details>
  );
}
