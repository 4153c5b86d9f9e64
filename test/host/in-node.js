const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");
const { OFFICE_FOLDER, OFFICE_URL, bridgeScript } = require("./bridge");
const { ExcelHost, STATUS } = require("./host");

const GLOBALS = ["Office", "Excel", "OfficeExtension", "CustomFunctions"];
const ENTRY = `${OFFICE_URL}office.js`;
const scripts = new Map();

function runScript(url, window) {
  if (!url.startsWith(OFFICE_URL)) throw new Error(`office.js asked for ${url}, which is not in its package.`);
  if (!scripts.has(url)) {
    const filename = path.join(OFFICE_FOLDER, url.slice(OFFICE_URL.length));
    scripts.set(url, new vm.Script(fs.readFileSync(filename, "utf8"), { filename }));
  }
  scripts.get(url).runInContext(window);
}

/** As little of a browser as office.js needs. It has no way to reach the network. */
function createWindow() {
  const head = {
    appendChild: (script) =>
      setImmediate(() => {
        runScript(script.src, window);
        script.onload?.();
      }),
  };
  const window = vm.createContext({
    console,
    performance,
    // Office.js sets long watchdogs, which must not keep the process alive.
    setTimeout(callback, delay, ...values) {
      const timer = setTimeout(callback, delay, ...values);
      return delay > 1000 ? timer.unref() : timer;
    },
    clearTimeout,
    setInterval,
    clearInterval,
    name: "",
    location: { hash: "", search: "", href: "http://localhost/", protocol: "http:", hostname: "localhost" },
    history: {},
    navigator: { userAgent: "node" },
    addEventListener() {},
    document: {
      readyState: "complete",
      addEventListener() {},
      createElement: () => ({ setAttribute() {} }),
      getElementsByTagName: (tag) => (tag === "script" ? [{ src: ENTRY }] : [head]),
    },
  });
  vm.runInContext("var window = this, self = this, top = this, parent = this;", window);
  // A context's globals are slow to look up, and these constants are not.
  vm.runInContext("const { Object, Array, String, Number, JSON, Math, Date, isNaN, Promise, Error } = this;", window);
  return window;
}

/**
 * Boots office.js over a fresh workbook, installs its globals in place of any earlier ones, and gives the host.
 * Options are ExcelHost's. What office.js makes belongs to another realm, so `instanceof Array` is false of it.
 */
async function startExcel(options) {
  const host = new ExcelHost(options);
  const window = createWindow();
  // A real sync lets other tasks run, such as a click on Cancel.
  window.standInExecute = (text, flags) => new Promise(setImmediate).then(() => host.execute(text, flags));
  vm.runInContext(bridgeScript("windows", host.requirementSets), window);
  host.sendEvent = window.standInEvent;
  runScript(ENTRY, window);
  await window.Office.onReady();
  // The package turns its own check of requirement sets on in the wrong class.
  window.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
  // Jest takes apart any value set on its global when a file ends, while office.js may still be using it.
  for (const name of GLOBALS) Object.defineProperty(globalThis, name, { get: () => window[name], configurable: true });
  return host;
}

/** Removes the Office globals, as on a page where office.js did not load. */
function stopExcel() {
  for (const name of GLOBALS) delete globalThis[name];
}

module.exports = { STATUS, startExcel, stopExcel };
