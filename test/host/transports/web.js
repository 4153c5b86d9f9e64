/**
 * Excel on the web frames the page, and they post messages to each other. Here an object stands for the parent, so that
 * the pane stays the page's top frame for the tests that drive it.
 */
function webTransport(window, excel, answer) {
  const [REGISTER_EVENT, UNREGISTER_EVENT] = [1, 2];
  const [RESPONSE, FOR_CALL, FOR_EVENT] = [1, 0, 1];
  const RICH_API_EVENT = 33;
  // Office.js trusts an HTTPS parent on the page's own host. The address is only a label, and is never requested.
  const origin = `https://${window.location.hostname}`;
  const listeners = {};
  const context = {
    _id: "stand-in",
    _appName: excel.appType,
    _appVersion: 16,
    _appUILocale: "en-US",
    _dataLocale: "en-US",
    _docUrl: "Book1.xlsx",
    _clientMode: 0,
    _settings: [],
    _reason: "inserted",
    _osfControlType: 1,
    _hostFullVersion: excel.fullVersion,
    _requirementMatrix: excel.requirements,
  };

  function respond(request, _responseType, _data) {
    const data = JSON.stringify({ ...request, _messageType: RESPONSE, _responseType, _errorCode: 0, _data });
    window.dispatchEvent(new window.MessageEvent("message", { data, origin }));
  }

  async function replyTo(request) {
    const { _actionName: name, _actionType: type, _data: data } = request;
    if (name === "ContextActivationManager_getAppContextAsync") return context;
    if (name === "executeMethod") {
      const [status, ...results] = await answer(data.DdaMethod.DispatchId, [data.ArrayData]);
      return { Version: 1, Error: status, Data: results };
    }
    if (type === REGISTER_EVENT) listeners[data.eventDispId] = request;
    else if (type === UNREGISTER_EVENT) delete listeners[data.eventDispId];
    else if (name !== "ContextActivationManager_notifyHost") throw new Error(`The stand-in has no method ${name}.`);
    return { Error: 0 };
  }

  async function postMessage(text) {
    const request = JSON.parse(text);
    respond(request, FOR_CALL, await replyTo(request));
  }

  window.name = JSON.stringify({ hostInfo: excel.hostInfo, xdmInfo: `conversation|stand-in|${origin}` });
  // Here the page opens its own tabs. They are noted with those that other platforms are asked to open.
  window.open = (address) => window.standInOpened.push(address) && {};
  window.parent = { postMessage };
  window.standInEvent = (event) => respond(listeners[RICH_API_EVENT], FOR_EVENT, { ArrayData: [event] });
}

module.exports = { webTransport };
