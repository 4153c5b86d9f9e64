import fs from "node:fs";
import path from "node:path";
import { describeInBrowser } from "../host/in-browser";
import { press } from "../support/pane";

describeInBrowser("the pane in Excel", (open) => {
  let page, host, errors;
  beforeAll(async () => ({ page, host, errors } = await open()));

  test("every Help link asks Excel for a page or heading that the manual has", async () => {
    const links = page.locator('[aria-label^="Help: "], button.link:text-matches("tutorial", "i")');
    await links.first().waitFor({ state: "attached" });
    await links.evaluateAll((all) => all.forEach((link) => link.click()));
    // On a Mac, office.js spaces its messages out.
    await page.waitForFunction((count) => window.standInOpened.length >= count, await links.count());
    const opened = (await page.evaluate(() => window.standInOpened)).map((url) => new URL(url));
    expect(opened).toHaveLength(await links.count());
    expect(opened.map(({ hash }) => hash)).toEqual(expect.arrayContaining(["#tutorial", "#surveys/evaluation"]));
    const read = (file) => fs.readFileSync(path.join(__dirname, "../../dist/addin", file), "utf8");
    expect(opened.filter(({ pathname, hash }) => !read(pathname).includes(` id="${hash.slice(1)}"`))).toEqual([]);
  });

  test("typing in a cell changes its field, but the pane reads nothing for it while an action runs", async () => {
    const shows = (text) =>
      page.waitForFunction((it) => document.querySelector('[name="Stand_MaxX"]')?.value === it, text);
    await press(page, "Set up workbook");
    await shows("200");
    host.type("Stand_MaxX", "35");
    await shows("35");

    await page.clock.install();
    const requestsMeanwhile = [];
    host.beforeSync(1, async () => {
      const before = host.counts.requests;
      host.type("Stand_MaxX", "45");
      await page.clock.runFor(5000);
      requestsMeanwhile.push(host.counts.requests - before);
    });
    await press(page, "Set up workbook");
    expect(requestsMeanwhile).toEqual([0]);
    await shows("45");
    expect([...errors, ...host.defects]).toEqual([]);
  });
});
