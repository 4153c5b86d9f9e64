import { describeInBrowser } from "../host/in-browser";
import { press, pressOnly, shoot } from "../support/pane";

const ROWS = [
  {
    Species: "spruce",
    Origin: "Planted",
    "Trees/ha": "1,400",
    "Dead share": "15%",
    Pattern: "Patchy",
    "Mean height": "2",
  },
  { Species: "aspen", Origin: "Natural", "Trees/ha": "3,000", Pattern: "Patchy", "Mean height": "3" },
];

describeInBrowser("describing a block", (open) => {
  test.each(["in Excel", "without Excel"])("%s, 11 entries and three presses give its densities", async (where) => {
    const inExcel = where === "in Excel";
    const { page, host, errors } = await open({
      ...(!inExcel && { mode: "offline" }),
      viewport: { width: 320, height: 700 },
    });
    if (inExcel) {
      await press(page, "Set up workbook");
      host.set("Stand_Seed", 1);
    } else await page.locator('[name="Stand_Seed"]').fill("1");

    await page.locator("summary", { hasText: "Describe my block" }).click();
    for (const [i, row] of ROWS.entries())
      for (const [label, text] of Object.entries(row)) {
        const field = page.getByLabel(`Trees, row ${i + 1}, ${label}`);
        await (["Origin", "Pattern"].includes(label) ? field.selectOption(text) : field.fill(text));
      }
    // The last field still has the focus, so this one press both enters it and previews.
    await pressOnly(page, "Preview this stand");
    await page.locator(".changes summary").click();
    expect(await page.getByLabel("What will change").innerText()).toMatch(/Planted trees per ha\s+1200\s+1400/);
    await shoot(page, `describe ${where}`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
    expect(await press(page, "Apply and grow")).toMatch(/done/);

    const table = await page.getByLabel("What was asked and what grew").innerText();
    const [spruce, aspen] = [...table.matchAll(/Living\/ha\s+\S+\s+(\S+)/g)].map(([, grew]) =>
      Number(grew.replace(",", "")),
    );
    expect(Math.abs(spruce - 1190)).toBeLessThan(35);
    expect(Math.abs(aspen - 3000)).toBeLessThan(150);
    await shoot(page, `described ${where}`);
    expect(await page.locator('.patterns path[d^="M"]').count()).toBe(6);

    const planted = () =>
      inExcel ? host.get("Planted_Density") : page.locator('[name="Planted_Density"]').inputValue();
    expect(Number(await planted())).toBe(1400);
    expect(await press(page, "Put back previous values")).toMatch(/done/);
    expect(Number(await planted())).toBe(1200);
    expect(errors).toEqual([]);
  });
});
