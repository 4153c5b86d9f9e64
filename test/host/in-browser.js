const fs = require("node:fs");
const path = require("node:path");
const { OFFICE_FOLDER, OFFICE_URL, bridgeScript } = require("./bridge");
const { NO_BROWSER, findBrowser } = require("./find-browser");
const { ExcelHost, STATUS } = require("./host");
const { fileAt, serve } = require("./serve");

const ADD_IN = path.join(__dirname, "../../dist/addin");
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

/** Answers for Microsoft's CDN from the npm package, and lets nothing else leave the machine. */
function confine(context, canLoadOffice, blocked, stalled) {
  const isRemote = (url) => url.protocol !== "file:" && !["127.0.0.1", "localhost", "[::1]"].includes(url.hostname);
  return context.route(isRemote, async (route) => {
    const [url] = route.request().url().split("?");
    const isOffice = url.startsWith(OFFICE_URL);
    const file = isOffice && canLoadOffice && fileAt(OFFICE_FOLDER, url.slice(OFFICE_URL.length));
    if (url.includes("/excel-")) await stalled;
    if (file) return route.fulfill({ path: file });
    blocked.push(url);
    return route.abort();
  });
}

/** Setting up raises a thousand events, and a trip to the page is slow, so those that are raised together share one. */
function eventSender(page) {
  const waiting = [];
  let trip;
  const deliver = (text) => JSON.parse(text).forEach((event) => window.standInEvent(event));
  return (event) => {
    if (waiting.length === 0)
      trip = Promise.resolve().then(() => page.evaluate(deliver, JSON.stringify(waiting.splice(0))));
    waiting.push(event);
    return trip;
  };
}

/** The host stays in Node, so the page's thread does only the page's work. */
async function attachHost(page, host, platform) {
  await page.exposeFunction("standInExecute", (text, flags) => host.execute(text, flags));
  await page.addInitScript(`if (window === top) ${bridgeScript(platform, host.requirementSets)}`);
  host.sendEvent = eventSender(page);
}

/** A test that waits for a download stays on Windows, where the chosen platform would drop it. */
function defaultPlatform(needsDownloads) {
  const chosen = process.env.EXCEL_PLATFORM || "windows";
  return needsDownloads && ["mac", "ipad"].includes(chosen) ? "windows" : chosen;
}

function declaredFunctions(folder) {
  const file = fileAt(folder, "functions.json");
  return file ? JSON.parse(fs.readFileSync(file, "utf8")).functions : undefined;
}

/**
 * `mode` is "excel", "browser" (office.js loads, outside Excel) or "offline" (office.js is blocked). In Excel, `platform`
 * is "windows", "mac", "ipad" or "web", and by default EXCEL_PLATFORM. `file` may be a file: URL. `excel` holds
 * ExcelHost's options; or give a `host`, to prepare its workbook first or to reopen the pane over it. Until the promise
 * `stalled` resolves, Office.onReady does not settle; `page.clock` can then skip time. Other options, such as
 * `colorScheme`, are those of Playwright's newContext.
 */
async function openPage(browser, folder, origin, options) {
  const {
    mode = "excel",
    needsDownloads = false,
    platform = defaultPlatform(needsDownloads),
    file = "taskpane.html",
    viewport = { width: 350, height: 700 },
    excel,
    host: given,
    stalled,
    ...rest
  } = options;
  if (!["excel", "browser", "offline"].includes(mode)) throw new Error(`There is no mode "${mode}".`);
  const host = mode === "excel" ? (given ?? new ExcelHost({ functions: declaredFunctions(folder), ...excel })) : null;
  const [errors, blocked] = [[], []];
  const context = await browser.newContext({ viewport, ...rest });
  await confine(context, mode !== "offline", blocked, stalled);
  const page = await context.newPage();
  page.on("pageerror", (error) => errors.push(error.stack || error.message));
  page.on("console", (message) => {
    const { url } = message.location();
    // The page itself refuses the frame that office.js opens for telemetry.
    const isBlockedLoad = blocked.includes(url.split("?")[0]) || /telemetry.*frame-src /.test(message.text());
    if (message.type() === "error" && !isBlockedLoad) errors.push(`${message.text()} (${url})`);
  });
  if (host) await attachHost(page, host, platform);
  if (stalled) await page.clock.install();
  await page.goto(new URL(file, origin).href, { waitUntil: stalled ? "domcontentloaded" : "load" });
  return { page, host, errors, blocked, close: () => context.close() };
}

/** Starts a browser and a server for the folder. `open(options)` gives `{ page, host, errors, blocked, close }`. */
async function startBrowser({ folder = ADD_IN } = {}) {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(NO_BROWSER);
  if (!fs.existsSync(folder)) throw new Error(`${folder} does not exist. Run "npm run build" first.`);
  // Loaded late because it is slow to load, and of no use without a browser.
  const browser = await require("playwright-core").chromium.launch({ executablePath, args: QUIET });
  const root = path.resolve(folder);
  const server = await serve(root);
  return {
    origin: server.origin,
    open: (options = {}) => openPage(browser, root, server.origin, options),
    close: () => Promise.all([browser.close(), server.close()]),
  };
}

/** A Jest suite with one browser. `suite` is given `open`, whose pages stay until closed or until the suite ends. */
function describeInBrowser(name, suite, options) {
  if (!findBrowser()) {
    return test(`${name} (not run: no browser)`, () => {
      if (process.env.CI) throw new Error(NO_BROWSER);
      console.warn(NO_BROWSER);
    });
  }
  describe(name, () => {
    let browser;
    beforeAll(async () => {
      browser = await startBrowser(options);
    });
    afterAll(() => browser?.close());
    suite((pageOptions) => browser.open(pageOptions));
  });
}

module.exports = { ExcelHost, STATUS, describeInBrowser, findBrowser, startBrowser };
