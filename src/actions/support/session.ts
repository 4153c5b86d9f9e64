import { columnDigest } from "../../engine/digest";
import type { Progress } from "../../engine/progress";
import { EVERY_COLUMN } from "../../engine/stand/columns";
import type { Stand } from "../../engine/stand/stand";
import { Cancelled, InputError } from "../../faults";
import type { JobInput, JobName, JobOutput } from "../../jobs/jobs";
import type { JobRunner } from "../../jobs/runner";
import type { Override } from "../../parameters/overrides";
import type { Workbook } from "../../workbook/workbook";
import { MANY_TREES, yieldToUi } from "../../yield-to-ui";

/** A question that must be answered before an action goes on. Declining it cancels the action. */
export interface Question {
  /** Lets a front end that cannot ask give a standing answer. */
  topic:
    | "replace trees"
    | "replace results"
    | "replace values"
    | "new frame"
    | "leave out"
    | "large list"
    | "link"
    | "update";
  text: string;
  /** A list to check before answering. */
  details?: string[];
  /** The labels of the buttons that go on. */
  answers: string[];
}

/** What an action needs of whoever started it. */
export interface Session {
  jobs: JobRunner;
  signal: AbortSignal;
  /** Values that stand in for the workbook's. */
  overrides: Override[];
  /** Whether the workbook is open in Excel on the web, which takes smaller files. */
  onWeb?: boolean;
  /** The trees that the pane has in memory, which need not be grown again. */
  shownStand?: Stand;
  report(step: string, done: number): void;
  /** Takes what Excel refused that no result depends on. */
  warn?: (text: string) => void;
  /** Gives the index of the answer, or rejects. */
  ask: (question: Question) => Promise<number>;
}

export interface BookSession extends Session {
  book: Workbook;
}

export function checkCancelled({ signal }: Session): void {
  if (signal.aborted) throw new Cancelled();
}

/** Starts a stage of an action, and gives its progress. Both are points at which Cancel takes effect. */
export function stage(session: Session, name: string): Progress {
  const progress: Progress = (done) => {
    checkCancelled(session);
    session.report(name, done);
  };
  progress(0);
  return progress;
}

/** Works out the columns' digests one at a time. All at once would freeze the page for a large stand. */
export async function digestColumns(stand: Parameters<typeof columnDigest>[0]): Promise<void> {
  if (stand.count < MANY_TREES) return;
  for (const key of EVERY_COLUMN.filter((each) => stand.trees[each]))
    await yieldToUi().then(() => columnDigest(stand, key));
  await yieldToUi();
}

export function runJob<Name extends JobName>(
  session: Session,
  stageName: string,
  name: Name,
  input: JobInput<Name>,
): Promise<JobOutput<Name>> {
  stage(session, stageName);
  return session.jobs.run(name, input, {
    signal: session.signal,
    onProgress: (done) => session.report(stageName, done),
  });
}

/** For work that nobody is watching. A question stops it. */
export const quietSession = (jobs: JobRunner, signal = new AbortController().signal): Session => ({
  jobs,
  signal,
  overrides: [],
  report: () => undefined,
  ask: ({ text }) => Promise.reject(new InputError(text)),
});
