import { InputError } from "../../faults";
import { withAppliedDescription } from "../../parameters/description";
import { withOverrides } from "../../parameters/overrides";
import { PARAMETERS } from "../../parameters/table";
import { exampleValues, withNewDefaults, type ParameterValues } from "../../parameters/values";
import { FORMS, namesOn } from "../../sheets/forms/forms";
import { OwnSheets, readAhead, type Wanted } from "../../sheets/own-sheets";
import { readParameterValues } from "../../sheets/parameter-cells";
import { readRecords } from "../../sheets/read-records";
import { RECORDS_SHEET, writeRecords, type Records } from "../../sheets/records";
import { latestRecord, type ResultRecord } from "../../sheets/result-record";
import { appendToLog, RUN_LOG, type LogEntry } from "../../sheets/results/run-log";
import { TREE_LIST } from "../../sheets/results/tree-list";
import type { Workbook } from "../../workbook/workbook";
import { stage, type BookSession, type Session } from "./session";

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
  /** With the session's overrides. */
  readonly values: ParameterValues;

  private constructor(
    readonly session: BookSession,
    readonly sheets: OwnSheets,
    readonly records: Records,
    /** The parameters as the workbook has them, against which its results are judged. */
    readonly cells: ParameterValues,
  ) {
    this.book = session.book;
    this.values = withOverrides(cells, session.overrides);
  }

  static async open(
    session: BookSession,
    { allowBare = false, ...more }: Wanted & { allowBare?: boolean } = {},
  ): Promise<OpenWorkbook> {
    const { book } = session;
    stage(session, "Reading parameters");
    await readAhead(book, FIRST_READ, more);
    const sheets = await OwnSheets.of(book);
    const records = await readRecords(book, sheets);
    const values = await readParameterValues(book);
    if (!allowBare && Object.values(values).every(({ lost }) => lost === "missing")) {
      throw new InputError(
        "This workbook has none of the simulator's named ranges. Press Set up workbook, or run survey-sim init for a new one. For Farnden's version 4, press Link this workbook, or run survey-sim link.",
      );
    }
    const cells = withAppliedDescription(withNewDefaults(values, records.parameters), records.description);
    return new OpenWorkbook(session, sheets, records, cells);
  }

  /** Reads what writing depends on: the sheets, the status lines, and these. Any may have changed since `open`. */
  async readAgain(...wanted: Wanted[]): Promise<void> {
    const names = this.records.results.flatMap(({ statuses }) => Object.keys(statuses));
    await readAhead(this.book, { names }, ...wanted);
    await this.sheets.lookAgain();
  }

  /** Checks that these sheets, the records and the log can be written, before any of them is. */
  requireWritable(sheets: (string | undefined)[]): void {
    this.sheets.requireUnprotected([...sheets, this.sheets.find(RECORDS_SHEET), this.sheets.find(RUN_LOG)]);
  }

  latest(step: string): ResultRecord | undefined {
    return latestRecord(this.records.results, step);
  }

  saveRecords(): Promise<void> {
    return writeRecords(this.book, this.sheets, this.records);
  }

  log(entry: LogEntry): Promise<void> {
    return appendToLog(this.book, this.sheets, entry);
  }
}
