import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { describeArea, type Area } from "../../cells/area";
import { describeFault, type Fault } from "../../faults";
import { withLabels } from "../../parameters/labels";
import { capitalised } from "../../wording";
import { Activity, type ActivityState } from "../activity";
import { useStore } from "../store";
import { useBorrowedFocus, useFocusAbove } from "./focus";

type Select = ((area: Area) => void) | undefined;

function FaultLine({ fault, select }: { fault: Fault; select: Select }): JSX.Element {
  const { area, parameter, message } = fault;
  // Without Excel there are no cells to see, but every parameter has a field.
  if (!select) return <li>{withLabels(describeFault(parameter ? { ...fault, area: undefined } : fault))}</li>;
  // A parameter that has lost its cells is known only by its name.
  if (!area) return <li>{describeFault({ ...fault, message: withLabels(message) })}</li>;
  return (
    <li>
      <button type="button" class="link" title="Select this cell" onClick={() => select(area)}>
        {parameter ? `${withLabels(parameter)}, at ${describeArea(area)}` : describeArea(area)}
      </button>
      <p>{capitalised(withLabels(message))}</p>
    </li>
  );
}

function Asking({ question }: { question: NonNullable<ActivityState["question"]> }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const safe = useRef<HTMLButtonElement>(null);
  useBorrowedFocus(box, safe);
  return (
    <div class="message asking" role="alertdialog" aria-label="A question" aria-describedby="question" ref={box}>
      <p class="wide" id="question">
        {withLabels(question.text)}
      </p>
      {question.details && (
        <ul class="wide details" tabIndex={0} aria-label="Details">
          {question.details.map((line) => (
            <li>{question.topic === "link" ? line : withLabels(line)}</li>
          ))}
        </ul>
      )}
      <div class="buttons wide">
        {question.answers.map((label, index) => (
          <button type="button" class={index === 0 ? "primary" : undefined} onClick={() => question.answer(index)}>
            {label}
          </button>
        ))}
        <button type="button" ref={safe} onClick={() => question.answer(null)}>
          Cancel
        </button>
      </div>
    </div>
  );
}

interface OutcomeProps {
  outcome: NonNullable<ActivityState["outcome"]>;
  select: Select;
  onDismiss: () => void;
}

function Outcome({ outcome, select, onDismiss }: OutcomeProps): JSX.Element {
  const hasFailed = "faults" in outcome;
  const items = hasFailed
    ? outcome.faults.map((fault) => <FaultLine fault={fault} select={select} />)
    : outcome.lines.map((line) => <li>{line}</li>);
  const box = useRef<HTMLDivElement>(null);
  // Leaving a field would write its half-typed value.
  const isTyping = document.activeElement?.matches("input[type=text], textarea");
  useBorrowedFocus(box, hasFailed && !isTyping ? box : null);
  return (
    <div
      class={`message ${hasFailed ? "failed" : "finished"}`}
      role="group"
      aria-labelledby="outcome"
      tabIndex={-1}
      ref={box}
    >
      <h2 id="outcome">{outcome.title}</h2>
      <button type="button" class="close" aria-label="Dismiss" title="Dismiss (Esc)" onClick={onDismiss}>
        ×
      </button>
      <ul class="wide" hidden={items.length === 0}>
        {items}
      </ul>
    </div>
  );
}

/** Esc deals with the bar first, wherever the focus is. */
function useEscape(activity: Activity): void {
  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const { question, outcome } = activity.state;
      if (event.key !== "Escape" || !(question ?? outcome)) return;
      event.stopPropagation();
      if (question) question.answer(null);
      else activity.set({ outcome: null });
    };
    addEventListener("keydown", onKeyDown, true);
    return () => removeEventListener("keydown", onKeyDown, true);
  }, [activity]);
}

/** Progress, questions and errors, always in view at the foot of the pane. */
export function ActivityBar({ activity, select }: { activity: Activity; select: Select }): JSX.Element {
  const { running, waiting, question, outcome } = useStore(activity);
  const bar = useRef<HTMLElement>(null);
  useFocusAbove(bar);
  useEscape(activity);
  const onDismiss = (): void => activity.set({ outcome: null });
  return (
    <section class="activity" aria-label="Messages" ref={bar}>
      {question && <Asking key={question.text} question={question} />}
      <div role="status">{waiting && <p class="message asking">{waiting}</p>}</div>
      {running && !question && (
        <div class="message">
          <span>{running.step}…</span>
          <button type="button" onClick={() => activity.cancel()}>
            Cancel
          </button>
          {running.done > 0 ? (
            <progress key="known" aria-label={running.title} max={1} value={running.done} />
          ) : (
            <progress key="unknown" aria-label={running.title} />
          )}
        </div>
      )}
      <div role="status">{outcome && "lines" in outcome && <Outcome {...{ outcome, select, onDismiss }} />}</div>
      <div role="alert">
        {outcome && "faults" in outcome && <Outcome key={outcome.title} {...{ outcome, select, onDismiss }} />}
      </div>
    </section>
  );
}
