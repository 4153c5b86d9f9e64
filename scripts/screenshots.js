// Makes the README's pictures from the built add-in. The narrow ones run against the stand-in for Excel.
const fs = require("node:fs");
const { startBrowser } = require("../test/host/in-browser");
const { press } = require("../test/support/pane");

const FOLDER = "docs/images";
const PANE = { width: 320, height: 760 };

async function pressAll(page, names) {
  for (const name of names) await press(page, name);
  await page.getByLabel("Dismiss").click();
}

async function inspect(page, survey, plots) {
  await page.getByLabel("Plots", { exact: true }).selectOption(survey);
  for (let plot = 0; plot < plots; plot++) await page.getByLabel("Next plot").click();
  await page.getByText(`Plot ${plots} of`).waitFor();
}

async function shot(page, target) {
  await target.evaluate((element) => element.scrollIntoView());
  // The map paints in full only once it is still.
  await page.waitForTimeout(600);
  return page.screenshot();
}

async function wide(browser) {
  const { page } = await browser.open({ mode: "offline", viewport: { width: 1100, height: 1200 } });
  await page.getByRole("region", { name: "Survey", exact: true }).getByText("More parameters").click();
  for (const label of ["Stand seed", "Plot seed"]) await page.getByLabel(label, { exact: true }).fill("1");
  await pressAll(page, ["Create New Stand", "Run all surveys"]);
  await inspect(page, "Mixedwood Well-Spaced", 14);
  fs.writeFileSync(`${FOLDER}/wide.png`, await shot(page, page.locator("header")));
}

async function narrow(browser) {
  const { page, host } = await browser.open({ viewport: PANE });
  await press(page, "Set up workbook");
  for (const name of ["Stand_Seed", "Survey_Seed", "Ripley_Seed"]) host.set(name, 1);
  for (const name of ["Natural_Density", "Natural_DensityAspect"])
    host.set(name, [Array(6).fill(600), Array(6).fill(50)]);
  await pressAll(page, ["Create New Stand", "Run all surveys", "Ripley's K and L"]);
  await inspect(page, "5-5-2-2", 3);
  await page.getByLabel("Show", { exact: true }).selectOption("1");
  const shots = [];
  for (const target of ["header", ".map-tools", '[aria-label="Pattern"]'])
    shots.push(await shot(page, page.locator(target)));

  const sheet = (await browser.open({ mode: "offline", viewport: { width: 3 * PANE.width + 32, height: PANE.height } }))
    .page;
  const images = shots.map((bytes) => `<img src="data:image/png;base64,${bytes.toString("base64")}">`);
  await sheet.setContent(`<body style="margin: 0; display: flex; gap: 16px">${images.join("")}</body>`);
  await sheet.screenshot({ path: `${FOLDER}/pane.png` });
}

async function main() {
  fs.mkdirSync(FOLDER, { recursive: true });
  const browser = await startBrowser();
  try {
    await wide(browser);
    await narrow(browser);
  } finally {
    await browser.close();
  }
}

main();
