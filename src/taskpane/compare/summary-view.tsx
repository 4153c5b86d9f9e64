import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { describeSummary } from "../../actions/batch/summary";
import { measureCharts } from "../../figures/batch-charts";
import { mainMeasures, measureTable, runsWith, type BatchSummary } from "../../figures/batch-summary";
import { shown } from "../../wording";
import { PageView } from "../parts/chart";
import { Choice } from "../parts/controls";
import { Table, Warnings } from "../parts/figures";

const MOST_ROWS = 40;
const MOST_NOTES = 3;

/** Twice the SE of the difference between two SDs, as a share of them. Each has an SE of 1 / √(2(n - 1)). */
function chanceInSDs({ replicates }: BatchSummary): string {
  const fewest = replicates.reduce((least, count) => Math.min(least, count), Infinity);
  if (replicates.length < 2 || fewest < 2) return "";
  return fewest < 10
    ? ", but these are too few to compare SDs"
    : `, but SDs within ${shown(2 / Math.sqrt(fewest - 1), "0%")} of each other may differ by chance alone`;
}

export function SummaryView({ summary }: { summary: BatchSummary }): JSX.Element {
  const [label, setLabel] = useState("");
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => box.current?.scrollIntoView({ block: "start" }), [summary]);
  const offered = [...new Set([...mainMeasures(summary), ...summary.measures])].filter((it) => runsWith(it).length > 0);
  const measure = offered.find((it) => it.label === label) ?? offered.at(0);
  const page = useMemo(() => measure && measureCharts(summary, measure), [summary, measure]);
  const notes = summary.notes.flatMap((note, run) => (note ? [`${summary.ids[run]}. ${note}`] : []));
  const table = measure && measureTable(summary, measure, MOST_ROWS);
  return (
    <div class="stack" role="group" aria-label="Summary of the last batch" ref={box}>
      {measure && table && page && (
        <>
          <Choice label="Measure" value={measure.label} options={offered.map((it) => it.label)} onChange={setLabel} />
          <div class="judged">
            <Table caption={`${measure.label} in each run`} table={table} />
          </div>
          <PageView page={page} />
        </>
      )}
      <p class="hint">
        {describeSummary(summary)}
        {table && table.rows.length < summary.ids.length && ` The table shows ${table.rows.length} of the runs.`} A
        smaller SD means that replicates agree more closely{chanceInSDs(summary)}. Every verdict is simulated. The sheet
        Batch Summary has every run and measure.
      </p>
      <Warnings lines={notes.slice(0, MOST_NOTES)} />
    </div>
  );
}
