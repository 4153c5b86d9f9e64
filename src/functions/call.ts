import { storedNodes, type StoredNodes } from "../actions/support/new-stand";
import type { Session } from "../actions/support/session";
import { digestOf } from "../engine/digest";
import { describeFault, InputError } from "../faults";
import { startWorkers } from "../jobs/web-workers";
import { ExcelWorkbook } from "../workbook/excel/excel-workbook";
import { OwnSheets } from "../sheets/own-sheets";
import { readRecords } from "../sheets/records";
import { SharedWork } from "./shared-work";

/** Apart from the pane's workers, so that a button never waits behind a sheet of formulas. */
const workers = startWorkers();
const shared = new SharedWork();
/** A cell's error tip shows no more than this. */
const MESSAGE_LENGTH = 255;

/** Runs a function's work in a session that Excel can cancel, and turns its faults into #VALUE!. */
export async function call<T>(
  invocation: CustomFunctions.CancelableInvocation | null,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  if (invocation) invocation.onCanceled = () => controller.abort();
  try {
    return await work({
      jobs: workers,
      signal: controller.signal,
      overrides: [],
      report: () => undefined,
      ask: ({ text }) => Promise.reject(new InputError(text)),
    });
  } catch (error) {
    const text =
      error instanceof InputError
        ? describeFault(error.faults[0])
        : `The simulator failed through a defect of its own (${String(error)}).`;
    const message = text.length > MESSAGE_LENGTH ? `${text.slice(0, MESSAGE_LENGTH - 3)}...` : text;
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- It is the only kind whose message Excel shows.
    throw new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, message);
  }
}

/** Work that any formula with the same `inputs` shares. */
export function sharing<T>(session: Session, inputs: unknown, work: (session: Session) => Promise<T>): Promise<T> {
  return shared.get(digestOf(inputs), session.signal, (signal) => work({ ...session, signal }));
}

/** A blank seed is 1, so that recalculating gives the same numbers. */
export const blankSeed = (): number => 1;

let nodesBeingRead: Promise<StoredNodes | null> | null = null;

/** Formulas that are calculated together read the Nodes sheet once. It is never remembered, since it may be edited. */
export function nodesOnSheet(): Promise<StoredNodes | null> {
  const read = async (): Promise<StoredNodes | null> => {
    const book = new ExcelWorkbook();
    const sheets = await OwnSheets.of(book);
    return storedNodes({ book, sheets, records: await readRecords(book, sheets) });
  };
  return (nodesBeingRead ??= read().finally(() => (nodesBeingRead = null)));
}
