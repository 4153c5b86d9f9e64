import { describeInBrowser } from "../host/in-browser";

describeInBrowser("the pane's theme", (open) => {
  const themeOf = (page) => page.locator("html[data-theme]").getAttribute("data-theme");

  test("where Office gives none, it is light on the web, whatever the system's is", async () => {
    const { page } = await open({ platform: "web", colorScheme: "dark" });
    expect(await themeOf(page)).toBe("light");
    expect(await page.evaluate(() => window.Office.context.officeTheme)).toBeUndefined();
  });

  test("on Windows, a change is seen although office.js remembers the old theme for a time", async () => {
    const { page } = await open({ platform: "windows", colorScheme: "dark" });
    expect(await themeOf(page)).toBe("dark");
    await page.clock.install();
    const clickAfterChoosing = (background) =>
      page.evaluate((bodyBackgroundColor) => {
        window.external.GetContext().GetOfficeThemeInfo = () => JSON.stringify({ bodyBackgroundColor });
        window.dispatchEvent(new Event("focus"));
      }, background);
    await clickAfterChoosing(0xffffff);
    expect(await themeOf(page)).toBe("light");
    await clickAfterChoosing(0x262626);
    await page.clock.runFor(6000);
    expect(await themeOf(page)).toBe("dark");
  });
});
