import { Cancelled } from "../../faults";
import { roundTrip, type Batch } from "./batch";
import { Budget, RANGE_BYTES, ship, type Shippable } from "./budget";

/** Some calls to Office.js that go in one request. */
export interface Step extends Shippable<Step> {
  queue(batch: Batch): void;
  /** Called once Excel has done it. */
  onDone?(): void;
}

export const smallStep = (queue: Step["queue"]): Step => ({ bytes: RANGE_BYTES, queue });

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
    return ship(steps, this.budget, async (load, isLast) => {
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
    });
  }
}
