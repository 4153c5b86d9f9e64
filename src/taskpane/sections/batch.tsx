import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { buildBatchTable } from "../../actions/batch/build-table";
import { DESIGN, type Comparison } from "../../actions/batch/comparison";
import { loadRun } from "../../actions/batch/load-run";
import { RUN_BATCH, runBatch } from "../../actions/batch/run-batch";
import { readStandPlan } from "../../actions/support/new-stand";
import { OpenWorkbook } from "../../actions/support/open-workbook";
import { digestOf } from "../../engine/digest";
import { factorsOf, type Factor } from "../../parameters/factors";
import { readSurveySpec } from "../../parameters/survey-spec";
import type { ParameterValues } from "../../parameters/values";
import { ExcelWorkbook } from "../../workbook/excel/excel-workbook";
import { ComparisonForm } from "../compare/comparison-form";
import { SummaryView } from "../compare/summary-view";
import { Pane } from "../pane";
import { Warnings } from "../parts/figures";
import { inputsRead } from "../parts/inputs-read";
import { StepButton } from "../parts/step-button";
import type { PaneStep } from "../steps";
import { useStore } from "../store";

const OUT_OF_DATE = "Out of date: the stand's or the survey's settings changed after this batch. Run it again.";
const NOT_MY_TREES =
  "A comparison grows its stands from the forms, and does not survey your own trees. For a stand like them, press Fit to my trees first.";

const formsDigest = (values: ParameterValues): string =>
  digestOf(inputsRead(values, (reader) => [readStandPlan(reader), readSurveySpec(reader)]).used);

const run: PaneStep = async (pane, session) => {
  pane.results.set({ batch: null });
  const forms = formsDigest((await OpenWorkbook.open(session)).values);
  const { summary, lines } = await runBatch(session);
  pane.results.set({ batch: { ...summary, forms } });
  return lines;
};

const load =
  (book: ExcelWorkbook): PaneStep =>
  async (pane, session) => {
    const { current, surveys, notes } = await loadRun(session, await book.selection());
    pane.show(current, { surveys });
    return ["Its stand is on the TreeList, and its survey on the Survey sheet.", ...notes];
  };

const BLANK: Comparison = { factors: [], replicates: "10", isOneStand: false, findsTruth: false };

/** Designs differ in their spread, which takes many surveys of one stand to show. */
function ofDesigns(factors: Factor[]): Comparison {
  const designs = factors.filter(({ targets }) => targets[0].name === DESIGN);
  return {
    ...BLANK,
    factors: designs.map(({ label, choices = [] }) => ({ label, levels: choices })),
    replicates: "200",
    isOneStand: true,
  };
}

export function BatchSection({ pane }: { pane: Pane }): JSX.Element {
  const { home } = pane;
  const { batch, current } = useStore(pane.results);
  const { values } = useStore(pane.workbook);
  const isStale = useMemo(() => batch && values && batch.forms !== formsDigest(values), [batch, values]);
  const [form, setForm] = useState<{ factors: Factor[]; comparison: Comparison } | null>(null);
  const opening =
    (start: (factors: Factor[]) => Comparison): PaneStep =>
    async (_, session) => {
      const factors = factorsOf((await OpenWorkbook.open(session)).values);
      setForm({ factors, comparison: start(factors) });
      return null;
    };
  const building =
    (comparison: Comparison, next?: PaneStep): PaneStep =>
    async (_, session) => [...(await buildBatchTable(session, comparison)), ...((await next?.(pane, session)) ?? [])];
  return (
    <>
      <div class="buttons">
        <StepButton pane={pane} label="Compare designs" step={opening(ofDesigns)} />
        <StepButton pane={pane} label="Compare other factors" step={opening(() => BLANK)} />
      </div>
      <Warnings lines={form && current?.statement ? [NOT_MY_TREES] : []} />
      {form && (
        <ComparisonForm {...form} onChange={(comparison) => setForm({ ...form, comparison })}>
          <StepButton pane={pane} primary label="Run the comparison" step={building(form.comparison, run)} />
          <StepButton pane={pane} label="Only write the table" step={building(form.comparison)} />
        </ComparisonForm>
      )}
      <Warnings lines={isStale ? [OUT_OF_DATE] : []} />
      {batch && <SummaryView summary={batch} />}
      <div class="buttons">
        <StepButton pane={pane} primary={!form} label={RUN_BATCH} step={run} />
        {home.kind === "excel" && <StepButton pane={pane} label="Load this run" step={load(home.book)} />}
      </div>
      <p class="hint">
        Runs each row of the Batch sheet on stands grown from the forms, and writes Batch Results and Batch Summary.
        After a cancel, it goes on from where it stopped.
      </p>
    </>
  );
}
