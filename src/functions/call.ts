import { storedNodes } from "../actions/support/new-stand";
import { quietSession, type Session } from "../actions/support/session";
import { digestOf } from "../engine/digest";
import { Cancelled, describeFault, InputError } from "../faults";
import { startWorkers } from "../jobs/web-workers";
import { isDescriptionPending, withAppliedDescription } from "../parameters/description";
import type { ParameterValues } from "../parameters/values";
import { blockOnSheet, valuesFromInputs } from "../sheets/forms/function-inputs";
import { OwnSheets } from "../sheets/own-sheets";
import { readRecords } from "../sheets/read-records";
import { ExcelWorkbook } from "../workbook/excel/excel-workbook";
import { cellsOf, type Matrix } from "./arguments";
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
    return await work(quietSession(workers, controller.signal));
  } catch (error) {
    // Cancel in the pane stops whatever waits for Excel, which may include this function's read.
    if (error instanceof Cancelled && !controller.signal.aborted) return call(invocation, work);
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

/** Formulas that are calculated together share one read. It is never remembered, since the sheet may be edited. */
function readTogether<T>(read: (book: ExcelWorkbook) => Promise<T>): () => Promise<T> {
  let pending: Promise<T> | null = null;
  return () => (pending ??= read(new ExcelWorkbook()).finally(() => (pending = null)));
}

export const nodesOnSheet = readTogether(async (book) => {
  const sheets = await OwnSheets.of(book);
  return storedNodes({ book, sheets, records: await readRecords(book, sheets) });
});

const readBlock = readTogether(blockOnSheet);

const readApplied = readTogether(async (book) => (await readRecords(book, await OwnSheets.of(book))).description);

/** Only the records know whether a description has been applied, so they are read where there is one. */
export async function valuesOf(parameters: Matrix): Promise<ParameterValues> {
  const values = await valuesFromInputs(cellsOf(parameters), readBlock);
  return isDescriptionPending(values) ? withAppliedDescription(values, await readApplied()) : values;
}
