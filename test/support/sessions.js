import { createStand } from "../../src/actions/create-stand";
import { setUpWorkbook } from "../../src/actions/set-up";
import { Cancelled } from "../../src/faults";
import { inlineRunner } from "../../src/jobs/inline-runner";
import { ExcelWorkbook } from "../../src/workbook/excel/excel-workbook";
import { startExcel } from "../host/in-node";

/** A stand of about 2,000 trees, with every seed fixed. */
export const SMALL = {
  Stand_MaxX: 40,
  Stand_MaxY: 40,
  Stand_Seed: 7,
  Survey_Seed: 3,
  Ripley_Seed: 1,
  Model_Seed: 1,
  Survey_GridInterval: 8,
};

/** A session that keeps the questions it was asked. It says no unless `answer` is an answer's index. */
export function sessionOn(book, { answer = null, ...rest } = {}) {
  const asked = [];
  const ask = async (question) => {
    asked.push(question);
    if (answer === null) throw new Cancelled();
    return answer;
  };
  return {
    book,
    jobs: inlineRunner,
    signal: new AbortController().signal,
    overrides: [],
    report() {},
    ask,
    asked,
    ...rest,
  };
}

/** A blank workbook in the stand-in Excel. `session(options)` starts a session on it. */
export async function blankExcel(options) {
  const host = await startExcel(options);
  return { host, session: (settings) => sessionOn(new ExcelWorkbook(), settings) };
}

export function setCells(host, cells) {
  for (const [name, value] of Object.entries(cells)) host.set(name, value);
}

let setUpOnce;

/** A workbook that is set up, with these cells typed in. Setting up is slow, so a test file does it once and copies that. */
export async function readyExcel(cells = {}) {
  setUpOnce ??= blankExcel().then(({ host, session }) => setUpWorkbook(session()).then(() => host.book));
  const book = await setUpOnce;
  const excel = await blankExcel();
  excel.host.book.copy(book);
  setCells(excel.host, { ...SMALL, ...cells });
  return excel;
}

export async function excelWithStand(cells) {
  const excel = await readyExcel(cells);
  return { ...excel, made: await createStand(excel.session()) };
}

/** Every sheet's values. */
export function snapshot(host, except = []) {
  return Object.fromEntries(
    host
      .sheetNames()
      .filter((name) => !except.includes(name))
      .map((name) => [name, host.dump(name)]),
  );
}

/** The error that a promise rejects with. */
export function failure(promise) {
  return promise.then(
    () => Promise.reject(new Error("It did not fail.")),
    (error) => error,
  );
}
