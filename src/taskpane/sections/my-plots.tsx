import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { FIT_PLOTS, fitMyPlots } from "../../actions/fit";
import {
  compileMyPlots,
  IMPORT_TALLIES,
  PASTE_TALLIES,
  previewTallies,
  showMyPlots,
  type TallyOrder,
  type TallyPreview,
} from "../../actions/my-plots";
import { isCompiledWith } from "../../actions/support/compile-tallies";
import type { BookSession } from "../../actions/support/session";
import { readSurveySpec } from "../../parameters/survey-spec";
import { COMPILE_PLOTS, describeRealPlots, MY_RESULTS } from "../../sheets/results/my-plots";
import { quoted } from "../../wording";
import { TallyReview } from "../import/tally-preview";
import type { Pane } from "../pane";
import { ActionButton } from "../parts/controls";
import { Warnings } from "../parts/figures";
import { FileButton } from "../parts/file-button";
import { LastRun } from "../parts/last-run";
import { StepButton } from "../parts/step-button";
import { SurveyResult } from "../parts/survey-result";
import { useStore } from "../store";
import { FitButton } from "./fit";

function Compiled({ pane }: { pane: Pane }): JSX.Element | null {
  const { myPlots } = useStore(pane.results);
  const { values } = useStore(pane.workbook);
  const isStale = useMemo(() => myPlots && values && !isCompiledWith(myPlots, values), [myPlots, values]);
  if (!myPlots) return null;
  if (isStale) return <Warnings lines={[`The survey's settings have changed. Press ${COMPILE_PLOTS} again.`]} />;
  return (
    <>
      <SurveyResult summary={myPlots.summary} />
      <p class="hint">
        {myPlots.meaning} These results are as compiled at {myPlots.time}, and do not follow later changes.
      </p>
    </>
  );
}

const PASTED = "Pasted tallies";

/** Real tallies: pasted or imported, looked over, and compiled as the survey that Survey_Type names. */
export function MyPlots({ pane }: { pane: Pane }): JSX.Element {
  const [preview, setPreview] = useState<TallyPreview | null>(null);
  const { myPlots } = useStore(pane.results);
  /** Without Excel, what is in the box for pasting. It is null while the box is closed. */
  const [text, setText] = useState<string | null>(null);
  const read = async (order: TallyOrder, session: BookSession): Promise<null> => {
    setPreview(await previewTallies(session, order));
    return null;
  };
  const open = (file: TallyOrder["file"], session: BookSession): Promise<null> => {
    setPreview(null);
    pane.results.set({ myPlots: null });
    return read({ file }, session);
  };
  const confirm = async (shown: TallyPreview, session: BookSession): Promise<string[]> => {
    const report = await compileMyPlots(session, shown);
    const time = new Date().toLocaleTimeString([], { timeStyle: "short" });
    pane.results.set({ myPlots: { ...report, time, pasted: shown.file?.name === PASTED ? text : null } });
    setPreview(null);
    setText(null);
    return [`${describeRealPlots(report.summary)}. See ${quoted(MY_RESULTS)}.`];
  };
  const pasted = text?.trim() ? { name: PASTED, bytes: new TextEncoder().encode(text) } : null;
  // An earlier verdict under new tallies would pass for theirs.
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
            step={async (_, session) => [
              `Paste them on ${quoted(await showMyPlots(session))}, then press ${COMPILE_PLOTS}.`,
            ]}
          />
        ) : (
          text === null && <ActionButton label={PASTE_TALLIES} onPress={() => setText("")} />
        )}
        {text === null && myPlots?.pasted && (
          <ActionButton label="Edit tallies" onPress={() => setText(myPlots.pasted)} />
        )}
        <FileButton pane={pane} label={IMPORT_TALLIES} accept=".csv,.tsv,.txt,.tab,.dat,.xlsx,.xlsm" step={open} />
        <StepButton pane={pane} label={COMPILE_PLOTS} step={(_, session) => open(pasted, session)} />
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
      {!isEntering && <Compiled pane={pane} />}
      {!isEntering && !myPlots && (
        <LastRun pane={pane} actions={[COMPILE_PLOTS]} read={readSurveySpec} isShown={false} />
      )}
      <FitButton pane={pane} label={FIT_PLOTS} fit={fitMyPlots} />
    </div>
  );
}
