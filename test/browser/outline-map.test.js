import { describeInBrowser } from "../host/in-browser";
import { commandFolder } from "../support/command";
import { boxRing, outlineOf } from "../support/outlines";
import { outcome, press, shoot } from "../support/pane";

const cli = commandFolder();

/** The opacity of one of the map's layers at a place in the 100 m square. */
const opacityAt = (page, layer, x, y) =>
  page
    .locator(`.map:not(.small-map *) [data-layer=${layer}]`)
    .first()
    .evaluate(
      (canvas, [east, north]) => {
        const scale = (Math.min(canvas.width, canvas.height) - (12 * canvas.width) / canvas.clientWidth) / 100;
        const at = [canvas.width / 2 + (east - 50) * scale, canvas.height / 2 - (north - 50) * scale];
        return canvas.getContext("2d").getImageData(...at, 1, 1).data[3];
      },
      [x, y],
    );

describeInBrowser("the map of an outline", (open) => {
  test("shades only its ground, and marks where a stored survey's centres could not fall", async () => {
    const Stand_Outline = [
      ...outlineOf([boxRing(0, 0, 50, 100), boxRing(15, 60, 20, 20)], "Upper"),
      ...outlineOf([boxRing(50, 0, 50, 50)], "Wet flat"),
    ];
    const block = { Stand_Seed: 1, Stand_Outline, Survey_QuadratArea: 16 * Math.PI, Survey_CountArea: 16 * Math.PI };
    cli.run("run", "--params", cli.write("block.json", JSON.stringify(block)), "--out", "block.xlsx");
    const { page, errors } = await open({ mode: "offline" });
    await page.locator('[data-for="Open a workbook"]').setInputFiles(cli.at("block.xlsx"));
    await outcome(page);
    await press(page, "Show the TreeList");
    await page.getByLabel("Shading").selectOption("Terrain position");

    const reached = 42 * 92 - (400 + 4 * 80 + 16 * Math.PI) + 42 * 42;
    const legend = await page.getByLabel("Map legend").innerText();
    expect(legend).toContain(`No plot centres (${Math.round(100 - reached / 71)}%)`);
    await page.waitForTimeout(1000);
    await shoot(page, "outline-map");
    const opacities = (layer, places) => Promise.all(places.map((place) => opacityAt(page, layer, ...place)));
    expect(
      await opacities("ground", [
        [25, 30],
        [25, 70],
        [75, 75],
      ]),
    ).toEqual([255, 0, 0]);
    expect(
      (
        await opacities("plots", [
          [1.5, 1.5],
          [25, 70],
          [75, 75],
        ])
      ).map(Boolean),
    ).toEqual([true, false, false]);
    expect(errors).toEqual([]);
  });
});
