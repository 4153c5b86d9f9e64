import type { Question, Session } from "../actions/support/session";
import { Cancelled, InputError, type Fault } from "../faults";
import { Store } from "./store";

export interface ActivityState {
  running: { title: string; step: string; done: number } | null;
  /** Why Excel is holding things up. */
  waiting: string | null;
  /** `answer` takes the index of the answer, or null for no. */
  question: (Question & { answer(index: number | null): void }) | null;
  /** How the last action ended. */
  outcome: { title: string; lines: string[] } | { title: string; faults: Fault[] } | null;
}

export type Conversation = Pick<Session, "signal" | "report" | "ask">;

function faultsOf(error: unknown): Fault[] {
  if (error instanceof InputError) return error.faults;
  const message = `The simulator failed through a defect of its own (${String(error)}). Try again, and report it if it happens twice.`;
  return [{ message }];
}

/** Runs one action at a time, and holds its progress, its question and its outcome. */
export class Activity extends Store<ActivityState> {
  private controller = new AbortController();

  constructor() {
    super({ running: null, waiting: null, question: null, outcome: null });
  }

  /** Cancel was pressed, and the action has yet to end. */
  get isCancelled(): boolean {
    return this.state.running !== null && this.controller.signal.aborted;
  }

  /** `work` gives the lines that say what it did, or null where its result is in plain view. A second press while it runs does nothing. */
  async perform(title: string, work: (conversation: Conversation) => Promise<string[] | null>): Promise<void> {
    if (this.state.running) return;
    this.controller = new AbortController();
    this.set({ running: { title, step: "Starting", done: 0 }, outcome: null });
    const conversation: Conversation = {
      signal: this.controller.signal,
      report: (step, done) => this.state.running && this.set({ running: { title, step, done } }),
      ask: (question) => this.ask(question),
    };
    try {
      const lines = await work(conversation);
      this.set({ running: null, outcome: lines && { title: `${title}: done`, lines } });
    } catch (error) {
      const outcome =
        error instanceof Cancelled
          ? { title: `${title}: cancelled`, lines: [error.message] }
          : { title: `${title} stopped`, faults: faultsOf(error) };
      this.set({ running: null, question: null, outcome });
    }
  }

  cancel(): void {
    this.controller.abort();
    this.state.question?.answer(null);
  }

  /** Shows a failure of something other than an action, such as selecting a cell. */
  fail(title: string, error: unknown): void {
    this.set({ outcome: { title, faults: faultsOf(error) } });
  }

  private ask(question: Question): Promise<number> {
    if (this.controller.signal.aborted) return Promise.reject(new Cancelled());
    return new Promise((resolve, reject) => {
      const answer = (index: number | null): void => {
        this.set({ question: null });
        if (index === null) reject(new Cancelled("Nothing was changed by that step."));
        else resolve(index);
      };
      this.set({ question: { ...question, answer } });
    });
  }
}
