import { Cancelled } from "../../faults";
import { roundTrip, type Batch } from "./batch";
import { Budget, ship } from "./budget";

/** Some calls to Office.js that go in one request. */
export interface Step {
  bytes: number;
  queue(batch: Batch): void;
  /** Two halves, or null for a step that cannot be cut. */
  halve?(): Step[] | null;
  /** Called once Excel has done it. */
  onDone?(): void;
}

/** Sends steps in order, in as few requests as their size allows. */
export class Outbox {
  private readonly budget = new Budget();
  private steps: Step[] = [];
  private bytes = 0;

  /** How many more bytes the next request can take. */
  get room(): number {
    return this.budget.bytes - this.bytes;
  }

  async add(...steps: Step[]): Promise<void> {
    for (const step of steps) {
      if (step.bytes > this.room) await this.sendSoFar();
      this.steps.push(step);
      this.bytes += step.bytes;
    }
  }

  sendSoFar(): Promise<void> {
    return this.send(false);
  }

  finish(): Promise<void> {
    return this.send(true);
  }

  private send(isAll: boolean): Promise<void> {
    const { steps } = this;
    [this.steps, this.bytes] = [[], 0];
    const send = async (load: Step[], isLast: boolean): Promise<void> => {
      const isEnd = isAll && isLast;
      await roundTrip((batch) => {
        // Formulas catch up with the last request.
        if (!isEnd) batch.suspendCalculation();
        for (const step of load) step.queue(batch);
      });
      try {
        for (const step of load) step.onDone?.();
      } catch (error) {
        // At the end, nothing is left to cancel.
        if (!isEnd || !(error instanceof Cancelled)) throw error;
      }
    };
    return ship(steps, { bytes: (step) => step.bytes, halve: (step) => step.halve?.() ?? null, send }, this.budget);
  }
}
