import axe from "axe-core";
import { describeInBrowser } from "../host/in-browser";
import { press, pressOnly, reveal, shoot } from "../support/pane";
import { setCells, SMALL } from "../support/sessions";

const THEMES = {
  light: { colorScheme: "light", forcedColors: "none" },
  dark: { colorScheme: "dark", forcedColors: "none" },
  forced: { colorScheme: "dark", forcedColors: "active" },
};
const QUICK = {
  ...SMALL,
  Survey_Type: "Well-Spaced Stocking",
  Evaluate_Repeats: 20,
  Plan_Designs: "Random",
  Ripley_Radius: 9,
  Ripley_MaxDistance: 4,
  Ripley_Simulations: 2,
};
const FILES = {
  "Import trees": ["trees.csv", "X,Y,Species\n1,2,SW\n5,9,Zz\n8,3,AT"],
  "Import tallies": ["tallies.csv", "Plot,SW,PL\n1,4,1\n2,6,0\n4,3,2"],
  "Import outline": [
    "block.geojson",
    '{"type":"Polygon","coordinates":[[[-123,54],[-122.999,54],[-123,54.001],[-123,54]]]}',
  ],
};

describeInBrowser("the pane, for everyone", (open) => {
  let page, host, errors;
  const idle = () => page.locator("main[aria-busy=false]").waitFor();
  const focused = () => page.evaluate(() => document.activeElement.innerText);
  const themeIs = (name) => page.locator(`html[data-theme=${name}]`).waitFor();
  const enter = async (name) =>
    (await reveal(page, page.getByRole("button", { name, exact: true, includeHidden: true }).last())).press("Enter");

  /** Every rule in the light theme, and in the others those that colours can break. */
  async function audit(name, within = "html") {
    const found = [];
    for (const [theme, media] of Object.entries(THEMES).reverse()) {
      await page.emulateMedia(media);
      await themeIs(media.colorScheme);
      const options = {
        resultTypes: ["violations"],
        ...(theme !== "light" && { runOnly: ["color-contrast", "link-in-text-block"] }),
      };
      const { violations } = await page.evaluate((it) => window.axe.run(...it), [within, options]);
      for (const { id, nodes } of violations)
        found.push(`${name}, ${theme}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
      await shoot(page, `${name}-${theme}`);
    }
    return found;
  }

  beforeAll(async () => {
    // Only there can both the system and Office choose the theme.
    ({ page, host, errors } = await open({ platform: "windows", viewport: { width: 320, height: 700 } }));
    await page.evaluate(axe.source);
  });
  afterEach(() => expect(errors).toEqual([]));

  test("axe finds nothing on the first screen, or on any tab with its results", async () => {
    await page.getByRole("region", { name: "Welcome" }).waitFor();
    const found = await audit("welcome");
    await press(page, "Set up workbook");
    setCells(host, QUICK);
    for (const step of [
      "Create New Stand",
      "Run Silviculture Survey",
      "Evaluate Survey",
      "Plan Survey",
      "Ripley's K and L",
    ])
      expect(await press(page, step)).toContain("done");
    await pressOnly(page, "Compare designs");
    await page.getByLabel("Replicates of 3 runs").fill("2");
    expect(await press(page, "Run the comparison")).toContain("done");
    await pressOnly(page, "Next plot");
    await page.locator(".plot").waitFor();
    for (const [i, tab] of (await page.getByRole("tab").all()).entries()) {
      await tab.click();
      found.push(...(await audit(`tab-${i}`)));
    }
    expect(found).toEqual([]);
  });

  test("each preview takes the focus, passes axe, and gives the focus back on Esc", async () => {
    const found = [];
    const check = async (opener) => {
      await page.locator(".review:focus").waitFor();
      await idle();
      found.push(...(await audit(opener, ".review")));
      await page.keyboard.press("Escape");
      await page.locator(".review").waitFor({ state: "detached" });
      expect(await focused()).toBe(opener);
    };
    for (const [opener, [name, text]] of Object.entries(FILES)) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), enter(opener)]);
      await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
      await check(opener);
    }
    host.set("Describe_Trees", [["SW", "Planted", 1400, 0.1, "Even", 2]]);
    await page.locator("summary", { hasText: "Describe my block" }).click();
    await enter("Preview this stand").then(() => check("Preview this stand"));
    host.set("Describe_Trees", [Array(6).fill("")]);
    await enter("Fit to my trees").then(() => check("Fit to my trees"));
    expect(found).toEqual([]);
  });

  test("a question and an error take the focus, pass axe, and give the focus back on Esc", async () => {
    host.set("Planted_Density", 900);
    await enter("Run Silviculture Survey");
    await page.getByRole("alertdialog").waitFor();
    expect(await focused()).toBe("Cancel");
    const found = await audit("question", ".activity");
    await page.keyboard.press("Escape");
    await page.getByText("Nothing was changed").waitFor();
    expect(await focused()).toBe("Run Silviculture Survey");
    await page.locator(".stale").first().waitFor({ state: "attached" });
    found.push(...(await audit("out of date")));

    const names = ["Stand_MaxX", "Stand_MaxY", "Stand_Seed", "Planted_Density"];
    setCells(host, Object.fromEntries(names.map((name) => [name, "many"])));
    await enter("Create New Stand");
    await page.locator(".failed:focus").waitFor();
    found.push(...(await audit("error", ".activity")));
    expect(found).toEqual([]);
    await page.keyboard.press("Escape");
    await page.locator(".failed").waitFor({ state: "detached" });
    expect(await focused()).toBe("Create New Stand");
  });

  test("a tall message never covers the focused control", async () => {
    await press(page, "Create New Stand");
    const bar = await page.locator(".activity").boundingBox();
    expect(bar.height).toBeGreaterThan(200);
    await page.getByRole("tab", { selected: true }).focus();
    for (let stop = 0; stop < 15; stop++) {
      await page.keyboard.press("Tab");
      const bottom = await page.evaluate(() => document.activeElement.getBoundingClientRect().bottom);
      expect(bottom).toBeLessThanOrEqual(bar.y);
    }
    await page.keyboard.press("Escape");
  });

  test("in forced colours the legend keeps its colours, and only the selected tab is underlined", async () => {
    const styles = (target, name) => target.evaluateAll((all, key) => all.map((it) => getComputedStyle(it)[key]), name);
    const keys = () => styles(page.getByLabel("Map legend").locator("i:not(.ring)"), "backgroundColor");
    const usual = await keys();
    expect(new Set(usual).size).toBe(4);
    await page.emulateMedia(THEMES.forced);
    expect(await keys()).toEqual(usual);
    const [selected, ...others] = await styles(page.getByRole("tab"), "borderBottomColor");
    const [ground] = await styles(page.locator("header"), "backgroundColor");
    expect(others).toEqual([ground, ground, ground]);
    expect(selected).not.toBe(ground);
  });

  test("the map prints at the shape that it was painted", async () => {
    await page.setViewportSize({ width: 1400, height: 800 });
    const shape = () =>
      page
        .locator('.aside [data-layer="trees"]')
        .evaluate((it) => it.clientWidth / it.clientHeight / (it.width / it.height));
    await page.waitForFunction(() => document.querySelector(".aside canvas").width > 600);
    expect(await audit("wide")).toEqual([]);
    const painted = await page.locator(".aside .map").boundingBox();
    await page.emulateMedia({ media: "print" });
    await page.setViewportSize({ width: 760, height: 1100 });
    const { width, height } = await page.locator(".aside .map").boundingBox();
    expect([width, height]).toEqual([painted.width, painted.height]);
    expect(await shape()).toBeCloseTo(1, 2);
    await shoot(page, "print");
    await page.emulateMedia({ media: "screen" });
  });

  test("Office's theme wins over the system's", async () => {
    // This is how Excel for Windows tells office.js of its Black theme.
    await page.evaluate(() => {
      window.external.GetContext().GetOfficeThemeInfo = () => JSON.stringify({ bodyBackgroundColor: 0x262626 });
      window.dispatchEvent(new Event("focus"));
    });
    expect(await page.evaluate(() => matchMedia("(prefers-color-scheme: light)").matches)).toBe(true);
    expect(await page.evaluate(() => getComputedStyle(document.documentElement).colorScheme)).toBe("dark");
  });
});
