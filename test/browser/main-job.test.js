import { describeInBrowser } from "../host/in-browser";
import { sheetsOf, trimmed } from "../support/books";
import { commandFolder, sets } from "../support/command";
import { outcome, press, pressOnly } from "../support/pane";
import { readyExcel, setCells, SMALL } from "../support/sessions";

const cli = commandFolder();

describeInBrowser("the pane in Excel", (open) => {
  let pane;
  async function readyPane(cells = SMALL) {
    await pane?.close();
    pane = await open({ viewport: { width: 320, height: 700 }, host: (await readyExcel(cells)).host });
    await pane.page.locator('[name="Stand_MaxX"]').waitFor();
    return pane;
  }

  test("three buttons give the sheets that the command line gives, before and after a cell changes", async () => {
    const { page, host, errors, blocked } = await readyPane();
    for (const change of [{ Planted_Density: 1200 }, { Planted_Density: 400, Stand_MaxX: 30 }]) {
      setCells(host, change);
      expect(await press(page, "Create New Stand")).toMatch(/done/);
      expect(await press(page, "Run Silviculture Survey")).toMatch(/done/);
      cli.run("run", ...sets({ ...SMALL, ...change }), "--out", "same.xlsx");
      const expected = await sheetsOf(cli.bytes("same.xlsx"));
      for (const sheet of ["TreeList", "Nodes"]) expect(trimmed(host.dump(sheet))).toEqual(expected[sheet]);
      expect(trimmed(host.dump("Survey")).slice(0, 12)).toEqual(expected.Survey.slice(0, 12));
      await press(page, "Run all surveys");
      for (const sheet of ["Survey", "Survey Outcomes"]) expect(trimmed(host.dump(sheet))).toEqual(expected[sheet]);
      const trees = (expected.TreeList.length - 4).toLocaleString("en-US");
      expect(await page.locator('[aria-label="Stand"]').textContent()).toContain(trees);
    }
    expect(page.workers().length).toBeGreaterThan(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
    expect([errors, blocked, host.defects]).toEqual([[], [], []]);
  });

  test("clicking an error selects its cell", async () => {
    const { page, host } = await readyPane({ Natural_HeightSD: [[0.5], ["tall"]] });
    expect(await press(page, "Create New Stand")).toMatch(/Cohort 202 holds the text "tall"/);
    await page.getByRole("button", { name: /^"Height SD" \(Natural\), at Stand - Natural Trees/ }).click();
    while (host.activeSheet() !== "Stand - Natural Trees") await page.waitForTimeout(20);
    expect(host.values(host.selection())).toEqual([["tall"]]);
  });

  test("an edited list is replaced only after a yes", async () => {
    const { page, host } = await readyPane();
    await press(page, "Create New Stand");
    host.set("TreeList!E5", 9.99);
    await pressOnly(page, "Create New Stand");
    await page.getByRole("alertdialog").getByRole("button", { name: "Cancel" }).click();
    expect(await outcome(page)).toMatch(/cancelled[^]*Nothing was changed/);
    expect(host.get("TreeList!E5")).toBe(9.99);
    await pressOnly(page, "Create New Stand");
    await page.getByRole("button", { name: "Replace them" }).click();
    expect(await outcome(page)).toMatch(/done/);
    expect(host.get("TreeList!E5")).not.toBe(9.99);
  });

  test("a double click runs the action once", async () => {
    const { page, host } = await readyPane();
    await page
      .getByRole("button", { name: "Create New Stand" })
      .last()
      .evaluate((button) => [button.click(), button.click()]);
    expect(await outcome(page)).toMatch(/done/);
    expect(host.dump("Run Log")).toHaveLength(5);
  });

  test("a worker that dies is reported, and the next press starts another", async () => {
    const { page, host } = await readyPane();
    await page.route(
      /\/worker\..*js/,
      (route) =>
        route.fulfill({ contentType: "text/javascript", body: "onmessage = () => { throw new Error('no memory'); };" }),
      { times: 1 },
    );
    expect(await press(page, "Create New Stand")).toMatch(/no memory.*Try again/);
    expect(host.get("TreeList!A2")).toMatch(/^No trees yet/);
    expect(await press(page, "Create New Stand")).toMatch(/done/);
  });

  test("an older Excel is told what it needs, and nothing is sent to it", async () => {
    const { page, host } = await open({ excel: { excelApi: "1.8" } });
    await page.getByText(/too old.*Excel 2021 or later/).waitFor();
    expect([await page.getByRole("button").count(), host.counts.requests]).toEqual([0, 0]);
  });

  test("Cancel stops the worker before anything is written, and the next press works", async () => {
    const { page, host } = await readyPane({ ...SMALL, Stand_MaxX: 2000, Stand_MaxY: 2000 });
    await pressOnly(page, "Create New Stand");
    await page.getByText("Growing the stand").waitFor();
    await page.getByRole("button", { name: "Cancel" }).click();
    expect(await outcome(page)).toMatch(/cancelled/);
    expect(host.get("TreeList!A2")).toMatch(/^No trees yet/);
    setCells(host, SMALL);
    expect(await press(page, "Create New Stand")).toMatch(/done/);
  });
});
