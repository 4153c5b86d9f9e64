import fs from "node:fs";
import path from "node:path";
import { describeInBrowser } from "../host/in-browser";
import { sheetsOf, trimmed } from "../support/books";
import { commandFolder, sets } from "../support/command";
import { outcome, press, pressOnly } from "../support/pane";
import { setCells, SMALL } from "../support/sessions";

const cli = commandFolder();
const { functions } = JSON.parse(fs.readFileSync(path.join(__dirname, "../../dist/addin/functions.json"), "utf8"));
const ALL = Symbol("All_Parameters");
const settings = (...texts) => texts.map((text) => [[text]]);

describeInBrowser("the custom functions", (open) => {
  let [page, host, errors] = [];
  const called = new Set();

  /** Calls as Excel would. `{ range }` is a range, whose blanks arrive as `blank`. */
  function attempt(id, args, blank = 0) {
    called.add(id);
    const cells = (where) => host.values(where).map((row) => row.map((cell) => (cell === "" ? blank : cell)));
    const values = args.map((arg) =>
      arg === ALL ? host.values("All_Parameters") : arg?.range ? cells(arg.range) : arg,
    );
    return host.callFunction(id, values, { addresses: args.map((arg) => arg?.range ?? "") });
  }
  async function call(...args) {
    const answer = await attempt(...args);
    expect(answer).not.toHaveProperty("error");
    return answer.value;
  }
  async function refusal(...args) {
    const { error, message } = await attempt(...args);
    expect(error).toBe("#VALUE!");
    return message;
  }

  beforeAll(async () => {
    ({ page, host, errors } = await open());
    await press(page, "Set up workbook");
    host.addSheet("Data");
  });
  beforeEach(() => setCells(host, { ...SMALL, Planted_Density: 1200, Stand_UseExistingNodes: 0 }));

  test("STAND, TREES, SURVEY and VALUE agree with the command line, and ask nothing of Excel", async () => {
    // The pane reads the cells that were just set. Its requests are not the functions'.
    await page.waitForFunction(() => document.querySelector('[name="Stand_MaxX"]').value === "40");
    do {
      host.resetCounts();
      await page.waitForTimeout(1500);
    } while (host.counts.requests > 0);
    const type = "Survey_Type=Mixedwood Well-Spaced";
    const { stand, summary } = cli.json("survey", ...sets(SMALL), "--set", type, "--set", "Survey_MITD=1.5");
    expect((await call("STAND", [ALL]))[1]).toEqual([
      "All",
      "",
      stand.trees,
      stand.stemsPerHa,
      stand.meanHeight,
      stand.meanDbh,
    ]);
    const changes = settings(type, "Survey_MITD=1.5");
    expect(await call("SURVEY", [ALL, changes])).toContainEqual(["Total WS", "total", ...Object.values(summary.total)]);
    expect(await call("VALUE", [ALL, "conifer.lower", changes])).toBe(summary.conifer.lower);
    expect(await call("VALUE", [ALL, "Stems per ha"])).toBe(stand.stemsPerHa);

    cli.run("stand", ...sets(SMALL), "--out", "trees.csv");
    const rows = cli.text("trees.csv").trimEnd().split("\n");
    expect((await call("TREES", [ALL])).map((row) => row.slice(0, 9).join())).toEqual(
      rows.map((row) => row.split(",", 9).join()),
    );
    expect(host.counts.requests).toBe(0);
  });

  test("PLAN agrees with the command line", async () => {
    const given = ["Survey_Type=Well-Spaced Stocking", "Plan_Designs=Random"];
    const { best, sentence } = cli.json("plan", ...sets(SMALL), ...given.flatMap((text) => ["--set", text]));
    const [, row, last] = await call("PLAN", [ALL, null, settings(...given)]);
    expect([row.slice(0, 3), row[5], last[0]]).toEqual([["Block", "Random", best.plots], best.right, sentence]);
  });

  test("a changed parameter changes the argument and the result, and a blank seed is 1", async () => {
    const trees = () => call("VALUE", [ALL, "trees"]);
    const before = await trees();
    host.set("Planted_Density", 0);
    expect(await trees()).toBeLessThan(before);
    host.set("Stand_Seed", "");
    expect(await trees()).toBe(await call("VALUE", [ALL, "trees", settings("Stand_Seed=1")]));
  });

  test("a comma is a decimal mark only where Excel writes it so", async () => {
    const french = host
      .values("All_Parameters")
      .map(([name, text]) => [name, String(text).replace(/(\d)\.(\d)/g, "$1,$2")]);
    const height = (parameters, setting) => call("VALUE", [parameters, "meanHeight", settings(setting)]);
    expect(await height(french, "Natural_HeightMean=2,125")).toBe(await height(ALL, "Natural_HeightMean=2.125"));
    expect(await refusal("STAND", [ALL, settings("Planted_Density=1,200")])).toMatch(/holds the text "1,200"/);
  });

  test("stored nodes are used, and editing one changes the argument", async () => {
    await press(page, "Create New Stand");
    setCells(host, { Stand_UseExistingNodes: 1, Stand_Seed: 8 });
    const trees = await call("VALUE", [ALL, "trees"]);
    await press(page, "Create New Stand");
    expect(host.dump("TreeList").length - 4).toBe(trees);
    const before = host.values("All_Parameters");
    host.set("Nodes!B5", 12.5);
    expect(host.values("All_Parameters")).not.toEqual(before);
  });

  test("BATCH, the pane and the command line give one table, whether blanks arrive as 0 or as null", async () => {
    host.set("Batch!C6:D6", 0);
    const table = { range: "Batch!A4:G34" };
    const [desktop, web] = [await call("BATCH", [ALL, table], 0), await call("BATCH", [ALL, table], null)];
    expect(web).toEqual(desktop);
    expect(desktop[4][5]).toBeLessThan(desktop[1][5]);

    expect(await press(page, "Run Batch")).toMatch(/12 rows\./);
    expect(trimmed(host.dump("Batch Results")).slice(3)).toEqual(trimmed(desktop));
    const runs = host
      .values(table.range)
      .map((row) => row.slice(0, 6).join())
      .join("\n");
    cli.run("batch", ...sets(SMALL), "--runs", cli.write("runs.csv", runs), "--out", "results.xlsx");
    expect((await sheetsOf(cli.bytes("results.xlsx")))["Batch Results"].slice(3)).toEqual(trimmed(desktop));

    host.select("Batch Results!A9");
    expect(await press(page, "Load this run")).toMatch(/done/);
    expect(host.dump("TreeList").length - 4).toBe(desktop[5][5]);
  });

  test("functions on a range of trees give hand-worked values", async () => {
    // The middle tree conflicts with both of its neighbours, which are exactly 2 m apart.
    host.set("Data!A1", [
      ["Ht", "X", "Y"],
      [1, 4, 5],
      [2, 5, 5],
      [3, 6, 5],
      [6, 0, 0],
    ]);
    const trees = { range: "Data!A1:C9" };
    expect(await call("WELLSPACED", [trees])).toEqual([[3]]);
    expect(await call("WELLSPACED", [trees, 2, 5, 5])).toEqual([[2]]);
    expect(await call("WELLSPACED", [{ range: "Data!B2:C5" }, 1])).toEqual([[4]]);
    expect(await call("SPACINGFACTOR", [trees, 36])).toEqual([[Math.sqrt(36 / 4) / 3]]);
    expect(await call("SPACINGFACTOR", [trees, 48, 5, 5])).toEqual([[Math.sqrt(48 / 3) / 2]]);
    const [headers, [t, K, L]] = await call("RIPLEY", [trees, 10, 10, 1, 1]);
    expect([headers, t]).toEqual([["t", "K", "L"], 1]);
    expect(K).toBeCloseTo((100 * 4) / (4 * 3), 7);
    expect(L).toBeCloseTo(1 - Math.sqrt(K / Math.PI), 7);
    expect(await call("MODEL", [1, 0.25, [[[1, 377.2]], [[3.2278]]]])).toBeCloseTo(0.986, 3);
    expect(await call("MODEL", [8, 3, [[[2, 5]]]])).toBe(17);

    host.set("Data!C3", "");
    expect(await refusal("WELLSPACED", [trees])).toMatch(/^Data!C3: 1 row has no position/);
  });

  test("a blank optional argument is an omitted one, on the desktop and on the web, and a typed 0 is 0", async () => {
    host.addSheet("Blanks", [
      ["X", "Y", "Ht", "", 0],
      [24, 25, 1],
      [26, 25, 2],
      [0, 0, 6],
    ]);
    const trees = host.values("Blanks!A1:C4");
    const answer = async (id, given, rest, value, cell) => {
      const addresses = ["Blanks!A1:C4", ...given.map(() => ""), ...Array(rest).fill(`Blanks!${cell}`)];
      return (await host.callFunction(id, [trees, ...given, ...Array(rest).fill(value)], { addresses })).value;
    };
    for (const blank of [0, null]) {
      expect(await answer("WELLSPACED", [], 4, blank, "D1")).toEqual([[3]]);
      expect(await answer("SPACINGFACTOR", [27], 2, blank, "D1")).toEqual([[1]]);
      expect((await answer("RIPLEY", [50, 50], 4, blank, "D1")).at(-1)[0]).toBe(15);
    }
    expect(await answer("WELLSPACED", [2], 2, 0, "E1")).toEqual([[1]]);
  });

  test("200 filled-down formulas share a few reads of the sheet", async () => {
    host.addSheet("Filled", [
      [0, 0],
      [5, 0],
    ]);
    host.resetCounts();
    // The first read is held until every formula has started.
    host.beforeSync(1, () => page.evaluate(() => {}));
    const counts = Array.from({ length: 200 }, (_, i) => call("WELLSPACED", [{ range: `Filled!A1:B${i + 2}` }]));
    expect(await Promise.all(counts)).toEqual(Array(200).fill([[2]]));
    expect(host.counts.requests).toBeLessThan(50);
  });

  test("whole columns are #CALC! on the web, and on the desktop end at their last tree", async () => {
    host.addSheet("Whole", [
      [5, 0],
      [0, 0],
    ]);
    const columns = (blank) => [...host.values("Whole!A1:B2"), ...Array(2 ** 20 - 2).fill([blank, blank])];
    const options = { addresses: ["Whole!A:B"] };
    expect(await host.callFunction("WELLSPACED", [columns(null)], { ...options, onWeb: true })).toEqual({
      error: "#CALC!",
    });
    // A tenth of the rows is quicker to send, and is read in the same way.
    expect(await host.callFunction("WELLSPACED", [columns(0).slice(0, 100_000)], options)).toEqual({ value: [[2]] });
  });

  test("EVALUATION, the pane and the command line agree, on a generated stand and on a range of trees", async () => {
    const cells = { Survey_Type: "Well-Spaced Stocking", Evaluate_Repeats: 40, Evaluate_TruthPlots: 10_000 };
    setCells(host, cells);
    const { measures, decision, precision } = cli.json("evaluate", ...sets({ ...SMALL, ...cells }));
    const table = await call("EVALUATION", [ALL]);
    expect(table[1]).toEqual(["Well spaced/ha", ...Object.values(measures.wellSpaced)]);
    expect(table.find(([label]) => label === "Chance of pass")[1]).toBe(decision.pass);

    await press(page, "Create New Stand");
    expect(await call("EVALUATION", [ALL, { range: "TreeList!A4:E2500" }])).toEqual(table);
    expect(await press(page, "Evaluate Survey")).toMatch(/done/);
    expect(host.dump("Evaluation")[5].slice(4, 12)).toEqual(table[1]);
    expect(host.charts("Evaluation")).toHaveLength(2);
    const section = page.getByRole("region", { name: "Evaluate", exact: true });
    expect(await section.innerText()).toContain(precision.sentence);
    await section.getByRole("application", { name: /Map of True Well spaced/ }).waitFor();
    host.set("Survey_Type", "Stocked Quadrats");
  });

  test("errors name their cause", async () => {
    expect(await refusal("VALUE", [ALL, "conifers"])).toMatch(/no measure "conifers". Use .*conifer/);
    expect(await refusal("SURVEY", [ALL, settings("Survey_MTID=2")])).toMatch(/Did you mean Survey_MITD/);
    expect(await refusal("STAND", [[[5]]])).toMatch(/first argument must be All_Parameters/);
    expect(await refusal("TREES", [ALL, settings("Stand_MaxX=200")])).toMatch(/can spill 4,000/);
    expect(await refusal("MODEL", [9, 1, [[[1]]]])).toMatch(/code is 9/);
    host.setError("Planted_Density");
    expect(await refusal("STAND", [ALL])).toMatch(/^Planted_Density: .*Mend any error/);
  });

  test("a cancelled call ends its worker, and the next call works", async () => {
    await call("VALUE", [ALL, "trees"]);
    const large = attempt("STAND", [ALL, settings("Stand_MaxX=2200", "Stand_MaxY=2200")]);
    const ended = Promise.race([
      ...page.workers().map((worker) => new Promise((resolve) => worker.on("close", resolve))),
      page.waitForEvent("worker").then(
        (worker) => new Promise((resolve) => worker.on("close", resolve)),
        () => {},
      ),
    ]);
    await page.waitForTimeout(300);
    await large.cancel();
    await ended;
    expect(await call("VALUE", [ALL, "hectares", settings("Stand_MaxX=50")])).toBe(0.2);
  });

  test("a batch goes on after its pane is closed", async () => {
    const first = await open();
    await press(first.page, "Set up workbook");
    setCells(first.host, { Stand_MaxX: 100, Stand_MaxY: 100 });
    first.host.set("Batch!B5", 5000);
    await pressOnly(first.page, "Run Batch");
    await first.page.getByText(/Finished \d+ of 5,009, about .* left/).waitFor();
    await first.close();
    const kept = first.host.dump("Batch Results").slice(4);
    expect(kept.length).toBeGreaterThan(0);

    const second = await open({ host: first.host });
    await pressOnly(second.page, "Run Batch");
    await second.page.getByText(`of ${(5009 - kept.length).toLocaleString("en-US")}`).waitFor();
    await second.page.getByRole("button", { name: "Cancel" }).click();
    expect(await outcome(second.page)).toMatch(/of 5,009 rows are on Batch Results/);
    expect(first.host.dump("Batch Results")).toEqual(expect.arrayContaining(kept));
    await second.close();
  });

  test("every function was called, and each argument has help", () => {
    expect([...called].sort()).toEqual(functions.map(({ id }) => id).sort());
    for (const { description } of [...functions, ...functions.flatMap(({ parameters }) => parameters)])
      expect(description).toMatch(/\w.*\.$/);
    expect([errors, host.defects]).toEqual([[], []]);
  });
});
