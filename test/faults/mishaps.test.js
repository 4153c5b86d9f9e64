import { createStand } from "../../src/actions/create-stand";
import { Cancelled, InputError } from "../../src/faults";
import { WorkerPool } from "../../src/jobs/worker-pool";
import { rehearsal, WRITING_ACTIONS } from "../support/actions";
import { blankExcel, failure, readyExcel, snapshot } from "../support/sessions";
import { linkWorkbook } from "../../src/actions/link";
import { setUpWorkbook } from "../../src/actions/set-up";
import { version4Sheets } from "../support/version-4";

/** Each of these writes as another does. They meet a sample of the failures, unless EVERY_MISHAP is set. */
const ALIKE = /^(Ripley|Spacing|Evaluate|Plan|Export|Repeat|Load|Reset|Make)/;

describe.each(Object.keys(WRITING_ACTIONS))("%s", (name) => {
  const { runsNoJob } = WRITING_ACTIONS[name];
  const isSampled = !process.env.EVERY_MISHAP && ALIKE.test(name);
  let stage;
  beforeAll(async () => (stage = await rehearsal(name)));
  afterEach(() => stage.check());

  test("survives failed syncs, and failures part of the way through a write", async () => {
    const { host, syncs, writes, attempt, check } = stage;
    // A request may be lost on its way to Excel, or its answer on the way back.
    const failures = [
      ...Array.from({ length: syncs }, (_, i) => [i + 1, i % 3 === 2 ? "after" : "before"]),
      ...writes.map((sync) => [sync, 0.5]),
      [writes[0], 0.85],
    ];
    // Before the first write nothing can be half done.
    const isTried = ([sync], i) =>
      process.env.EVERY_MISHAP || (i % (isSampled ? 4 : 1) === 0 && (sync === 1 || sync >= writes[0] - 1));
    for (const [sync, when] of failures.filter(isTried)) {
      host.failSync(sync, { when });
      const error = await attempt();
      host.clearPlans();
      // Only what follows the result may fail at no cost: charts, and sheets' settings.
      if (error || sync <= writes[0]) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/try again/);
      }
      await check();
    }
  });

  if (isSampled) return;

  test("waits while a cell is edited, and says so where Excel will not wait", async () => {
    const { host, attempt, syncs, writes } = stage;
    host.beforeSync(syncs >> 1, () => (host.startCellEdit(), void setTimeout(() => host.endCellEdit(), 30)));
    expect(await attempt()).toBeNull();
    host.beforeSync(writes[0], () => host.startCellEdit({ canDelay: false }));
    expect((await attempt()).message).toMatch(/Press Enter or Esc/);
    host.endCellEdit();
  });

  if (name === "Link by hand") return;

  test("stops at a sheet that is protected, before or during the run", async () => {
    const { host, attempt, check, sheets, writes } = stage;
    for (const sync of [1, writes[0]]) {
      host.beforeSync(sync, () => host.protectSheet(sheets[0]));
      expect((await attempt()).message).toMatch(/Unprotect Sheet/);
      host.protectSheet(sheets[0], false);
      await check();
    }
    await attempt();
  });

  test("names a sheet that is renamed during the run", async () => {
    const { host, attempt, sheets, writes } = stage;
    host.beforeSync(writes[0], () => host.renameSheet(sheets[0], "Kept"));
    expect((await attempt()).message).toContain(`no sheet named "${sheets[0]}"`);
    host.renameSheet("Kept", sheets[0]);
  });

  if (runsNoJob) return;

  test("can be cancelled at each stage", async () => {
    const { attempt, check } = stage;
    const stages = new Set();
    await attempt({ report: (step) => stages.add(step) });
    // An outline is only read, and then written in one go.
    expect(stages.size).toBeGreaterThan(name === "Import outline" ? 1 : 2);
    for (const at of [...stages].slice(0, -1)) {
      const controller = new AbortController();
      const error = await attempt({ signal: controller.signal, report: (step) => step === at && controller.abort() });
      // A cancel that comes once the last rows are on their way lets them finish.
      if (error !== null || at === "Reading parameters") expect(error).toBeInstanceOf(Cancelled);
      await check();
    }
    await attempt();
  });

  test("sends smaller requests when Excel refuses their size", async () => {
    stage.host.payloadLimit = 60_000;
    expect(await stage.attempt()).toBeNull();
    stage.host.payloadLimit = 5_000_000;
  });

  if (name !== "Put them on a sheet") {
    test("says what to do when a worker crashes", async () => {
      const jobs = new WorkerPool(
        (_, onCrash) => ({ post: () => setImmediate(onCrash, "out of memory"), stop() {} }),
        1,
      );
      const error = await stage.attempt({ jobs });
      expect(error?.message ?? stage.host.get("Batch Results!E5")).toMatch(/out of memory.*Try again/);
      if (!error) await stage.attempt();
    });
  }
});

test("a sheet that is deleted during a run is named, and the next press adds it again", async () => {
  const { host, session } = await readyExcel();
  host.payloadLimit = 200_000;
  const report = (step, done) => step === "Writing the TreeList" && done > 0 && host.deleteSheet("TreeList");
  expect((await failure(createStand(session({ report })))).message).toContain('no sheet named "TreeList"');
  const { stand } = await createStand(session());
  expect(host.dump("TreeList")).toHaveLength(4 + stand.count);
});

test.each([
  ["Set up workbook", setUpWorkbook, { Mine: [["notes"]] }],
  ["Link this workbook", linkWorkbook, version4Sheets()],
])("%s, stopped again and again, ends as it would have in one go", async (_, action, sheets) => {
  const begin = async () => {
    const excel = await blankExcel();
    for (const [name, rows] of Object.entries(sheets)) excel.host.addSheet(name, rows);
    return { host: excel.host, press: () => action(excel.session({ answer: 0 })) };
  };
  const smooth = await begin();
  await smooth.press();

  // Each press gets one sync further than the last, until one has enough to finish.
  const { host, press } = await begin();
  const theirs = snapshot(host);
  for (let sync = 1, error = true; error; sync++) {
    host.failSync(sync);
    error = await press().then(
      () => null,
      (caught) => caught,
    );
    if (error) expect(error).toBeInstanceOf(InputError);
  }
  host.clearPlans();
  expect(snapshot(host)).toMatchObject(theirs);
  expect([snapshot(host), host.names()]).toEqual([snapshot(smooth.host), smooth.host.names()]);
});
