const fs = require("node:fs");
const path = require("node:path");
const { gzipSync } = require("node:zlib");
const { findBrowser, startBrowser } = require("../test/host/in-browser");
const { outcome, press, pressOnly } = require("../test/support/pane");
const { command, duration, figure, median } = require("./measure");
const { square } = require("./stands");

exports.title = "What a user waits for";
exports.headers = ["Work", "Time", "Requests", "Sent", "Longest block"];

const ADD_IN = path.join(__dirname, "../dist/addin");
/** What each request is taken to cost in Excel on the web. */
const WEB_REQUEST_MS = 150;
const kilobytes = (bytes) => (bytes < 1e6 ? `${figure(bytes / 1000)} kB` : `${figure(bytes / 1e6)} MB`);

/** The browser reports each task of over 50 ms on the page's thread. */
function watchForBlocks(page) {
  return page.evaluate(() => {
    window.blocks = [];
    new PerformanceObserver((list) => window.blocks.push(...list.getEntries().map((entry) => entry.duration))).observe({
      type: "longtask",
    });
  });
}

async function timePress({ page, host }, work, act) {
  host?.resetCounts();
  const started = performance.now();
  const said = await act();
  const seconds = (performance.now() - started) / 1000;
  if (said && !/: done/.test(said)) throw new Error(said);
  await page.waitForTimeout(500);
  const longest = Math.max(0, ...(await page.evaluate(() => window.blocks.splice(0))));
  const traffic = host ? [host.counts.requests, kilobytes(host.counts.requestBytes)] : ["", ""];
  return [work, duration(seconds), ...traffic, longest > 0 ? `${Math.round(longest)} ms` : "under 50 ms"];
}

async function* pressEach(pane, label, buttons) {
  for (const button of buttons) yield timePress(pane, `${button}${label}`, () => press(pane.page, button));
}

async function createLarge(page) {
  await pressOnly(page, "Create New Stand");
  await page.getByRole("button", { name: "Leave them out" }).click();
  return outcome(page);
}

async function pan(page) {
  const map = page.locator(".map").first();
  await map.focus();
  for (const key of ["+", ...Array(15).fill(["ArrowLeft", "ArrowRight"]).flat()]) {
    await page.keyboard.press(key);
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
}

async function* inBrowser(browser) {
  const excel = await browser.open();
  excel.host.latency = WEB_REQUEST_MS;
  await watchForBlocks(excel.page);
  yield* pressEach(excel, "", ["Set up workbook"]);
  excel.host.set("Stand_Seed", 1);
  await excel.page.waitForTimeout(1000);
  yield* pressEach(excel, "", [
    "Create New Stand",
    "Run Silviculture Survey",
    "Draw Stem Map",
    "Ripley's K and L",
    "Evaluate Survey",
    "Export tree lists",
    "Run Batch",
  ]);
  for (const [name, value] of Object.entries(square(36))) excel.host.set(name, value);
  await excel.page.waitForTimeout(1000);
  yield timePress(excel, "Create New Stand, 36 ha, left out, over a 4 ha list", () => createLarge(excel.page));
  yield timePress(excel, "Create New Stand, 36 ha, left out", () => createLarge(excel.page));
  yield* pressEach(excel, ", 36 ha, left out", ["Run Silviculture Survey"]);
  yield* pressEach(excel, ", 36 ha", ["Write the TreeList now", "Run Silviculture Survey"]);
  await excel.close();

  const alone = await browser.open({ mode: "offline" });
  for (const [name, value] of Object.entries(square(100))) {
    await alone.page.locator(`[name=${name}]`).fill(String(value));
    await alone.page.keyboard.press("Tab");
  }
  await watchForBlocks(alone.page);
  yield timePress(alone, "Create New Stand, 100 ha, without Excel", () => createLarge(alone.page));
  yield* pressEach(alone, ", 100 ha, without Excel", [
    "Run Silviculture Survey",
    "Show the TreeList",
    "Evaluate Survey",
    "Export tree lists",
  ]);
  yield timePress(alone, "30 moves of that map", () => pan(alone.page));
}

exports.run = async function* () {
  yield [
    "The command's start-up",
    duration(median(Array.from({ length: 9 }, () => command("--version").seconds))),
    "",
    "",
    "",
  ];
  const files = fs
    .readdirSync(ADD_IN)
    .filter((name) => /\.(js|css|html)$/.test(name))
    .map((name) => fs.readFileSync(path.join(ADD_IN, name)));
  const size = (bytesOf) => kilobytes(files.reduce((sum, file) => sum + bytesOf(file).length, 0));
  yield ["The pane's download, workers included", "", "", `${size((file) => file)}, or ${size(gzipSync)} gzipped`, ""];
  if (!findBrowser()) return yield ["The pane: Chromium is missing", "", "", "", ""];
  const browser = await startBrowser();
  try {
    yield* inBrowser(browser);
  } finally {
    await browser.close();
  }
};
