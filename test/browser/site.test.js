import axe from "axe-core";
import fs from "node:fs";
import path from "node:path";
import { describeInBrowser } from "../host/in-browser";
import { strictSheetsOf } from "../support/books";
import { commandFolder } from "../support/command";
import { press, shoot } from "../support/pane";

// The site is written for this address, and served from the same path on a local server.
const FOLDER = "Forks/Survey-Sim/";
const ADDRESS = `https://example.org/${FOLDER}`;
const ISSUES = "https://example.org/issues?label=bug&amp=1";
const PAGES = ["index.html", "support.html", "privacy.html"];

const cli = commandFolder();
beforeAll(() => cli.run("site", "--url", ADDRESS, "--issues", ISSUES, "--out", FOLDER));
const functions = () => JSON.parse(cli.text(`${FOLDER}functions.json`)).functions;

function suite(open) {
  let [page, errors, blocked, base] = [];

  function local(url) {
    expect(url.slice(0, ADDRESS.length)).toBe(ADDRESS);
    return base + url.slice(ADDRESS.length);
  }

  /** Goes there, and gives the element that the address names, once it is in view. */
  async function visit(url) {
    const response = await page.goto(url);
    // There is no response when only the anchor changes.
    if (response) expect([url, response.status()]).toEqual([url, 200]);
    const id = new URL(url).hash.slice(1);
    if (!id) return null;
    const isInView = (it) => {
      const box = document.getElementById(it)?.getBoundingClientRect();
      return box?.height > 0 && box.top > -1 && box.top < innerHeight;
    };
    await page.waitForFunction(isInView, id, { timeout: 10_000 }).catch(() => {
      throw new Error(`${url} does not show its anchor.`);
    });
    return page.locator(`[id="${id}"]`);
  }

  async function downloaded(name) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name }).click()]);
    return fs.readFileSync(await download.path());
  }

  beforeAll(async () => {
    ({ page, errors, blocked } = await open({ mode: "offline", file: FOLDER }));
    base = page.url();
  });
  afterEach(() => expect([...errors, ...blocked]).toEqual([]));

  test("every link leads to its place in the folder, and only the issue tracker is outside", async () => {
    const links = new Set();
    for (const name of [...PAGES, "manual.html"]) {
      await visit(base + name);
      // manual.test.js checks the manual's links to itself.
      const selector = name === "manual.html" ? 'a:not([download], [href^="#"])' : "a:not([download])";
      for (const url of await page.locator(selector).evaluateAll((all) => all.map(({ href }) => href))) links.add(url);
    }
    expect([...links].filter((url) => !url.startsWith(base))).toEqual([ISSUES]);
    links.delete(ISSUES);
    expect([...links]).toEqual(
      expect.arrayContaining([base, `${base}index.html#on-a-mac`, `${base}manual.html#tutorial`]),
    );
    // Sorted, so that each page is loaded once.
    for (const url of [...links].sort()) await visit(url);
  });

  test("the tutorial's outline can be had from the manual", async () => {
    await visit(`${base}manual.html#tutorial`);
    const outline = fs.readFileSync(path.join(__dirname, "../../docs/example-block.kml"), "utf8");
    expect(String(await downloaded("example-block.kml"))).toBe(outline);
  });

  test("each function's help lands on its own heading", async () => {
    expect(functions().length).toBeGreaterThan(10);
    for (const { name, helpUrl } of functions()) expect(await (await visit(local(helpUrl))).innerText()).toBe(name);
  });

  test("the manifest downloads, every address in it is served, and its pane works in Excel", async () => {
    await visit(base);
    const manifest = String(await downloaded("Download the manifest"));
    const urls = [...manifest.matchAll(/DefaultValue="(\w+:[^"]+)"/g)].map((match) => local(match[1]));
    expect(urls).toEqual(expect.arrayContaining([`${base}support.html`, `${base}manual.html`]));
    for (const url of urls) expect([url, (await page.request.get(url)).status()]).toEqual([url, 200]);

    const file = local(/id="Taskpane.Url" DefaultValue="(.*?)"/.exec(manifest)[1]);
    const pane = await open({ file, excel: { functions: functions() } });
    await press(pane.page, "Set up workbook");
    // This needs a worker, which has to find its own files in the folder.
    const settings = [[["Stand_MaxX=50"]], [["Stand_MaxY=40"]]];
    const answer = await pane.host.callFunction("VALUE", [pane.host.values("All_Parameters"), "hectares", settings]);
    expect(answer.value).toBe(0.2);
    expect(pane.errors).toEqual([]);
    await pane.close();
  });

  test("the starter workbook is init's, and the page without Excel opens it and stores nothing", async () => {
    await visit(base);
    expect((await downloaded("save it as one file")).equals(cli.bytes(`${FOLDER}survey-simulator.html`))).toBe(true);
    const buffer = await downloaded("Get a starter workbook");
    cli.run("init", "init.xlsx");
    const sheets = await strictSheetsOf(buffer);
    expect(Object.keys(sheets)).toContain("Start");
    expect(sheets).toEqual(await strictSheetsOf(cli.bytes("init.xlsx")));

    await page.getByRole("link", { name: "Try it in your browser" }).click();
    await page.getByRole("region", { name: "Welcome" }).waitFor();
    await page
      .locator('input[data-for="Open a workbook"]')
      .setInputFiles({ name: "starter.xlsx", mimeType: "", buffer });
    await page.getByText("Opened starter.xlsx.", { exact: true }).first().waitFor();
    expect(await page.context().storageState()).toEqual({ cookies: [], origins: [] });
  });

  test.each([
    [320, "dark"],
    [1200, "light"],
  ])("at %i px in a %s theme, the pages fit and axe finds nothing", async (width, colorScheme) => {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    for (const name of PAGES) {
      await visit(base + name);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
      expect(violations.map(({ id, nodes }) => `${name}: ${id}: ${nodes[0].html}`)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
      await shoot(page, `site-${name}-${width}`);
    }
  });
}

describeInBrowser("the site, under a sub-path", suite, { folder: cli.folder });
