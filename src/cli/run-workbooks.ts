import path from "node:path";
import { overridesFor, type Replicate, type Seeds } from "../actions/batch/plan";
import { createStand } from "../actions/create-stand";
import { setUpWorkbook } from "../actions/set-up";
import { runStep } from "../actions/steps/run-step";
import type { Session } from "../actions/support/session";
import { surveyStep } from "../actions/survey";
import { InputError } from "../faults";
import type { UserFile } from "../files/tables/file-source";
import { refreshFormulas } from "../sheets/forms/refresh-formulas";
import { XlsxWorkbook } from "../workbook/xlsx/xlsx-workbook";
import { checkOutput, writeFile } from "./files";
import { bookExtension } from "./open";

const escaped = (text: string): string =>
  [...Buffer.from(text)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");

/** A Run ID as a file's name on any system. What a name cannot hold is written as %XX, so different IDs stay different. */
export function runFileName(id: string, replicate: number | null, extension: string): string {
  const safe = id
    .replace(/[%<>:"/\\|?*\p{Cc}]|^[.~]|\((?=replicate \d+\)$)/giu, escaped)
    .replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)\s*(\.|$))./i, escaped);
  const name = `${safe}${replicate === null ? "" : ` (replicate ${replicate})`}${extension}`;
  if (Buffer.byteLength(name) > 250) throw new InputError(`the Run ID is too long to name a file. Shorten it.`);
  return name;
}

export interface WorkbookSaving {
  folder: string;
  /** The workbook that each is a copy of, if there is one. */
  book?: UserFile;
  /** Files that must not be replaced. */
  inputs: (string | undefined)[];
}

/** Saves a workbook with one replicate's parameters, stand and survey. */
export async function saveRunWorkbook(
  given: Session,
  { folder, book: original, inputs }: WorkbookSaving,
  { run, number }: Replicate,
  seeds: Seeds,
): Promise<void> {
  const book = original ? XlsxWorkbook.open(original.bytes, original.name) : XlsxWorkbook.create();
  const file = path.join(
    folder,
    runFileName(run.id, run.replicates > 1 ? number : null, bookExtension(original?.name, book)),
  );
  checkOutput(file, inputs);
  const session = {
    ...given,
    book,
    report: () => undefined,
    overrides: [...given.overrides, ...overridesFor(run, seeds)],
  };
  await setUpWorkbook(session);
  await runStep(session, surveyStep, (await createStand(session)).current);
  await refreshFormulas(book);
  await writeFile(file, (write) => book.save(write));
}
