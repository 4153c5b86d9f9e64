import { Cancelled } from "../faults";

const MOST_RESULTS = 500;

interface Work {
  result: Promise<unknown>;
  controller: AbortController;
  /** The formulas that are waiting for it. */
  waiting: number;
}

/** Lets formulas that ask the same question share one answer. Work stops when the last of them is cancelled. */
export class SharedWork {
  private readonly known = new Map<string, Work>();

  async get<T>(key: string, signal: AbortSignal, start: (signal: AbortSignal) => Promise<T>): Promise<T> {
    if (signal.aborted) throw new Cancelled();
    const work = this.known.get(key) ?? this.begin(key, start);
    // A map keeps its keys in order, so this makes it the most recent.
    this.known.delete(key);
    this.known.set(key, work);
    for (const [oldest] of this.known) {
      if (this.known.size <= MOST_RESULTS) break;
      this.known.delete(oldest);
    }
    const leave = (): void => {
      if (--work.waiting > 0) return;
      this.forget(key, work);
      work.controller.abort();
    };
    work.waiting++;
    signal.addEventListener("abort", leave);
    try {
      return (await work.result) as T;
    } finally {
      signal.removeEventListener("abort", leave);
    }
  }

  private forget(key: string, work: Work): void {
    if (this.known.get(key) === work) this.known.delete(key);
  }

  private begin(key: string, start: (signal: AbortSignal) => Promise<unknown>): Work {
    const controller = new AbortController();
    const work = { controller, waiting: 0, result: start(controller.signal) };
    // A worker that crashed may do better next time.
    work.result.catch(() => this.forget(key, work));
    return work;
  }
}
