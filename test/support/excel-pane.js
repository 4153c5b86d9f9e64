// The pane's state over the stand-in Excel, with no page.
import { inlineRunner } from "../../src/jobs/inline-runner";
import { Pane } from "../../src/taskpane/pane";
import { ExcelWorkbook } from "../../src/workbook/excel/excel-workbook";

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export async function until(isSo) {
  while (!isSo()) await pause(5);
}

/** Gives the pane, once it has read the workbook, and ways to use it. */
export async function openPane(host, jobs = inlineRunner) {
  const pane = new Pane({ kind: "excel", book: new ExcelWorkbook(), onWeb: false }, jobs);
  /** Waits until events have had their effect, and the pane has stopped reading. */
  async function settle() {
    await pause(320);
    for (let last; last !== pane.queue;) await (last = pane.queue);
  }
  /** What some act costs, with all that the pane then does in the background. */
  async function cost(act) {
    host.resetCounts();
    await act();
    await settle();
    return host.counts;
  }
  /** A question gets the answer with this index. It gives the questions. */
  async function press(work, answer = 0) {
    const asked = [];
    const stop = pane.activity.listen(({ question }) => question && asked.push(question) && question.answer(answer));
    await pane.perform("Press", (session) => work(session).then(() => []));
    stop();
    expect(pane.activity.state.outcome.faults).toBeUndefined();
    return asked;
  }
  await settle();
  return { pane, settle, cost, press };
}
