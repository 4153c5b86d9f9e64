/** Excel for Windows gives the page a native object. */
function windowsTransport(window, excel, answer) {
  const RICH_API_EVENT = 33;
  const safeArray = (items) => ({ toArray: () => items });
  const handlers = {};
  const context = {
    GetAppType: () => excel.appType,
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
    GetHostFullVersion: () => excel.fullVersion,
    GetSupportedMatrix: () => excel.requirements,
    GetSettings: () => ({ Read() {}, Write() {} }),
  };
  const external = {
    GetHostInfo: () => excel.hostInfo,
    GetContext: () => context,
    Execute: async (method, parameters, done) => done(safeArray(await answer(method, parameters))),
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
  window.standInEvent = (event) => void handlers[RICH_API_EVENT](RICH_API_EVENT, safeArray([safeArray(event)]));
}

module.exports = { windowsTransport };
