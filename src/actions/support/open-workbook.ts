import { InputError } from "../../faults";
import { withOverrides } from "../../parameters/overrides";
import { PARAMETERS } from "../../parameters/table";
import { exampleValues, withNewDefaults, type ParameterValues } from "../../parameters/values";
import { FORMS, namesOn } from "../../sheets/forms/forms";
import { OwnSheets, readAhead, type Wanted } from "../../sheets/own-sheets";
import { readParameterValues } from "../../sheets/parameter-cells";
import { readRecords, RECORDS_SHEET, writeRecords, type Records } from "../../sheets/records";
import { appendToLog, RUN_LOG, type LogEntry } from "../../sheets/results/run-log";
import { outdatedStatuses, setStatuses, type StandState } from "../../sheets/results/status";
import { TREE_LIST } from "../../sheets/results/tree-list";
import type { Workbook } from "../../workbook/workbook";
import { step, type BookSession, type Session } from "./session";

/** What every action reads first. However much is added here, it takes two requests to Excel. */
const FIRST_READ: Wanted = {
  names: [
    ...PARAMETERS.map(({ name }) => name),
    ...FORMS.flatMap(namesOn).filter((name) => /^(Status|Tables)_/.test(name)),
  ],
  tops: [RECORDS_SHEET],
  heads: [TREE_LIST],
};

/** Parameters, and the workbook that they came from if there is one. */
export interface Inputs {
  session: Session;
  values: ParameterValues;
  workbook?: OpenWorkbook;
}

export function exampleInputs(session: Session): Inputs {
  return { session, values: withOverrides(exampleValues(), session.overrides) };
}

/** A workbook as one action finds it: its sheets, its records and its parameters. */
export class OpenWorkbook implements Inputs {
  readonly book: Workbook;
  readonly workbook: OpenWorkbook = this;

  private constructor(
    readonly session: BookSession,
    readonly sheets: OwnSheets,
    readonly records: Records,
    readonly values: ParameterValues,
  ) {
    this.book = session.book;
  }

  static async open(
    session: BookSession,
    { allowBare = false, ...more }: Wanted & { allowBare?: boolean } = {},
  ): Promise<OpenWorkbook> {
    const { book } = session;
    step(session, "Reading parameters");
    await readAhead(book, FIRST_READ, more);
    const sheets = await OwnSheets.of(book);
    const records = await readRecords(book, sheets);
    const values = await readParameterValues(book);
    if (!allowBare && Object.values(values).every(({ lost }) => lost === "missing")) {
      throw new InputError(
        "This workbook has none of the simulator's named ranges. Press Set up workbook, or run survey-sim init for a new one. For Farnden's version 4, press Link this workbook, or run survey-sim link.",
      );
    }
    return new OpenWorkbook(
      session,
      sheets,
      records,
      withOverrides(withNewDefaults(values, records.parameters), session.overrides),
    );
  }

  /** Reads what writing depends on: the status lines, and these. The user may have moved them since `open`. */
  readAgain(...wanted: Wanted[]): Promise<void> {
    return readAhead(this.book, { names: Object.keys(this.records.results) }, ...wanted);
  }

  /**
   * Checks that everything an action will write to can be written, before any of it is.
   * It gives the step that marks each result as being of this stand, or of an earlier one.
   */
  async prepareToWrite(sheets: (string | undefined)[], stand: StandState | null): Promise<() => Promise<void>> {
    const statuses = stand ? await outdatedStatuses(this.book, this.records, stand) : [];
    const always = [RECORDS_SHEET, RUN_LOG].map((name) => this.sheets.find(name));
    this.sheets.requireUnprotected([...sheets, ...always, ...statuses.map(({ cell }) => cell.sheet)]);
    return () => setStatuses(this.book, statuses);
  }

  saveRecords(): Promise<void> {
    return writeRecords(this.book, this.sheets, this.records);
  }

  log(entry: LogEntry): Promise<void> {
    return appendToLog(this.book, this.sheets, entry);
  }
}
