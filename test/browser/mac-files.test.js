import { describeInBrowser } from "../host/in-browser";
import { sheetsOf } from "../support/books";
import { press, shoot } from "../support/pane";
import { setCells, SMALL } from "../support/sessions";

describeInBrowser("files on a Mac, where downloads do nothing", (open) => {
  let page, host, errors;
  const button = (name) => page.getByRole("dialog").getByRole("button", { name, exact: true });
  async function copiedText() {
    await button("Copy").click();
    await page.getByText("Copied.").waitFor();
    return page.evaluate(() => navigator.clipboard.readText());
  }

  beforeAll(async () => {
    const permissions = ["clipboard-read", "clipboard-write"];
    ({ page, host, errors } = await open({ platform: "mac", viewport: { width: 320, height: 700 }, permissions }));
    await press(page, "Set up workbook");
    setCells(host, {
      ...SMALL,
      Stand_OriginX: 500_000,
      Stand_OriginY: 6_000_000,
      Stand_Epsg: 32610,
      Model_GridInterval: 20,
    });
    setCells(host, { Plan_Designs: "Random", Plan_MostPlots: 5 });
    await press(page, "Create New Stand");
    await press(page, "Run Silviculture Survey");
  });
  afterEach(async () => {
    if (await page.getByRole("dialog").count()) await button("Close").click();
    expect([...(await page.evaluate(() => window.standInSwallowed.splice(0))), ...errors, ...host.defects]).toEqual([]);
  });

  test("the stand-in swallows a download", async () => {
    await page.evaluate(() =>
      Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob(["a"])), download: "a" }).click(),
    );
    expect(await page.evaluate(() => window.standInSwallowed.splice(0))).toEqual(["a"]);
  });

  test("the plots and the report can be copied whole, and are not said to be saved", async () => {
    expect(await press(page, "Save plots")).toMatch(/^(?![^]*your downloads)[^]*only if you copy it/);
    expect(await page.getByRole("dialog").innerText()).toMatch(/Make Plain Text[^]*plots\.gpx/);
    const gpx = await copiedText();
    expect(gpx).toMatch(/^<\?xml[^]*<\/gpx>\s*$/);
    expect(gpx.match(/<wpt /g)).toHaveLength(
      host.dump("Field Plots").filter((row) => row.some((it) => it > 6e6)).length,
    );
    await shoot(page, "mac-plots");
    await page.keyboard.press("Escape");

    expect(await press(page, "Make Report")).not.toContain("your downloads");
    expect(await copiedText()).toMatch(/^<!doctype html>[^]{5000,}<\/html>\s*$/i);
  });

  test("a picture can be copied, and a refusal is told", async () => {
    await page.locator('[aria-label^="Save a picture"]').first().dispatchEvent("click");
    await button("Copy").click();
    await page.getByText("Copied.").waitFor();
    const width = await page.evaluate(async () => {
      const [item] = await navigator.clipboard.read();
      return (await createImageBitmap(await item.getType("image/png"))).width;
    });
    expect(width).toBe(1264);
    await shoot(page, "mac-picture");
    await page.evaluate(() => (navigator.clipboard.write = () => Promise.reject(new Error("Not allowed"))));
    await button("Copy").click();
    await page.getByText(/not copied.*screenshot/).waitFor();
  });

  test("each file of the tree lists can be copied, or opened if it is a workbook", async () => {
    expect(await press(page, "Export tree lists")).not.toContain("your downloads");
    expect(await copiedText()).toMatch(/^.*\nStand_001,1,[^]*\nStand_002,/);
    await page.getByRole("dialog").getByRole("combobox").selectOption("MGM Stands.xlsx");
    await button("Open as a new workbook").click();
    await page.getByText("Opened.").waitFor();
    await shoot(page, "mac-lists");
    expect(Object.keys(await sheetsOf(host.openedWorkbooks()[0]))).toContain("Stand_001");
  });

  test("an iPad is treated alike", async () => {
    const ipad = await open({ platform: "ipad", host });
    await ipad.page.locator('[name="Stand_MaxX"]').waitFor();
    expect(await press(ipad.page, "Export tree lists")).toContain("only if you copy it");
  });
});
