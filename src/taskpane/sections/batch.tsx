import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { batchStep } from "../../actions/batch/batch-step";
import { buildBatchTable } from "../../actions/batch/build-table";
import { DESIGN, type Comparison } from "../../actions/batch/comparison";
import { loadRun } from "../../actions/batch/load-run";
import { runBatch } from "../../actions/batch/run-batch";
import { OpenWorkbook } from "../../actions/support/open-workbook";
import type { BatchSummary } from "../../figures/batch-summary";
import { USE_PASTED } from "../../files/tables/choices";
import { factorsOf, type Factor } from "../../parameters/factors";
import { ExcelWorkbook } from "../../workbook/excel/excel-workbook";
import { ComparisonForm } from "../compare/comparison-form";
import { SummaryView } from "../compare/summary-view";
import { Pane } from "../pane";
import { Warnings } from "../parts/figures";
import { Result } from "../parts/result";
import { StepButton } from "../parts/step-button";
import type { Press } from "../presses";
import { useStore } from "../store";

const NOT_MY_TREES =
  "A comparison grows its stands from the forms, and does not survey your own trees. For a stand like them, press Fit to my trees first.";

const run: Press = async (_, session) => (await runBatch(session)).lines;

const load =
  (book: ExcelWorkbook): Press =>
  async ({ results }, session) => {
    const { warnings } = await loadRun(session, await book.selection());
    results.set({ isLookingBack: true });
    return [
      `Its stand is on the TreeList, and its survey on the Survey sheet. Where the run differs from the forms, they are marked as out of date. To work on with its trees, press ${USE_PASTED}.`,
      ...warnings,
    ];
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
  const { current } = useStore(pane.results);
  const [form, setForm] = useState<{ factors: Factor[]; comparison: Comparison } | null>(null);
  const opening =
    (start: (factors: Factor[]) => Comparison): Press =>
    async (_, session) => {
      const factors = factorsOf((await OpenWorkbook.open(session)).values);
      setForm({ factors, comparison: start(factors) });
      return null;
    };
  const building =
    (comparison: Comparison, next?: Press): Press =>
    async (_, session) => [...(await buildBatchTable(session, comparison)), ...((await next?.(pane, session)) ?? [])];
  return (
    <>
      <div class="buttons">
        <StepButton pane={pane} label="Compare designs" press={opening(ofDesigns)} />
        <StepButton pane={pane} label="Compare other factors" press={opening(() => BLANK)} />
      </div>
      <Warnings lines={form && current?.statement ? [NOT_MY_TREES] : []} />
      {form && (
        <ComparisonForm {...form} onChange={(comparison) => setForm({ ...form, comparison })}>
          <StepButton pane={pane} primary label="Run the comparison" press={building(form.comparison, run)} />
          <StepButton pane={pane} label="Only write the table" press={building(form.comparison)} />
        </ComparisonForm>
      )}
      <Result
        pane={pane}
        step={batchStep}
        press={run}
        show={(summary: BatchSummary) => <SummaryView summary={summary} />}
      />
      <div class="buttons">
        <StepButton pane={pane} primary={!form} label={batchStep.name} press={run} />
        {home.kind === "excel" && <StepButton pane={pane} label="Load this run" press={load(home.book)} />}
      </div>
      <p class="hint">
        Runs each row of the Batch sheet on stands grown from the forms, and writes Batch Results and Batch Summary.
        After a cancel, it goes on from where it stopped.
      </p>
    </>
  );
}
