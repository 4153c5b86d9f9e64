import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { batchParts, measuresToShow } from "../../actions/batch/batch-parts";
import type { BatchSummary } from "../../figures/batch-summary";
import { Choice } from "../parts/controls";
import { Parts } from "../parts/result-parts";

export function SummaryView({ summary }: { summary: BatchSummary }): JSX.Element {
  const [label, setLabel] = useState("");
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => box.current?.scrollIntoView({ block: "start" }), [summary]);
  const offered = measuresToShow(summary);
  const measure = offered.find((it) => it.label === label) ?? offered.at(0);
  const parts = useMemo(() => batchParts(summary, measure), [summary, measure]);
  return (
    <div class="stack" role="group" aria-label="Summary of the last batch" ref={box}>
      {measure && (
        <Choice label="Measure" value={measure.label} options={offered.map((it) => it.label)} onChange={setLabel} />
      )}
      <Parts parts={parts} />
    </div>
  );
}
