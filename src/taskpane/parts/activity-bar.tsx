import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { describeArea, type Area } from "../../cells/area";
import { describeFault, type Fault } from "../../faults";
import type { Activity, ActivityState } from "../activity";
import { useStore } from "../store";

type Select = ((area: Area) => void) | undefined;

function FaultLine({ fault, select }: { fault: Fault; select: Select }): JSX.Element {
  const { area, parameter, message } = fault;
  if (!area || !select) return <li>{describeFault(fault)}</li>;
  return (
    <li>
      <button type="button" class="link" title="Select this cell" onClick={() => select(area)}>
        {describeArea(area)}
        {parameter && ` (${parameter})`}
      </button>
      <p>{message[0].toUpperCase() + message.slice(1)}</p>
    </li>
  );
}

function Asking({ question }: { question: NonNullable<ActivityState["question"]> }): JSX.Element {
  const safe = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const before = document.activeElement as HTMLElement | null;
    safe.current?.focus({ preventScroll: true });
    return () => before?.focus();
  }, [question]);
  return (
    <div
      class="message asking"
      role="alertdialog"
      aria-label="A question"
      aria-describedby="question"
      onKeyDown={(event) => event.key === "Escape" && question.answer(null)}
    >
      <p class="wide" id="question">
        {question.text}
      </p>
      {question.details && (
        <ul class="wide details" tabIndex={0} aria-label="Details">
          {question.details.map((line) => (
            <li>{line}</li>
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

/** Progress, questions and errors, always in view at the foot of the pane. */
export function ActivityBar({ activity, select }: { activity: Activity; select: Select }): JSX.Element {
  const { running, question, outcome } = useStore(activity);
  const dismiss = (
    <button type="button" class="close" aria-label="Dismiss" onClick={() => activity.set({ outcome: null })}>
      ×
    </button>
  );
  return (
    <div class="activity">
      {question && <Asking question={question} />}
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
      <div role="status">
        {outcome && "lines" in outcome && (
          <div class="message finished">
            <h3>{outcome.title}</h3>
            {dismiss}
            <ul class="wide" hidden={outcome.lines.length === 0}>
              {outcome.lines.map((line) => (
                <li>{line}</li>
              ))}
            </ul>
          </div>
        )}
      </div>
      <div role="alert">
        {outcome && "faults" in outcome && (
          <div class="message failed">
            <h3>{outcome.title}</h3>
            {dismiss}
            <ul class="wide">
              {outcome.faults.map((fault) => (
                <FaultLine fault={fault} select={select} />
              ))}
            </ul>
          </div>
        )}
      </div>
    </div>
  );
}
