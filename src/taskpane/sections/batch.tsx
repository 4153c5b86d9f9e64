import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { buildBatchTable } from "../../actions/batch/build-table";
import { DESIGN, type Comparison } from "../../actions/batch/comparison";
import { loadRun } from "../../actions/batch/load-run";
import { RUN_BATCH, runBatch } from "../../actions/batch/run-batch";
import { OpenWorkbook } from "../../actions/support/open-workbook";
import { factorsOf, type Factor } from "../../parameters/factors";
import { ExcelWorkbook } from "../../workbook/excel/excel-workbook";
import { ComparisonForm } from "../compare/comparison-form";
import { SummaryView } from "../compare/summary-view";
import { Pane } from "../pane";
import { StepButton } from "../parts/step-button";
import type { PaneStep } from "../steps";
import { useStore } from "../store";

const run: PaneStep = async (pane, session) => {
  pane.results.set({ batch: null });
  const { summary, lines } = await runBatch(session);
  pane.results.set({ batch: summary });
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
  const { batch } = useStore(pane.results);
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
      {form && (
        <ComparisonForm {...form} onChange={(comparison) => setForm({ ...form, comparison })}>
          <StepButton pane={pane} primary label="Run the comparison" step={building(form.comparison, run)} />
          <StepButton pane={pane} label="Only write the table" step={building(form.comparison)} />
        </ComparisonForm>
      )}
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
