import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { FIT_PLOTS } from "../../actions/fit";
import { fitMyPlots } from "../../actions/fit-workbook";
import {
  compileMyPlots,
  IMPORT_TALLIES,
  PASTE_TALLIES,
  previewTallies,
  showMyPlots,
  type TallyOrder,
  type TallyPreview,
} from "../../actions/my-plots";
import type { StepSession } from "../../actions/steps/step";
import { talliesStep } from "../../actions/support/compile-tallies";
import type { BookSession } from "../../actions/support/session";
import { COMPILE_PLOTS, describeRealPlots, MY_RESULTS } from "../../sheets/results/my-plots";
import { quoted } from "../../wording";
import { TallyReview } from "../import/tally-preview";
import { Pane } from "../pane";
import { ActionButton } from "../parts/controls";
import { FileButton } from "../parts/file-button";
import { Result, useResults } from "../parts/result";
import { StepButton } from "../parts/step-button";
import type { Press } from "../presses";
import { FitButton } from "./fit";

const PASTED = "Pasted tallies";

/** Real tallies: pasted or imported, looked over, and compiled as the survey that Survey_Type names. */
export function MyPlots({ pane }: { pane: Pane }): JSX.Element {
  const [preview, setPreview] = useState<TallyPreview | null>(null);
  useResults(pane);
  const compiledTallies = (): string | undefined => pane.resultOf(talliesStep).record?.needs.tallies;
  /** Without Excel, what is in the box for pasting. It is null while the box is closed. */
  const [text, setText] = useState<string | null>(null);
  const [compiled, setCompiled] = useState<{ text: string | null; tallies?: string }>({ text: null });
  // A clean block, or another workbook, must not find the last one's tallies waiting here.
  useLayoutEffect(() => {
    setText(null);
    setPreview(null);
  }, [compiledTallies()]);
  const read = async (order: TallyOrder, session: BookSession): Promise<null> => {
    setPreview(await previewTallies(session, order));
    return null;
  };
  const open = (file: TallyOrder["file"], session: BookSession): Promise<null> => {
    setPreview(null);
    return read({ file }, session);
  };
  const confirm = async (shown: TallyPreview, session: StepSession): Promise<string[]> => {
    const report = await compileMyPlots(session, shown);
    if (shown.file?.name === PASTED) setCompiled({ text, tallies: compiledTallies() });
    setPreview(null);
    setText(null);
    return [`${describeRealPlots(report.summary)}. See ${quoted(MY_RESULTS)}.`];
  };
  /** The sheet's tallies need another look only if they raise a question. */
  const compileAgain: Press = async (_, session) => {
    const found = await previewTallies(session, { file: null });
    if (found.report && found.species.length === 0) return confirm(found, session);
    setPreview(found);
    return null;
  };
  const pasted = text?.trim() ? { name: PASTED, bytes: new TextEncoder().encode(text) } : null;
  // An earlier verdict or fit under new tallies would pass for theirs.
  const isEntering = pasted !== null || preview !== null;
  return (
    <div class="stack">
      <p class="hint">Compile real tallies. The survey type says what was counted, and in what size of plot.</p>
      {text !== null && (
        <textarea
          aria-label="Tallies"
          rows={8}
          placeholder={"Plot, SW, AT\n1, 4, 11\n2, 6, 0"}
          value={text}
          onInput={(event) => (setText(event.currentTarget.value), setPreview(null))}
        />
      )}
      <div class="buttons">
        {pane.home.kind === "excel" ? (
          <StepButton
            pane={pane}
            label={PASTE_TALLIES}
            press={async (_, session) => [
              `Paste them on ${quoted(await showMyPlots(session))}, then press ${COMPILE_PLOTS}.`,
            ]}
          />
        ) : (
          text === null && <ActionButton label={PASTE_TALLIES} onPress={() => setText("")} />
        )}
        {text === null && compiled.text && compiled.tallies === compiledTallies() && (
          <ActionButton label="Edit tallies" onPress={() => setText(compiled.text)} />
        )}
        <FileButton pane={pane} label={IMPORT_TALLIES} accept=".csv,.tsv,.txt,.tab,.dat,.xlsx,.xlsm" press={open} />
        <StepButton pane={pane} label={COMPILE_PLOTS} press={(_, session) => open(pasted, session)} />
      </div>
      {preview && (
        <TallyReview
          preview={preview}
          onChoose={(order) => void pane.perform(COMPILE_PLOTS, (session) => read(order, session))}
          onEdit={setPreview}
          onConfirm={() => void pane.perform(COMPILE_PLOTS, (session) => confirm(preview, session))}
          onClose={() => setPreview(null)}
        />
      )}
      {!isEntering && <Result pane={pane} step={talliesStep} press={compileAgain} />}
      {!isEntering && <FitButton pane={pane} label={FIT_PLOTS} fit={fitMyPlots} />}
    </div>
  );
}
