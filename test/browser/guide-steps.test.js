import { describeInBrowser } from "../host/in-browser";
import { outcome, reveal, shoot } from "../support/pane";
import { setCells } from "../support/sessions";

describeInBrowser("the guide's steps", (open) => {
  test("they are in sight at 320 px and keep the guide's survey, and the pane's links show any sheet", async () => {
    const { page, host, errors } = await open({ viewport: { width: 320, height: 560 } });
    const steps = page.getByRole("region", { name: "The steps of the 2009 guide" });
    const step = async (name) => {
      await steps.waitFor();
      const { y, height } = await steps.boundingBox();
      expect([y + height < 560, height < 70]).toEqual([true, true]);
      await shoot(page, `guide-${name}`);
      await steps.getByRole("button", { name }).click();
      return outcome(page);
    };
    const follow = async (sheet) => {
      const link = page.getByRole("button", { name: `Go to ${sheet}`, exact: true, includeHidden: true });
      await (await reveal(page, link)).click();
      while (host.activeSheet() !== sheet) await page.waitForTimeout(20);
    };
    await step("Set up workbook");
    setCells(host, { Stand_MaxX: 40, Stand_MaxY: 40 });
    await step("Create New Stand");
    expect(await step("Run Silviculture Survey")).toContain("done");
    expect(host.get("Survey Outcomes!A2")).toMatch(/^Stocked Quadrats\./);

    host.set("Survey_Type", "Well-Spaced Stocking");
    await step("Run Silviculture Survey");
    await page.locator(".stale").waitFor({ state: "detached" });
    await shoot(page, "guide-end");
    for (const sheet of ["Nodes", "Survey Outcomes"]) await follow(sheet);
    expect(host.selection()).toMatchObject({ row: 4, column: 37 });

    const links = await page.locator(".sheets button").allTextContents();
    const unlinked = host.sheetNames().filter((name) => !links.includes(name));
    expect(unlinked.sort()).toEqual(["Previous Values", "Sheet1", "Simulator Records"]);
    expect([errors, host.defects]).toEqual([[], []]);
  });
});
