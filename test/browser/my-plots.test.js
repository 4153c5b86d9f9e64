import { describeInBrowser } from "../host/in-browser";
import { press, pressOnly, shoot } from "../support/pane";
import { setCells } from "../support/sessions";

// Plot 3 was empty. Capped at 6, the ten plots hold 54 trees, or 1,080 a hectare, with an SE of 120.
const TALLIES = [["Plot", "SW", "PL", "Notes"], ...[1, 2, 4, 5, 6, 7, 8, 9, 10].map((plot) => [plot, 5, 2, "moist"])];

async function compile(page) {
  await pressOnly(page, "Compile My Plots");
  const preview = page.getByRole("region", { name: /^Preview of/ });
  const idle = () => page.locator("main[aria-busy=false]").waitFor();
  expect(await preview.getByRole("alert").innerText()).toMatch(/skips 1 plot: 3/);
  await preview.getByLabel("The skipped plots").selectOption("empty").then(idle);
  await preview.getByText("Name the preferred species").waitFor();
  await preview.getByLabel("SW", { exact: true }).click().then(idle);
  await preview.getByText(/well-spaced trees, 2 m apart .* in a plot of 50 m²/).waitFor();
  await shoot(page, `tallies-preview-${page.viewportSize().width}`);
  expect(await press(page, "Compile 10 plots")).toMatch(/10 real plots: Pass/);
  const section = page.getByRole("region", { name: "My plots", exact: true });
  expect(await section.innerText()).toMatch(/Well spaced\/ha\s+1,080\s+120\s+860 to 1,300\s+Preferred\/ha\s+900/);
  await shoot(page, `tallies-result-${page.viewportSize().width}`);
  return section;
}

describeInBrowser("my plots", (open) => {
  test("tallies pasted on the sheet get a verdict with no stand, and then a fitted one", async () => {
    const { page, host, errors } = await open();
    await press(page, "Set up workbook");
    host.set("Survey_Type", "Well-Spaced Stocking");
    await press(page, "Paste tallies");
    host.set("My Plots!A4", TALLIES);
    await compile(page);
    expect(host.dump("My Plot Results")[4].slice(0, 4)).toEqual(["Well spaced/ha", 10, 1080, 120]);

    setCells(host, { Stand_Seed: 1, Stand_MaxX: 400, Stand_MaxY: 400 });
    await pressOnly(page, "Fit to my plots");
    await page.getByText("Stocking by plot size").waitFor();
    await shoot(page, "fit-tallies");
    expect(await page.getByRole("table", { name: /^Your survey/ }).innerText()).toMatch(
      /Well spaced\/ha\s+1,080\s+1,0\d\d.*\s+Preferred\/ha\s+900\s/,
    );
    expect(await press(page, "Apply and grow")).toMatch(/Changed \d+ parameters/);
    // 63 trees in ten plots of 50 m², and a few more to make up for those that the cap hides.
    const stems = await page.locator("dl.figures div", { hasText: "Stems/ha" }).locator("dd").textContent();
    expect(Math.abs(Number(stems.replace(",", "")) / 1260 - 1)).toBeLessThan(0.15);
    expect([...errors, ...host.defects]).toEqual([]);
  });

  test("without Excel they are pasted in a box, and the verdict is greyed when the survey changes", async () => {
    const { page, errors } = await open({ mode: "offline", viewport: { width: 1000, height: 800 } });
    await pressOnly(page, "Paste tallies");
    await page.locator('[name="Survey_Type"]').selectOption("Well-Spaced Stocking");
    await page.getByLabel("Tallies", { exact: true }).fill(TALLIES.map((row) => row.join("\t")).join("\n"));
    const section = await compile(page);
    await pressOnly(page, "Edit tallies");
    const box = page.getByLabel("Tallies", { exact: true });
    expect(await box.inputValue()).toMatch(/^Plot\tSW\tPL\tNotes\n1\t5\t2/);
    await section.getByText(/^Pass\./).waitFor({ state: "hidden" });
    await box.fill("");
    await page.locator('[name="Survey_Type"]').selectOption("Density Count");
    const stale = section.getByText('Out of date. There has been a change to "Survey type"');
    await stale.waitFor();
    expect(await section.locator(".stale .finding").innerText()).toMatch(/^Pass\./);

    await pressOnly(page, "Compile My Plots");
    await section.getByRole("button", { name: "Cancel" }).waitFor();
    expect(await section.innerText()).not.toMatch(/real plots: Pass/);
    await pressOnly(page, "Cancel");
    await stale.waitFor();
    expect(errors).toEqual([]);
  });
});
