import { describeInBrowser } from "../host/in-browser";
import { press, reveal } from "../support/pane";
import { setCells, SMALL } from "../support/sessions";

/** Three spruce in a row, 1.5 m apart, with an aspen 1.41 m north-east of the last. The plot is on the middle one. */
const TREES = [
  ["X", "Y", "Species", "Height", "Crown Width"],
  [18.5, 20, "SW", 1, 1],
  [20, 20, "SW", 2, 1],
  [21.5, 20, "SW", 3, 1],
  [22.5, 21, "AT", 4, 2],
  [1, 1, "SW", 1, 1],
  [39, 39, "<b>x</b>", 1, 1],
];

const pixelsOf = (page, layer) =>
  page.locator(`[data-layer="${layer}"]`).evaluate((canvas) => {
    const pixels = new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    return { painted: pixels.filter(Boolean).length, colours: new Set(pixels).size };
  });

async function until(page, read, isRight) {
  for (let tries = 0; !isRight(await read()) && tries < 200; tries++) await page.waitForTimeout(50);
  expect(isRight(await read())).toBe(true);
}

/** Where a point of the whole 40 m stand is on the page. */
async function placeOf(page, x, y) {
  await page.locator(".map").scrollIntoViewIfNeeded();
  const box = await page.locator(".map").boundingBox();
  const scale = (Math.min(box.width, box.height) - 12) / 40;
  return [box.x + box.width / 2 + (x - 20) * scale, box.y + box.height / 2 - (y - 20) * scale];
}

describeInBrowser("the map", (open) => {
  async function surveyed(type) {
    const pane = await open({ viewport: { width: 320, height: 900 } });
    await press(pane.page, "Set up workbook");
    setCells(pane.host, {
      ...SMALL,
      Survey_Type: type,
      Survey_Design: "Listed",
      Survey_Centres: [
        [30, 10],
        [20, 20],
      ],
      Species_Ignored: "<b>x</b>",
    });
    pane.host.set("TreeList!A1", TREES);
    expect(await press(pane.page, "Run Silviculture Survey")).toMatch(/done/);
    await pane.page.getByLabel("Dismiss").click();
    return pane;
  }

  test("hover gives a tree's attributes, and pan and zoom move it", async () => {
    const { page, errors } = await surveyed("Stocked Quadrats");
    const [across, down] = await placeOf(page, 22.5, 21);
    await page.mouse.move(across, down);
    expect(await page.getByRole("tooltip").innerText()).toMatch(/Tree 4 AT[^]*Height 4.00 m/);
    expect(await page.getByLabel("Map legend").innerText()).toContain("<b>x</b>");

    const bar = await page.locator(".scale-bar").innerText();
    await page.mouse.wheel(0, -700);
    await until(
      page,
      () => page.locator(".scale-bar").innerText(),
      (text) => parseFloat(text) < parseFloat(bar),
    );
    await page.mouse.down();
    await page.mouse.move(across - 60, down + 40, { steps: 3 });
    await page.mouse.up();
    await page.mouse.move(across - 59, down + 40);
    expect(await page.getByRole("tooltip").innerText()).toMatch(/Tree 4 AT/);
    await page.locator(".map").press("0");
    await until(
      page,
      () => page.locator(".scale-bar").innerText(),
      (text) => text === bar,
    );
    expect(errors).toEqual([]);
  });

  test("clicking a well-spaced plot shows the trees picked, with their circles", async () => {
    const { page } = await surveyed("Mixedwood Well-Spaced");
    await page.mouse.click(...(await placeOf(page, 20, 22)));
    await page.getByText("Plot 2 of 2").waitFor();
    expect(await page.getByLabel("Plot inspector").innerText()).toContain("Conifer WS 2, Deciduous WS 1, Total WS 2");
    expect(await page.locator('[data-mark="circle"]').count()).toBe(2);
    await page.getByLabel("Show", { exact: true }).selectOption("Deciduous WS: 1 tree");
    expect(await page.locator('[data-mark="circle"]').count()).toBe(1);
  });

  test("by keyboard, a 5-5-2-2 plot shows its quadrants and the broadleaf that fails a conifer", async () => {
    const { page } = await surveyed("5-5-2-2");
    await page.locator(".map").press("Enter");
    await page.getByText("Plot 2 of 2").waitFor();
    expect(await page.locator("text.quadrant").allTextContents()).toEqual([
      "Mixed",
      "Unstocked",
      "Unstocked",
      "Conifer",
    ]);
    await page.getByLabel("Show", { exact: true }).selectOption("SW 3 (3.00 m tall): fails");
    expect(await page.getByLabel("Plot inspector").innerText()).toMatch(
      /nearer than 2 m[^]*North-east: AT 4 \(4.00 m tall\) is 1.41 m away/,
    );
    expect([
      await page.locator('[data-mark="sector"]').count(),
      await page.locator('[data-mark="line"]').count(),
    ]).toEqual([8, 1]);
  });

  test("a generated stand has shading and charts, and every control has a name", async () => {
    const { page, host, errors } = await open({ viewport: { width: 320, height: 900 } });
    await press(page, "Set up workbook");
    setCells(host, { ...SMALL, Stand_MaxX: 80, Stand_MaxY: 80, Ripley_Radius: 15, Ripley_Simulations: 1 });
    for (const name of ["Create New Stand", "Ripley's K and L", "Spacing Factor"])
      expect(await press(page, name)).toMatch(/done/);
    await reveal(page, page.getByLabel("Shading"));
    // Four species, and the clear ground.
    await until(
      page,
      () => pixelsOf(page, "trees"),
      ({ colours, painted }) => colours === 5 && painted > 4000,
    );
    const plain = await pixelsOf(page, "ground");
    await page.getByLabel("Shading").selectOption("3° patches A");
    await until(
      page,
      () => pixelsOf(page, "ground"),
      ({ colours }) => colours > plain.colours,
    );
    expect(await page.locator(".chart svg").count()).toBe(6);
    expect(await page.locator("body").ariaSnapshot()).not.toMatch(
      /- (button|combobox|textbox|img|application)(:|$| \[)/m,
    );
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
    expect([errors, host.defects]).toEqual([[], []]);
  });
});
