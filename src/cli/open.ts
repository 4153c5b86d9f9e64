import { listedCentres } from "../actions/import-centres";
import { OpenWorkbook, exampleInputs, type Inputs } from "../actions/support/open-workbook";
import type { Question, Session } from "../actions/support/session";
import { InputError } from "../faults";
import { inlineRunner } from "../jobs/inline-runner";
import { withOverrides, type Override } from "../parameters/overrides";
import { parameter } from "../parameters/table";
import { exampleValues, withNewDefaults, type ParameterValues } from "../parameters/values";
import { refreshFormulas } from "../sheets/forms/refresh-formulas";
import { readParameterValues } from "../sheets/parameter-cells";
import { XlsxWorkbook } from "../workbook/xlsx/xlsx-workbook";
import { readFile, writeFile } from "./files";
import { outlineOverrides } from "./open-outline";
import { overridesOf, type CommonOptions } from "./options";
import { showProgress, warn } from "./terminal";

/** A command never changes its input, so replacing trees loses nothing. A new frame must be given on purpose. */
async function standingAnswer({ topic, text }: Question, overrides: Override[]): Promise<number> {
  if (topic === "replace trees")
    warn(["The workbook's TreeList was edited or pasted. The copy has a new stand in its place."]);
  if (topic === "replace values") warn([text]);
  if (topic === "new frame" && !overrides.some(({ name }) => parameter(name).subject === "frame")) {
    throw new InputError(
      `${text} If it does, state the frame with --outline, or with --set, as in --set Stand_MaxX=200.`,
    );
  }
  // Here only Stand_WriteTrees leaves the trees out.
  return topic === "leave out" ? 1 : 0;
}

export async function sessionFor(options: CommonOptions, book?: XlsxWorkbook): Promise<Session> {
  const overrides = overridesOf(options);
  const values = async (): Promise<ParameterValues> =>
    withOverrides(book ? withNewDefaults(await readParameterValues(book), []) : exampleValues(), overrides);
  overrides.push(...(await outlineOverrides(options, values)));
  if (options.plots !== undefined) {
    const listed = await listedCentres(readFile(options.plots), await values());
    warn(listed.warnings);
    overrides.push(...listed.overrides);
  }
  return {
    jobs: inlineRunner,
    signal: new AbortController().signal,
    overrides,
    report: showProgress,
    warn: (text) => warn([text]),
    ask: (question) => standingAnswer(question, overrides),
  };
}

export function openBook(file: string): XlsxWorkbook {
  showProgress(`Opening ${file}`, 0);
  return XlsxWorkbook.open(readFile(file).bytes, file);
}

/** Excel refuses a file whose extension does not say whether it may have macros. */
export function bookExtension(input: string | undefined, book: XlsxWorkbook): string {
  return book.hasMacros || input?.toLowerCase().endsWith(".xlsm") ? ".xlsm" : ".xlsx";
}

export async function saveBook(book: XlsxWorkbook, file: string): Promise<void> {
  showProgress(`Saving ${file}`, 0);
  await refreshFormulas(book);
  return writeFile(file, (write) => book.save(write));
}

export async function openInputs(file: string | undefined, options: CommonOptions): Promise<Inputs> {
  const book = file === undefined ? undefined : openBook(file);
  const session = await sessionFor(options, book);
  return book ? OpenWorkbook.open({ ...session, book }) : exampleInputs(session);
}

export function inputFiles(
  book: string | undefined,
  { params, trees, plots, outline }: CommonOptions,
): (string | undefined)[] {
  return [book, params, trees, plots, outline];
}
