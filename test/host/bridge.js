const path = require("node:path");
const { macTransport } = require("./transports/mac");
const { webTransport } = require("./transports/web");
const { windowsTransport } = require("./transports/windows");

/** Microsoft's unmodified client, and the address that pages load it from. */
const OFFICE_FOLDER = path.join(path.dirname(require.resolve("@microsoft/office-js/package.json")), "dist");
const OFFICE_URL = "https://appsforoffice.microsoft.com/lib/1/hosted/";

/** `name` and `version` choose the bundle that office.js loads. `lacks` lists requirement sets. */
const PLATFORMS = {
  windows: { name: "Win32", version: "16.01", appType: 1, transport: windowsTransport },
  mac: { name: "Mac", version: "16.00", appType: 1, transport: macTransport },
  ipad: { name: "iOS", version: "16.00", appType: 1024, transport: macTransport },
  web: { name: "Web", version: "16.00", appType: 16, transport: webTransport, lacks: ["OpenBrowserWindowApi"] },
};

/** What Excel does for a call, whichever way the call came. It gives a status, followed by any results. */
function answerer(window) {
  const [RICH_API_REQUEST, OPEN_BROWSER_WINDOW, INTERNAL_ERROR] = [93, 102, 5001];
  const [MOST_PENDING, TOO_MANY_PENDING] = [50, 5100];
  let pending = 0;
  /** The addresses that Excel was asked to open in the user's browser. */
  window.standInOpened = [];
  return async (method, parameters) => {
    if (method === OPEN_BROWSER_WINDOW) {
      window.standInOpened.push(parameters[1]);
      return [0];
    }
    if (method !== RICH_API_REQUEST) return [INTERNAL_ERROR];
    if (pending >= MOST_PENDING) return [TOO_MANY_PENDING];
    const [, , , , text, , flags] = parameters[0];
    pending++;
    const { status, body } = await window.standInExecute(text, flags);
    pending--;
    return status ? [status] : [0, 200, [], body];
  };
}

/**
 * A script that makes a window look like Excel's on a platform, to run before office.js loads. Requests go to
 * `window.standInExecute`, and events come in by `window.standInEvent`. The answerer and the transports go into it as
 * text, so they must use nothing outside themselves.
 */
function bridgeScript(platform, requirementSets) {
  if (!Object.hasOwn(PLATFORMS, platform))
    throw new Error(`There is no platform "${platform}" among ${Object.keys(PLATFORMS).join(", ")}.`);
  const { name, version, appType, transport, lacks = [] } = PLATFORMS[platform];
  const sets = Object.entries(requirementSets).filter(([set]) => !lacks.includes(set));
  const excel = {
    // The last field asks for a shared runtime with custom functions.
    hostInfo: `Excel$${name}$${version}$en-US$$$disableLogging$3`,
    appType,
    fullVersion: "16.0.15407.10000",
    requirements: JSON.stringify(Object.fromEntries(sets)),
  };
  return `(${transport})(window, ${JSON.stringify(excel)}, (${answerer})(window));`;
}

module.exports = { OFFICE_FOLDER, OFFICE_URL, bridgeScript };
