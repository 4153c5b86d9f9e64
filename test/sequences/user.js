// A user of the pane, with a workbook in a file or in the stand-in Excel.
import { createHash } from "node:crypto";
import { setUpWorkbook } from "../../src/actions/set-up";
import { area } from "../../src/cells/area";
import { nodeUnpacker } from "../../src/cli/zlib";
import { standDigest } from "../../src/engine/digest";
import { inlineRunner } from "../../src/jobs/inline-runner";
import { overridesFrom } from "../../src/parameters/overrides";
import { Pane } from "../../src/taskpane/pane";
import { ExcelWorkbook } from "../../src/workbook/excel/excel-workbook";
import { XlsxWorkbook } from "../../src/workbook/xlsx/xlsx-workbook";
import { unpackWith } from "../../src/workbook/xlsx/zip-reader";
import { PLANTATION } from "../support/blocks";
import { readyExcel, sessionOn } from "../support/sessions";

/** Few trees and plots, and seeds that are drawn. */
const SMALL = {
  ...PLANTATION,
  Stand_MaxX: 30,
  Stand_MaxY: 30,
  Stand_Seed: "",
  Survey_Seed: "",
  Survey_GridInterval: 8,
  Survey_PassMark: 0.3,
  Plan_Designs: "Random",
  Plan_MostPlots: 5,
  Plan_Certainty: 0.6,
};

/** A job is a pure function of its input, so each is worked out once. */
const known = new Map();
export const jobs = {
  width: 1,
  async run(name, input, options) {
    const short = (field, value) =>
      value?.trees ? standDigest(value) : ArrayBuffer.isView(value) ? hashOf(value) : value;
    const key = name + hashOf(JSON.stringify(input, short));
    if (known.size > 3000) known.clear();
    if (!known.has(key)) known.set(key, await inlineRunner.run(name, input, options));
    return known.get(key);
  },
};

const hashOf = (data) => createHash("md5").update(data).digest("hex");

unpackWith(nodeUnpacker());

let starter;
async function fileHome() {
  if (!starter) {
    const book = XlsxWorkbook.create();
    await setUpWorkbook(sessionOn(book, { overrides: overridesFrom(SMALL, "test") }));
    starter = book.toBytes();
  }
  return { kind: "browser", book: XlsxWorkbook.open(starter, "stand.xlsx") };
}

export class User {
  /** The faults that the pane has shown. */
  faults = [];

  static async start(isInExcel) {
    const user = new User();
    user.host = isInExcel ? (await readyExcel(SMALL)).host : null;
    await user.open(isInExcel ? { kind: "excel", book: new ExcelWorkbook(), onWeb: false } : await fileHome());
    return user;
  }

  get book() {
    return this.pane.home.book;
  }

  async open(home) {
    // A pane that is closed hears no more.
    if (this.pane) this.pane.refresh = async () => {};
    this.pane = new Pane(home, jobs);
    await this.pane.refresh();
  }

  reopen() {
    const { home } = this.pane;
    return this.open(this.host ? home : { ...home, book: XlsxWorkbook.open(this.book.toBytes(), "saved.xlsx") });
  }

  async type(change) {
    this.pane.edit(change);
    await this.pane.refresh();
  }

  /** Without Excel, a sheet can be edited only while the page is closed. */
  async editCell(sheet, row, column, value) {
    if (this.host) {
      this.host.set(area(sheet, row, column), value);
      await new Promise((resolve) => setTimeout(resolve, 300));
      return this.pane.refresh();
    }
    await this.book.write([{ area: area(sheet, row, column), values: [[value]] }]);
    return this.open(this.pane.home);
  }

  /** `answer` picks among each question's answers and Cancel. Cancel is pressed at the stage `cancelAt`, if any. */
  async press(work, { answer = 0, cancelAt = null } = {}) {
    const { activity } = this.pane;
    const pressed = { result: null, answers: [] };
    const stages = new Set();
    const stop = activity.listen(({ question, running }) => {
      if (question) {
        const index = answer === null ? null : answer % question.answers.length;
        pressed.answers.push(question.answers[index]);
        question.answer(index);
      } else if (running && stages.add(running.step).size === cancelAt) {
        cancelAt = null;
        activity.cancel();
      }
    });
    await this.pane.perform("Press", async (session) => {
      pressed.result = (await work(session, this.pane)) ?? true;
      return [];
    });
    stop();
    // In Excel the pane reads the workbook after a press has ended.
    if (this.host) await this.pane.refresh();
    this.faults.push(...(activity.state.outcome?.faults ?? []).map(({ message }) => message));
    return pressed;
  }
}
