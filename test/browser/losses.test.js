import { describeInBrowser } from "../host/in-browser";
import { press, shoot } from "../support/pane";
import { setCells, SMALL } from "../support/sessions";

describeInBrowser("a stand that fails", (open) => {
  test("says why in the pane, and has the same losses on its sheet", async () => {
    const { page, host } = await open({ viewport: { width: 320, height: 700 } });
    await press(page, "Set up workbook");
    setCells(host, {
      ...SMALL,
      Survey_Type: "Well-Spaced Stocking",
      Stocking_FreeGrowing: 1,
      Stocking_HeightRatio: 5,
      Survey_GridInterval: 7,
    });
    await press(page, "Create New Stand");
    expect(await press(page, "Run Silviculture Survey")).toMatch(/done/);
    expect(await page.locator(".finding.simulated").innerText()).toMatch(
      /^Simulated verdict: Fail.*held back by brush/,
    );
    const table = page.getByRole("table", { name: "From all stems" });
    await table.scrollIntoViewIfNeeded();
    await shoot(page, "losses");
    const shown = (await table.locator("td").allInnerTexts()).map((text) => Number(text.replace(",", "")));
    expect(shown).toHaveLength(8);
    expect(
      host
        .dump("Stocking Losses")
        .slice(4)
        .map(([, trees]) => trees),
    ).toEqual(shown);
  });
});
