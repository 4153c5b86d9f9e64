// Makes the manual's pictures by following the tutorial's clicks in the built page.
const fs = require("node:fs");
const { startBrowser } = require("../test/host/in-browser");
const { press, pressOnly, reveal } = require("../test/support/pane");

const FOLDER = "docs/images";

async function follow(page) {
  const idle = () => page.locator("main[aria-busy=false]").waitFor();
  const type = async (field, text) => {
    await (await reveal(page, field)).fill(text);
    await field.blur();
  };
  const shot = async (name, top = page.locator("header")) => {
    if (await page.getByLabel("Dismiss").isVisible()) await page.getByLabel("Dismiss").click();
    await top.evaluate((element) => element.scrollIntoView());
    // The map paints in full only once it is still.
    await page.waitForTimeout(800);
    await page.screenshot({ path: `${FOLDER}/${name}.png` });
  };

  const toggleInputs = () =>
    page
      .getByRole("tab", { name: "My survey" })
      .click()
      .then(() => page.getByText("More inputs: Survey").click());

  await press(page, "Use my own files");
  await toggleInputs();
  for (const seed of ["Survey_Seed", "Stand_Seed"]) await type(page.locator(`[name=${seed}]`), "1");
  await toggleInputs();
  await page.getByRole("tab", { name: "My block" }).click();
  await page.locator('input[data-for="Import outline"]').setInputFiles("docs/example-block.kml");
  await page.getByLabel("Strata are named by").selectOption("Unit").then(idle);
  await page.getByRole("region", { name: /^Preview of/ }).screenshot({ path: `${FOLDER}/outline.png` });
  await page
    .getByRole("button", { name: /^Import [\d.]+ ha/ })
    .click()
    .then(idle);

  await page.locator("summary", { hasText: "Describe my block" }).click();
  await page.getByLabel("Start from").selectOption("Plantation with patchy losses").then(idle);
  await type(page.getByLabel("row 1, Trees/ha"), "1,200");
  await pressOnly(page, "Preview this stand");
  await press(page, "Apply and grow");
  await shot("describe", page.getByRole("region", { name: "Stand", exact: true }));

  await press(page, "Plan Survey");
  await shot("plan");
  await press(page, "Use this plan");
  await shot("survey");

  await type(page.getByLabel("Block name"), "Example block");
  const saved = page.waitForEvent("download", { timeout: 120_000 });
  await press(page, "Make Report");
  const report = await page.context().newPage();
  await report.setViewportSize({ width: 800, height: 1000 });
  await report.setContent(fs.readFileSync(await (await saved).path(), "utf8"));
  await report.screenshot({ path: `${FOLDER}/report.png`, fullPage: true });
}

async function main() {
  const browser = await startBrowser();
  try {
    await follow((await browser.open({ mode: "offline", viewport: { width: 1100, height: 800 } })).page);
  } finally {
    await browser.close();
  }
}

main();
