import { describeInBrowser } from "../host/in-browser";
import { outcome, press, pressOnly, reveal, shoot } from "../support/pane";
import { setCells, SMALL } from "../support/sessions";

const field = (page, name) => reveal(page, page.locator(`[name="${name}"]`).first());
const type = async (page, name, text) => {
  const input = await field(page, name);
  await input.fill(text);
  await input.blur();
};
const card = (page, name) => page.getByRole("region", { name, exact: true });
const NARROW = { viewport: { width: 320, height: 700 } };

describeInBrowser("the pane", (open) => {
  test("its first screen leads to a description, and its fields are bound to their cells", async () => {
    const { page, host, errors } = await open(NARROW);
    await card(page, "Welcome").waitFor();
    await shoot(page, "welcome");
    await page.getByRole("button", { name: "Describe my block" }).click();
    await page.getByRole("button", { name: "Preview this stand" }).waitFor();
    await page.locator("main[aria-busy=false]").waitFor();
    await shoot(page, "describe");

    setCells(host, { ...SMALL, Stand_MaxY: { formula: "=Stand_MaxX" } });
    await type(page, "Planted_Density", "1,400");
    await press(page, "Create New Stand");
    expect(host.get("Planted_Density")).toBe(1400);
    await page.getByText("A rectangle of 0.16 ha").waitFor();
    await shoot(page, "block");
    await type(page, "Stand_MaxY", "90");
    await page.getByText('holds the formula "=Stand_MaxX"').waitFor();
    expect(host.get("Stand_MaxY")).toBe(40);

    const isGrey = async (name) => (await field(page, name)).evaluate((input) => !!input.closest(".unused"));
    expect([await isGrey("Survey_GridInterval"), await isGrey("Survey_Plots")]).toEqual([false, true]);
    await (await field(page, "Survey_Design")).selectOption("Random");
    expect([await isGrey("Survey_GridInterval"), await isGrey("Survey_Plots")]).toEqual([true, false]);
    await (await field(page, "Survey_Type")).selectOption("Well-Spaced Stocking");
    await press(page, "Run Silviculture Survey");
    await page.getByRole("button", { name: "Go to Survey Outcomes" }).click();
    await shoot(page, "survey");
    expect(await card(page, "Survey").innerText()).not.toContain("Out of date");

    const tables = (at) => card(at, "Survey").getByRole("table").allInnerTexts();
    const before = await tables(page);
    expect(before[0]).toMatch(/Well spaced/);

    await page.close();
    host.set("Stocking_Minimum", 1100);
    const again = await open({ ...NARROW, host });
    await again.page.getByRole("tab", { name: "My survey" }).click();
    await again.page.getByText('There has been a change to "Minimum" (700 then, 1100 now).').waitFor();
    await card(again.page, "Survey").getByRole("table").first().waitFor();
    expect(await tables(again.page)).toEqual(before);
    await shoot(again.page, "reopened");
    expect(host.values("Summary_Stocking").at(-1)[0]).toBe('OUT OF DATE. There has been a change to "Minimum".');

    host.startCellEdit();
    await pressOnly(again.page, "Bring the survey up to date");
    await again.page.getByText("Press Enter").waitFor();
    await shoot(again.page, "cell-edit");
    await again.page.getByRole("button", { name: "Cancel" }).click();
    expect(await outcome(again.page)).toContain("cancelled");
    await pressOnly(again.page, "Bring the survey up to date");
    await again.page.getByText("Press Enter").waitFor();
    host.endCellEdit();
    expect(await outcome(again.page)).toContain("done");
    expect(await card(again.page, "Survey").innerText()).toMatch(/^(?![^]*Out of date)[^]*Simulated verdict: /);

    host.set("TreeList!D5", "ZZ");
    await again.page.getByText("There has been a change to the trees.").waitFor();
    expect(host.values("Summary_Stocking").at(-1)[0]).toMatch(/^OUT OF DATE/);
    expect([...errors, ...again.errors, ...host.defects]).toEqual([]);
  });

  test("without Excel it uses a wide window, names rows by species, and guards unsaved work", async () => {
    const { page, errors } = await open({ mode: "offline", viewport: { width: 1400, height: 900 } });
    const wouldWarn = () => page.evaluate(() => !window.dispatchEvent(new Event("beforeunload", { cancelable: true })));
    await card(page, "Welcome").waitFor();
    expect(await wouldWarn()).toBe(false);
    await type(page, "Stand_MaxX", "50");
    await page.getByRole("button", { name: "Try the example" }).click();
    expect(await outcome(page)).toContain("survey of the example");
    await shoot(page, "wide-survey");
    expect(await wouldWarn()).toBe(true);

    await page.getByRole("tab", { name: "My block" }).click();
    await page.getByText("More inputs: Stand - Natural Trees").click();
    const table = page.getByRole("table", { name: "Mean height (m)" });
    await table.waitFor();
    expect(await table.getByRole("rowheader").allInnerTexts()).toEqual(["AT", "AC", "New"]);
    await type(page, "Natural_Density", "1 400");
    await type(page, "Natural_HeightMean", "1,400");
    await page
      .locator(".parameter", { has: table })
      .getByText(/in doubt: "1400 or 1.4\?"/)
      .waitFor();
    expect(await (await field(page, "Natural_Density")).inputValue()).toBe("1400");
    await shoot(page, "wide-block");
    await press(page, "Save the workbook");
    expect(await wouldWarn()).toBe(false);
    expect(errors).toEqual([]);
  });
});
