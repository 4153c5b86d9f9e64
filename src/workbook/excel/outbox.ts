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

  /** More is to follow, so formulas need not catch up yet. */
  async sendSoFar(): Promise<void> {
    for (const step of await this.send(true)) step.onDone?.();
  }

  async finish(): Promise<void> {
    const sent = await this.send(false);
    try {
      for (const step of sent) step.onDone?.();
    } catch (error) {
      // Nothing is left to cancel.
      if (!(error instanceof Cancelled)) throw error;
    }
  }

  private async send(isSuspended: boolean): Promise<Step[]> {
    const { steps } = this;
    [this.steps, this.bytes] = [[], 0];
    const send = (load: Step[]): Promise<void> =>
      roundTrip((batch) => {
        if (isSuspended) batch.suspendCalculation();
        for (const step of load) step.queue(batch);
      });
    await ship(steps, { bytes: (step) => step.bytes, halve: (step) => step.halve?.() ?? null, send }, this.budget);
    return steps;
  }
}
