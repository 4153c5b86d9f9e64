import fc from "fast-check";
import { createStand } from "../../src/actions/create-stand";
import { compileMyPlots, previewTallies } from "../../src/actions/my-plots";
import { runStep } from "../../src/actions/steps/run-step";
import { talliesStep } from "../../src/actions/support/compile-tallies";
import { surveyStep } from "../../src/actions/survey";
import { area } from "../../src/cells/area";
import { inlineRunner } from "../../src/jobs/inline-runner";
import { readParameterValues } from "../../src/sheets/parameter-cells";
import { sheetDigest } from "../../src/sheets/sheet-digest";
import { Pane } from "../../src/taskpane/pane";
import { ExcelWorkbook } from "../../src/workbook/excel/excel-workbook";
import { startExcel } from "../host/in-node";
import { openPane, until } from "../support/excel-pane";
import { readyExcel, sessionOn } from "../support/sessions";

const survey = (session) => runStep(session, surveyStep);

async function surveyed() {
  const { host } = await readyExcel();
  host.addSheet("Notes", [[8]]);
  const opened = await openPane(host);
  await opened.press((session) => createStand(session).then(() => survey(session)));
  await opened.settle();
  const { pane } = opened;
  const field = (name) => pane.workbook.state.values[name].values[0][0];
  const changes = (step = surveyStep) => pane.resultOf(step).changes.map(({ what }) => what);
  return { host, field, changes, ...opened };
}

/** Makes a change of which Excel says nothing. */
function unreported(host, change) {
  const { sendEvent } = host;
  host.sendEvent = () => {};
  change();
  host.sendEvent = sendEvent;
}

const reverseTrees = (host) => host.set("TreeList!A5", host.dump("TreeList").slice(4).reverse());

describe("between presses", () => {
  test("an edit takes one small request, one more if it turns a status line, and none if it touches nothing", async () => {
    const { host, field, changes, cost } = await surveyed();
    expect((await cost(() => host.set("Notes!C5", "Call the crew"))).requests).toBe(0);
    const small = await cost(() => host.set("Plan_MinutesAPlot", 9));
    expect([small.requests, field("Plan_MinutesAPlot")]).toEqual([1, 9]);
    expect(small.requestBytes + small.responseBytes).toBeLessThan(10_000);
    expect((await cost(() => host.set("Survey_GridInterval", 9))).requests).toBe(2);
    expect(changes()).toEqual(["Survey_GridInterval"]);
    expect(host.get("Status_OutcomesQuadrats")).toMatch(/^OUT OF DATE/);
    const burst = await cost(() => [10, 11, 12].forEach((metres) => host.set("Survey_GridInterval", metres)));
    expect([burst.requests, field("Survey_GridInterval")]).toEqual([1, 12]);
    expect(host.defects).toEqual([]);
  });

  test("a parameter is followed through its formula, and when its cells move", async () => {
    const { host, field, changes, cost } = await surveyed();
    await cost(() => host.type("Survey_GridInterval", "=Notes!A1"));
    expect([field("Survey_GridInterval"), changes()]).toEqual([8, []]);
    await cost(() => host.set("Notes!A1", 6));
    expect([field("Survey_GridInterval"), changes()]).toEqual([6, ["Survey_GridInterval"]]);
    await cost(() => {
      host.set("Notes!A1", 8);
      host.moveName("Survey_Seed", "Notes!D9");
      host.insertRows("Survey", 4, 3);
    });
    expect([field("Survey_Seed"), changes()]).toEqual([3, []]);
  });

  test("a tally that is typed at the end of the table takes one read", async () => {
    const { host, changes, cost, press } = await surveyed();
    const file = { name: "plots.csv", bytes: new TextEncoder().encode("Plot,SW\n1,2\n2,0\n3,1") };
    await cost(() => press(async (session) => compileMyPlots(session, await previewTallies(session, { file }))));
    await cost(() => host.set("My Plots!A8", 4));
    expect(changes(talliesStep)).toEqual(["the tallies"]);
    expect((await cost(() => host.set("My Plots!B8", 2))).requests).toBe(1);
    await cost(() => host.set("My Plots!A8:B8", ""));
    expect(changes(talliesStep)).toEqual([]);
  });

  test.each(["wrote", "read"])("an edit among the trees that the pane %s rereads only its own rows", async (how) => {
    const first = await surveyed();
    const { host } = first;
    const { pane, cost } = how === "wrote" ? first : await openPane(host);
    // Two panes would each read.
    if (how === "read") first.pane.checker.watcher.isClosed = true;
    const end = host.dump("TreeList").length;
    const trees = pane.results.state.current.stand.count;
    expect((await cost(() => host.set("TreeList!E900", 7.5))).requests).toBe(2);
    expect((await cost(() => host.set("TreeList!E901", 8.5))).requests).toBe(1);
    const added = await cost(() => host.set(area("TreeList", end, 0, 1, 5), [[end, 20, 20, "SW", 3]]));
    expect(added.requests).toBe(1);
    expect(added.responseBytes).toBeLessThan(10_000);

    const { stand, digest } = pane.results.state.current;
    const heights = [stand.trees.height.indexOf(7.5), stand.trees.height.indexOf(8.5), stand.trees.height[trees]];
    expect(heights).toEqual([899, 900].map((row) => row - (end - trees)).concat(3));
    expect(digest).toBe((await survey(sessionOn(new ExcelWorkbook()))).current.digest);
  });

  test("an edit of the trees that Excel never reported is taken in once a press has seen it", async () => {
    const { host, pane, changes, cost, press } = await surveyed();
    unreported(host, () => host.set("TreeList!E900", 7.5));
    await cost(() => press(survey));
    await cost(() => host.set("TreeList!E901", host.get("TreeList!E901")));
    expect([changes(), pane.results.state.current.stand.trees.height.includes(7.5)]).toEqual([[], true]);

    // Nor does a result come back on the word of the rows that were reported.
    const height = host.get("TreeList!E903");
    unreported(host, () => host.set("TreeList!E902", 9.5));
    await cost(() => host.set("TreeList!E903", 8.5));
    await cost(() => host.set("TreeList!E903", height));
    expect([changes(), pane.results.state.current.stand.trees.height.includes(9.5)]).toEqual([["the trees"], true]);
  });

  test("a sort that Excel never reported is noticed on coming back to the pane, or at the next edit there", async () => {
    const { host, pane, changes, cost } = await surveyed();
    for (const notice of [() => pane.refresh(), () => host.set("TreeList!E900", 7.5)]) {
      unreported(host, () => reverseTrees(host));
      await cost(notice);
      const xs = host.dump("TreeList").map((cells) => cells[1]);
      expect([...pane.results.state.current.stand.trees.x]).toEqual(xs.slice(4));
    }
    expect(changes()).toEqual(["the trees"]);
  });

  test("the pane shows no old value of a column that no survey reads", async () => {
    const { host, pane, changes, cost } = await surveyed();
    const treeAt900 = (key) => pane.results.state.current.stand.trees[key]?.[895];
    expect(treeAt900("crownWidth")).toBe(host.get("TreeList!G900"));
    await cost(() => host.set("TreeList!F900", [[50, 9]]));
    expect([treeAt900("dbh"), treeAt900("crownWidth"), changes()]).toEqual([50, undefined, []]);
  });

  test("a closed pane reads nothing, and catches up when it opens", async () => {
    const { host, field, changes, cost } = await surveyed();
    const closed = await cost(() => {
      host.showPane(false);
      host.set("Plan_MinutesAPlot", 9);
      host.set("TreeList!E900", 0.01);
    });
    expect(closed.requests).toBe(0);
    await cost(() => host.showPane(true));
    expect([field("Plan_MinutesAPlot"), changes()]).toEqual([9, ["the trees"]]);
  });

  test("a list that cannot be used is not read again at each edit, and one in its place is noticed", async () => {
    const { host, pane, changes, cost } = await surveyed();
    const [tree, rows] = [host.get("TreeList!B900"), host.dump("TreeList")];
    await cost(() => host.set("TreeList!B900", "north"));
    expect((await cost(() => host.set("Plan_MinutesAPlot", 9))).requests).toBe(1);
    await cost(() => host.set("TreeList!B900", tree));
    expect(changes()).toEqual([]);
    // Excel reports no renaming.
    await cost(() => host.addSheet("Fewer", rows.slice(0, 500)));
    host.renameSheet("TreeList", "Old");
    host.renameSheet("Fewer", "TreeList");
    await pane.refresh();
    expect(changes()).toEqual(["the trees"]);
  });

  test("a formula among the trees is followed, and so is a tree that is added during a read", async () => {
    const { host, changes, cost } = await surveyed();
    const [height, end] = [host.get("TreeList!E900"), host.dump("TreeList").length];
    await cost(() => (host.set("Notes!A1", height), host.type("TreeList!E900", "=Notes!A1")));
    expect(changes()).toEqual([]);
    await cost(() => host.set("Notes!A1", height + 1));
    expect(changes()).toEqual(["the trees"]);
    await cost(() => host.set("TreeList!E900", height));
    expect(changes()).toEqual([]);
    host.beforeSync(1, () => host.set(area("TreeList", end, 0), [[end, 20, 20, "SW", 3]]));
    await cost(() => host.set("Plan_MinutesAPlot", 9));
    await cost(() => {});
    expect(changes()).toEqual(["the trees"]);
  });

  test("a status line waits for its sheet to be unprotected, and is not written where it no longer is", async () => {
    const { host, pane, cost, settle } = await surveyed();
    host.protectSheet("Survey Outcomes");
    await cost(() => host.set("Survey_GridInterval", 9));
    expect(host.get("Status_OutcomesQuadrats")).toMatch(/^Up to date/);
    host.protectSheet("Survey Outcomes", false);
    const title = host.get("Survey Outcomes!A2");
    // The write meets an open cell, and a co-author moves the line meanwhile.
    host.beforeSync(2, () => host.startCellEdit());
    void pane.refresh();
    await until(() => pane.wait);
    host.insertRows("Survey Outcomes", 1);
    await new Promise(setImmediate);
    host.endCellEdit();
    await settle();
    expect(host.get("Status_OutcomesQuadrats")).toMatch(/^OUT OF DATE/);
    expect(host.get("Survey Outcomes!A3")).toBe(title);
  });

  test("a read of the trees that fails outdates nothing", async () => {
    const { host, pane, changes, cost } = await surveyed();
    // A row that is inserted has the whole list read.
    host.failSync(3, { code: "Timeout" });
    await cost(() => host.insertRows("TreeList", 900));
    expect([pane.workbook.state.isUnread, changes()]).toEqual([true, []]);
    await pane.refresh();
    expect([pane.workbook.state.isUnread, changes()]).toEqual([false, []]);
  });

  test("after any edits, what the pane has kept is what a fresh read gives", async () => {
    const host = await startExcel({ sheets: ["Form", "Table", "Other"] });
    const names = ["Stand_Seed", "Survey_Seed", "Survey_Centres"];
    ["Form!B2", "Form!C4", "Table!A2:B5"].forEach((where, i) => host.defineName(names[i], where));
    const excel = new ExcelWorkbook();
    const { mirror } = excel.watch(() => {});
    /** The first and third columns, as a long list is read. */
    async function listOn(book, sheet) {
      const [used, rows] = [await book.usedBox(sheet), []];
      const whole = area(sheet, 1, 0, used ? used.row + used.rows - 1 : 0, 3);
      await book.readRows(whole, (some) => rows.push(...some), [0, 2]);
      return rows;
    }
    const look = async (book) => [
      await readParameterValues(book, names),
      await sheetDigest(book, "Table"),
      await listOn(book, "Table"),
      await listOn(book, "Other"),
    ];
    const source = { numberFormats: ["0", "0", "@"], row: (index) => [index, "", `Row ${index}`] };
    const [index, sheet] = [fc.nat(6), fc.constantFrom("Form", "Table", "Other")];
    const edit = fc.oneof(
      fc
        .tuple(sheet, index, fc.nat(3), fc.nat(2), fc.constantFrom(1, 2, "", "SW"))
        .map((it) => () => host.set(area(it[0], it[1], it[2], 1 + it[3], 1), it[4])),
      fc.tuple(fc.constantFrom(...names), index).map((it) => () => host.type(it[0], `=Other!A${it[1] + 1}`)),
      fc.tuple(sheet, index).map((it) => () => host.insertRows(...it)),
      fc.tuple(sheet, index).map((it) => () => host.moveName("Survey_Seed", area(it[0], it[1], 3))),
      fc.tuple(sheet, index).map((it) => () => excel.write([{ area: area(it[0], it[1], 1), values: [[7]] }])),
      fc.tuple(sheet, index).map((it) => () => excel.writeRows(area(it[0], 1, 0, 20 * it[1], 3), source)),
      fc.tuple(sheet, fc.nat(2)).map((it) => async () => {
        const used = await excel.usedBox(it[0]);
        host.set(area(it[0], (used ? used.row + used.rows : 0) + it[1], 2), 5);
      }),
    );
    await look(mirror);
    const runs = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      for (const make of edits) await make();
      await new Promise((resolve) => setTimeout(resolve, 2));
      await mirror.catchUp();
      expect(await look(mirror)).toEqual(await look(excel));
    });
    await fc.assert(runs, { seed: 1, numRuns: Number(process.env.EDIT_RUNS ?? 120), endOnFailure: true });
  });
});

describe("a new stand, whose old list is read while it grows", () => {
  /** Presses Create New Stand, and gives its questions. `act` comes after that read, and before the stand is ready. */
  async function replace(act) {
    const { host } = await readyExcel();
    let meanwhile;
    const jobs = { width: 1, run: (...order) => inlineRunner.run(...order).finally(() => meanwhile?.()) };
    const { press, cost } = await openPane(host, jobs);
    await cost(() => press(createStand));
    let [asked, isActing] = [[], true];
    const { responseBytes } = await cost(async () => {
      meanwhile = async () => {
        await until(() => host.counts.responseBytes > 200_000);
        if (isActing) await act(host);
        isActing = false;
      };
      asked = await press(createStand);
    });
    return { topics: asked.map(({ text }) => text.slice(0, 24)), responseBytes };
  }

  test("reads it once, and again after an edit, which it then asks about", async () => {
    const untouched = await replace(() => {});
    const edited = await replace((host) => host.set("TreeList!E900", 7.5));
    expect([untouched.topics, edited.topics]).toEqual([[], ["The TreeList sheet holds"]]);
    expect(edited.responseBytes - untouched.responseBytes).toBeGreaterThan(200_000);
  });

  test("asks about a sort that Excel never reported", async () => {
    const { topics } = await replace((host) => unreported(host, () => reverseTrees(host)));
    expect(topics).toEqual(["The TreeList sheet holds"]);
  });

  test("asks about another sheet that is given its name meanwhile", async () => {
    const { topics } = await replace((host) => {
      host.renameSheet("TreeList", "Old");
      host.renameSheet("Describe", "TreeList");
    });
    expect(topics).toEqual(["The TreeList sheet holds"]);
  });
});

describe("while a cell is being edited", () => {
  const waiting = (pane) => pane.activity.state.waiting;

  test("a press says so, and then goes on with what was typed", async () => {
    const { host, pane, press, changes } = await surveyed();
    host.startCellEdit();
    const pressed = press(survey);
    await until(() => waiting(pane));
    expect(waiting(pane)).toMatch(/Press Enter/);
    host.set("Survey_GridInterval", 10);
    host.endCellEdit();
    await pressed;
    expect([waiting(pane), changes()]).toEqual([null, []]);
    expect(pane.resultOf(surveyStep).record.used.Survey_GridInterval).toBe(10);
  });

  test("Cancel works, and nothing is written once the edit ends", async () => {
    const { host, pane, settle } = await surveyed();
    pane.edit({ name: "Survey_Seed", value: 4 });
    await settle();
    const before = host.dump("Survey Outcomes");
    // The edit begins just as the result is to be written.
    const stop = pane.activity.listen(({ running }) => {
      if (running?.step === "Writing the outcomes") (stop(), host.startCellEdit());
    });
    const pressed = pane.perform("Press", survey);
    await until(() => waiting(pane));
    pane.activity.cancel();
    await pressed;
    expect(pane.activity.state.outcome.title).toBe("Press: cancelled");
    host.endCellEdit();
    await settle();
    expect(host.dump("Survey Outcomes")).toEqual(before);
    expect(pane.workbook.state.isUnread).toBe(false);
  });

  test("a pane that is opened and cancelled meanwhile still hears later edits", async () => {
    const { host } = await readyExcel();
    host.startCellEdit();
    const pane = new Pane({ kind: "excel", book: new ExcelWorkbook(), onWeb: false }, inlineRunner);
    await until(() => waiting(pane));
    const pressed = pane.perform("Press", survey);
    pane.activity.cancel();
    await pressed;
    host.endCellEdit();
    await until(() => host.events.isWatched && pane.workbook.state.values);
    host.set("Survey_Seed", 4);
    await until(() => pane.workbook.state.values.Survey_Seed.values[0][0] === 4);
    expect(pane.workbook.state.isUnread).toBe(false);
  });

  test("a co-author's edits neither nag nor use up Excel's 50 pending requests", async () => {
    const { host, pane, press, field } = await surveyed();
    host.startCellEdit();
    host.resetCounts();
    for (let minutes = 1; minutes <= 60; minutes++) {
      host.set("Plan_MinutesAPlot", minutes);
      await new Promise(setImmediate);
      void pane.refresh("edits");
    }
    await until(() => pane.wait);
    expect(waiting(pane)).toBeNull();
    expect(host.counts.requests).toBeLessThan(5);
    const pressed = press(survey);
    expect(waiting(pane)).toMatch(/Press Enter/);
    host.endCellEdit();
    await pressed;
    expect(field("Plan_MinutesAPlot")).toBe(60);
  });

  test("a field's value waits too, and Cancel says that it was not kept", async () => {
    const { host, pane, field, settle } = await surveyed();
    host.startCellEdit();
    pane.edit({ name: "Survey_Seed", value: 4 });
    await until(() => waiting(pane));
    const pressed = pane.perform("Press", survey);
    pane.activity.cancel();
    await pressed;
    expect(pane.activity.state.outcome.faults[0].message).toMatch(/Type it again/);
    host.endCellEdit();
    await settle();
    expect([host.get("Survey_Seed"), field("Survey_Seed")]).toEqual([3, 3]);
  });
});

test("a request that Excel does not answer is announced, and can be cancelled", async () => {
  const { host, pane } = await surveyed();
  host.beforeSync(1, () => new Promise(() => {}));
  jest.useFakeTimers();
  const pressed = pane.perform("Press", survey);
  await jest.advanceTimersByTimeAsync(5000);
  jest.useRealTimers();
  expect(pane.activity.state.waiting).toMatch(/slow to answer/);
  pane.activity.cancel();
  await pressed;
  expect(pane.activity.state.outcome.title).toBe("Press: cancelled");
});
