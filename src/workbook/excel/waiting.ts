import { Cancelled } from "../../faults";
import { explained, Refusal } from "./refusals";

/** Why a request has not been answered. */
export type Wait = "cell edit" | "slow";

const SLOW_MS = 4000;

const waits = new Set<{ reason: Wait; giveUp(): void }>();
let listener: ((reason: Wait | null) => void) | undefined;
let editEnd: Promise<unknown> | null = null;

/** The page has one line to Excel, so one listener hears when it is held up, and with null when it is free. */
export function onWait(listen: typeof listener): void {
  listener = listen;
}

/** Cancels each request that is held up. One that waits for a cell is never sent, but a slow one may yet be carried out. */
export function stopWaiting(): void {
  for (const wait of waits) wait.giveUp();
}

function announce(): void {
  const reasons = [...waits].map(({ reason }) => reason);
  listener?.(reasons.includes("cell edit") ? "cell edit" : (reasons[0] ?? null));
}

/** After `delay`, the wait is announced and can be stopped. */
function waitFor<T>(answer: Promise<T>, reason: Wait, delay: number): Promise<T> {
  const wait = { reason, giveUp: (): void => undefined };
  const stopped = new Promise<never>((_, reject) => (wait.giveUp = () => reject(new Cancelled())));
  const timer = setTimeout(() => {
    waits.add(wait);
    announce();
  }, delay);
  return Promise.race([answer, stopped]).finally(() => {
    clearTimeout(timer);
    if (waits.delete(wait)) announce();
  });
}

/** Excel allows 50 pending requests, so all who wait share one empty request, which Excel holds until the edit ends. */
function endOfCellEdit(): Promise<unknown> {
  const ask = (): Promise<void> => Excel.run({ delayForCellEdit: true }, (context) => context.sync());
  return (editEnd ??= explained(ask).finally(() => (editEnd = null)));
}

/**
 * Sends a request, and sends it again once a cell's edit has ended. A click in the pane does not end one. Excel could
 * hold the request itself, but would not say so, and would carry it out even after Cancel.
 */
export async function patiently<T>(request: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await waitFor(request(), "slow", SLOW_MS);
    } catch (error) {
      if (!(error instanceof Refusal) || error.code !== "InvalidOperationInCellEditMode") throw error;
    }
    await waitFor(endOfCellEdit(), "cell edit", 0);
  }
}
