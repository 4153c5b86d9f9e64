import { describeInBrowser, ExcelHost } from "../host/in-browser";
import { HALVES } from "../support/blocks";
import { press, reveal, shoot } from "../support/pane";
import { setCells, SMALL } from "../support/sessions";

const field = (page, name) => reveal(page, page.locator(`[name="${name}"]`).first());
async function type(input, text) {
  await input.fill(text);
  await input.blur();
}

describeInBrowser("numbers in the region's own marks", (open) => {
  const host = Object.assign(new ExcelHost(), { separators: { system: ",." } });
  let page, errors;
  beforeAll(async () => {
    ({ page, errors } = await open({ host, viewport: { width: 320, height: 700 } }));
    await press(page, "Set up workbook");
    setCells(host, { ...SMALL, Stand_MaxY: 40.5 });
    await page.waitForFunction(() => document.querySelector('[name="Stand_MaxY"]').value === "40,5");
  });
  afterEach(() => expect([...errors, ...host.defects]).toEqual([]));

  test("a German Excel's fields take its marks, and a doubtful number stops a press", async () => {
    const density = await field(page, "Planted_Density");
    await type(density, "1,400");
    expect(await density.inputValue()).toBe("1400 or 1,4?");
    await type(density, "1.400");
    const width = await field(page, "Stand_MaxX");
    await type(width, "62.5");
    expect(await press(page, "Create New Stand")).toMatch(/stopped[^]*"62,5\?"/);
    await type(width, "0");
    await page.getByText("Enter a number from 1 to 100.000.").waitFor();
    await shoot(page, "separators");
    await type(width, "62,500");
    expect(await press(page, "Create New Stand")).toContain("done");
    expect([host.get("Stand_MaxX"), host.get("Planted_Density"), await width.inputValue()]).toEqual([
      62.5,
      1400,
      "62,5",
    ]);
  });

  test("so do a comparison's levels and a description", async () => {
    await (await reveal(page, page.getByText("Compare other factors"))).click();
    await page.getByLabel("Add a factor").selectOption("Grid interval (m)");
    await type(page.getByLabel("Levels of Grid interval"), "7,5 12,500");
    await page.getByText("from 0,1 to 100.000. 2 levels: 7,5; 12,5.").waitFor();
    await shoot(page, "separators-levels");
    expect(await press(page, "Only write the table")).toContain("done");
    expect(host.dump("Batch").flat()).toEqual(expect.arrayContaining([7.5, 12.5]));

    await reveal(page, page.locator("summary", { hasText: "Describe my block" }));
    await type(page.locator(".cohort").first().getByLabel("Dead share"), "12,5");
    await press(page, "Preview this stand");
    expect(host.dump("Describe").flat()).toContain(0.125);
  });

  test.each([
    ["Excel's own marks overrule the system's", { system: ".,", own: ",.", usesSystem: false }, "1.14", "en-US"],
    ["an Excel that cannot tell leaves it to the browser", { system: ".," }, "1.10", "fr-CA"],
  ])("%s, and a cell's edit does not hold up the start", async (_, separators, excelApi, locale) => {
    Object.assign(host, { separators, excelApi });
    host.startCellEdit();
    const again = await open({ host, locale });
    await again.page.getByRole("tab", { name: "My block" }).waitFor();
    host.endCellEdit();
    await again.page.waitForFunction(() => document.querySelector('[name="Stand_MaxY"]')?.value === "40,5");
    expect(again.errors).toEqual([]);
    await again.close();
  });

  test("without Excel, a preview and the strata's table take the browser's marks", async () => {
    const { page: alone } = await open({ mode: "offline", locale: "de-DE" });
    const buffer = Buffer.from("X,Y,Species\n0,0,SW\n3,4,SW\n-2,5,Abies alba\n");
    await alone
      .locator('input[data-for="Import trees"]')
      .setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer });
    await alone.getByLabel("The stand", { exact: true }).selectOption("circle");
    await type(alone.getByLabel("Radius of the plot"), "17.84");
    await alone.getByText("radius must be from").waitFor();
    expect(await alone.getByLabel("Radius of the plot").inputValue()).toBe("17,84?");
    await type(alone.getByLabel("Radius of the plot"), "17,84");
    await alone.getByText("an outline of 0.10 ha").waitFor();
    await alone.getByRole("button", { name: "Cancel" }).click();

    const corners = HALVES.Stand_Outline.map(([stratum, , x, y]) => `${stratum},${x},${y}`);
    const outline = {
      name: "b.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(["Stratum,X,Y", ...corners].join("\n")),
    };
    await alone.locator('input[data-for="Import outline"]').setInputFiles(outline);
    await alone.locator(".review button.primary").click();
    await alone.getByText("More inputs: Strata").click();
    const [heading, value] = [0, 1].map((row) => alone.locator("table.strata tr").nth(row).locator("input").nth(1));
    await type(heading, "Planted_HeightMean");
    await type(value, "1.400");
    expect(await press(alone, "Create New Stand")).toContain('"1400 or 1,4?"');
    await type(value, "1,400");
    expect(await value.inputValue()).toBe("1,4");
  });
});
