import type { ComponentChildren, JSX } from "preact";
import { standStep } from "../../actions/stand-step";
import { describeChanges, type Change } from "../../actions/steps/changes";
import type { Made } from "../../actions/steps/step";
import type { Part } from "../../figures/card-parts";
import { withLabels } from "../../parameters/labels";
import type { ResultRecord } from "../../sheets/result-record";
import { Pane, type Making, type Results } from "../pane";
import { makeStand, type Press } from "../presses";
import { useStore } from "../store";
import { Parts } from "./result-parts";
import { StepButton } from "./step-button";

interface CheckedProps {
  pane: Pane;
  /** What it is called, such as "the plan". */
  what: string;
  changes: Change[];
  /** Makes it again. */
  press: Press;
  children: ComponentChildren;
}

/** Something that is out of date is grey, says what changed, and offers to bring itself up to date. */
export function Checked({ pane, what, changes, press, children }: CheckedProps): JSX.Element {
  const { isLookingBack } = useResults(pane);
  const update: Press = (_, session) => press(pane, { ...session, isUpdate: true });
  return (
    <>
      {changes.length > 0 && (
        <div class="outdated">
          <p>
            <strong>Out of date.</strong> {withLabels(describeChanges(changes))}
          </p>
          <StepButton pane={pane} label={`Bring ${what} up to date`} press={update} />
        </div>
      )}
      <div key="result" class={changes.length > 0 && !isLookingBack ? "stack result stale" : "stack result"}>
        {children}
      </div>
    </>
  );
}

/** The line that a record keeps, for a result that the pane does not have whole. */
export function Recalled({ record }: { record: ResultRecord }): JSX.Element {
  return (
    <p class="recalled">
      <small>{[record.step, record.time].filter(Boolean).join(", ")}</small>
      {withLabels(record.headline)}
    </p>
  );
}

/** Draws again whenever a result, or anything that it is judged against, changes. */
export function useResults(pane: Pane): Results {
  useStore(pane.workbook);
  return useStore(pane.results);
}

interface Props<Value> {
  pane: Pane;
  step: Making<Value>;
  press: Press;
  /** What to say before there is any result. */
  hint?: string;
  /** Goes straight after the result's first part. */
  lead?: ComponentChildren;
  /** What more it shows of a result that it has whole. */
  show?: (result: Value, made: Made<Value>) => ComponentChildren;
}

/** A step's latest result. */
export function Result<Value>({ pane, step, press, hint, lead, show }: Props<Value>): JSX.Element | null {
  const { recalled } = useResults(pane);
  const { record, made, changes } = pane.resultOf<Value>(step);
  if (!record) return hint ? <p class="hint">{hint}</p> : null;
  const card = (parts?: Part[] | null): ComponentChildren => parts && <Parts parts={parts}>{lead}</Parts>;
  const whole = made.flatMap((it) => [card(it.parts), show?.(it.result, it)]).filter(Boolean);
  const kept = card(recalled[record.digest]);
  return (
    <Checked {...{ pane, changes, press }} what={step.result}>
      {whole.length > 0 ? whole : kept || [<Recalled record={record} />, lead]}
    </Checked>
  );
}

/** The stand's tables or its map. */
export function CheckedStand({ pane, children }: Pick<CheckedProps, "pane" | "children">): JSX.Element {
  useResults(pane);
  const { changes } = pane.resultOf(standStep);
  return <Checked {...{ pane, changes, children }} what={standStep.result} press={makeStand} />;
}
