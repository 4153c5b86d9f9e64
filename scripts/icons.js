// Draws assets/icon.svg at each size that the manifest asks for.
const fs = require("node:fs");
const { chromium } = require("playwright-core");
const { findBrowser } = require("../test/host/find-browser");

async function main() {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const page = await browser.newPage();
  for (const size of [16, 32, 64, 80]) {
    await page.setViewportSize({ width: size, height: size });
    await page.setContent(
      `<style>body { margin: 0 } svg { display: block }</style>${fs.readFileSync("assets/icon.svg", "utf8")}`,
    );
    await page.screenshot({ path: `assets/icon-${size}.png`, omitBackground: true });
  }
  await browser.close();
}

main();
