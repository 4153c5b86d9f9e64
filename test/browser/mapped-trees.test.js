import { describeInBrowser } from "../host/in-browser";
import { csv } from "../support/files";
import { press, shoot } from "../support/pane";

describeInBrowser("mapped trees in the pane", (open) => {
  test("a turned plot in degrees gets an outline, or a circle that clips it", async () => {
    const { page, host, errors } = await open();
    await press(page, "Set up workbook");
    const content = csv("Longitude,Latitude,Species", 225, (i) => {
      const [row, place] = [Math.floor(i / 15), i % 15];
      return [-122.7 + (row + place) * 2.5e-5, 53.9 + (row - place) * 1.5e-5, "SW"];
    });
    await page
      .locator('input[data-for="Import trees"]')
      .setInputFiles({ name: "gps.csv", mimeType: "text/csv", buffer: Buffer.from(content) });
    const preview = page.getByRole("region", { name: "Preview of gps.csv" });
    const shown = (text) =>
      preview
        .getByText(text)
        .waitFor()
        .then(() => page.locator("main[aria-busy=false]").waitFor());
    await shown("has no trees");
    await preview.getByLabel("The stand", { exact: true }).selectOption("outline");
    await shown("cuts away any real gaps");
    await shoot(page, "import-outlined");
    await preview.getByLabel("The stand", { exact: true }).selectOption("circle");
    await shown("just reaches the furthest tree");
    await preview.getByLabel("Radius of the plot").fill("15");
    await page.keyboard.press("Tab");
    await shown("trees lie beyond the outline");
    await shoot(page, "import-beyond");
    await preview.getByLabel("Leave out trees beyond the outline").click();
    await shown(/^Left out \d+ trees/);
    const label = await preview.getByRole("button", { name: /^Import/ }).innerText();
    expect(await press(page, label)).toMatch(/on 0.07 ha[^]*projected to EPSG:32610/);
    expect(host.get("Stand_Epsg")).toBe(32610);
    expect(errors).toEqual([]);
  });
});
