const path = require("node:path");

/** Microsoft's unmodified client, and the address that pages load it from. */
const OFFICE_FOLDER = path.join(path.dirname(require.resolve("@microsoft/office-js/package.json")), "dist");
const OFFICE_URL = "https://appsforoffice.microsoft.com/lib/1/hosted/";

/**
 * Gives a window the native object that Excel for Windows provides, before office.js loads. Requests go to
 * `window.standInExecute`, and events come in by `window.standInEvent`. It is sent to browsers as text, so it must use
 * nothing outside itself.
 */
function installBridge(window, requirementSets) {
  const [RICH_API_REQUEST, RICH_API_EVENT, INTERNAL_ERROR] = [93, 33, 5001];
  const [MOST_PENDING, TOO_MANY_PENDING] = [50, 5100];
  const OPEN_BROWSER_WINDOW = 102;
  let pending = 0;
  const safeArray = (items) => ({ toArray: () => items });
  const handlers = {};
  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => "stand-in",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => "en-US",
    GetAppDataLocale: () => "en-US",
    GetDocUrl: () => "Book1.xlsx",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 1,
    GetControlIntegrationLevel: () => 1,
    GetSolutionToken: () => "",
    GetHostFullVersion: () => "16.0.15407.10000",
    GetSupportedMatrix: () => JSON.stringify(requirementSets),
    GetSettings: () => ({ Read() {}, Write() {} }),
  };
  const external = {
    // The last field asks for a shared runtime with custom functions.
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetContext: () => context,
    async Execute(method, parameters, done) {
      if (method === OPEN_BROWSER_WINDOW) return void window.standInOpened.push(parameters[1]);
      const [, , , , text, , flags] = method === RICH_API_REQUEST ? parameters[0] : [];
      if (pending >= MOST_PENDING) return done(safeArray([TOO_MANY_PENDING]));
      pending++;
      const { status, body } = await (text ? window.standInExecute(text, flags) : { status: INTERNAL_ERROR });
      pending--;
      done(safeArray(status ? [status] : [0, 200, [], body]));
    },
    RegisterEvent(id, target, handler, done) {
      handlers[id] = handler;
      done(safeArray([0]));
    },
    UnregisterEvent(id, target, done) {
      delete handlers[id];
      done(safeArray([0]));
    },
  };
  Object.defineProperty(window, "external", { value: external, configurable: true, writable: true });
  /** The addresses that Excel was asked to open in the user's browser. */
  window.standInOpened = [];
  window.standInEvent = (event) => void handlers[RICH_API_EVENT](RICH_API_EVENT, safeArray([safeArray(event)]));
}

module.exports = { OFFICE_FOLDER, OFFICE_URL, installBridge };
