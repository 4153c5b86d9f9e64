/** Excel for Mac and iPad takes WebKit's script messages, and answers by calling the function that each one names. */
function macTransport(window, excel, answer) {
  const [EXECUTE, REGISTER_EVENT, UNREGISTER_EVENT, GET_CONTEXT] = [1, 2, 3, 5];
  const RICH_API_EVENT = 33;
  const listeners = {};
  // The places are those of AppContextProperties in the bundle.
  const context = Object.assign([], {
    0: [[], []],
    1: "stand-in",
    2: excel.appType,
    3: 16,
    4: 0,
    7: 0,
    8: "en-US",
    9: "en-US",
    11: "Book1.xlsx",
    12: 1,
    13: 1,
    20: excel.requirements,
    22: excel.fullVersion,
  });

  function callBack(name, callbackId, payload) {
    window.OSF.ScriptMessaging[name.split(".").at(-1)](callbackId, payload);
  }

  async function replyTo(message) {
    const { methodId, params } = message;
    if (methodId === GET_CONTEXT) return context;
    if (methodId === EXECUTE) return [await answer(params.id, params.apiArgs)];
    if (methodId === REGISTER_EVENT) listeners[params.id] = message;
    else if (methodId === UNREGISTER_EVENT) delete listeners[params.id];
    else throw new Error(`The stand-in has no WebKit method ${methodId}.`);
    return [0];
  }

  async function postMessage(text) {
    const message = JSON.parse(text);
    callBack(message.callbackFunction, message.callbackId, await replyTo(message));
  }

  window.name = JSON.stringify({ hostInfo: excel.hostInfo });
  window.webkit = { messageHandlers: { Agave: { postMessage } } };
  window.standInEvent = (event) => {
    const { eventCallbackFunction, callbackId } = listeners[RICH_API_EVENT];
    callBack(eventCallbackFunction, callbackId, [[event], RICH_API_EVENT]);
  };

  /** The names of the files that the page tried to download. Excel drops them, and tells nobody. */
  window.standInSwallowed = [];
  window.navigation.addEventListener("navigate", (event) => {
    if (event.downloadRequest === null) return;
    window.standInSwallowed.push(event.downloadRequest);
    event.preventDefault();
  });
}

module.exports = { macTransport };
