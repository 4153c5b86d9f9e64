const MESSAGE = { category: 1, invoke: 1000, cancel: 1001 };
const CANCELABLE = 1;
/** Excel on the web passes no more than this to a function. */
const MOST_ARGUMENT_BYTES = 5_000_000;
/** Office.js's numbers for errors. Any other shows as #VALUE!. */
const ERRORS = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 8: "#NULL!", 9: "#NAME?" };

/** Excel's side of calls to the page's custom functions. */
class FunctionCaller {
  #pending = new Map();
  #calls = 0;
  #ready;

  /** `metadata` is the `functions` array of functions.json, if there is one. */
  constructor(send, metadata) {
    this.send = (type, message) => send([MESSAGE.category, type, "", JSON.stringify(message), "", false]);
    this.metadata = metadata;
    let onReady;
    this.#ready = new Promise((resolve) => (onReady = resolve));
    this.service = {
      type: "CustomFunctions",
      call: {
        _SetOsfControlContainerReadyForCustomFunctions: () => onReady(),
        setInvocationArrayResults: (results) => results.forEach((result) => this.#settle(...result)),
      },
    };
  }

  #settle(id, succeeded, value, errorCode) {
    const settle = this.#pending.get(id) ?? (() => {});
    if (!succeeded) settle({ error: ERRORS[errorCode] ?? "#VALUE!", message: value });
    else if (value?.valueType === "CustomFunctionError") settle({ error: value.code, message: value.message });
    else settle({ value });
  }

  /** With metadata, a call gets only what the function declared, and omitted arguments arrive as null. */
  #invocation(id, given, addresses) {
    if (!this.metadata) return { values: given, flags: CANCELABLE, addresses };
    const declared = this.metadata.find((it) => it.id === id);
    if (!declared) throw new Error(`functions.json has no function ${id}.`);
    const { parameters, options = {} } = declared;
    if (given.length > parameters.length) throw new Error(`${id} takes ${parameters.length} arguments.`);
    return {
      values: parameters.map(({ repeating }, index) => given[index] ?? (repeating ? [] : null)),
      flags: options.cancelable ? CANCELABLE : 0,
      addresses: options.requiresParameterAddresses ? parameters.map((_, index) => addresses[index] ?? "") : null,
    };
  }

  call(id, given, { addresses = [], cell = "Sheet1!A1", onWeb = false }) {
    // One repeating range that is not optional keeps Excel on the web from installing any function.
    const blocks = (it) => it.repeating && it.dimensionality === "matrix" && !it.optional;
    if (this.metadata?.some(({ parameters }) => parameters.some(blocks))) return Promise.resolve({ error: "#NAME?" });
    if (onWeb && JSON.stringify(given).length > MOST_ARGUMENT_BYTES) return Promise.resolve({ error: "#CALC!" });
    const invocationId = ++this.#calls;
    const { values, flags, addresses: sentAddresses } = this.#invocation(id, given, addresses);
    const answer = new Promise((resolve) => this.#pending.set(invocationId, resolve));
    const sent = this.#ready.then(() =>
      this.send(MESSAGE.invoke, [invocationId, id, values, cell, flags, sentAddresses]),
    );
    const cancel = async () => {
      await sent;
      await this.send(MESSAGE.cancel, { invocationId });
      this.#pending.get(invocationId)({ cancelled: true });
    };
    return Object.assign(
      sent.then(() => answer),
      { cancel },
    );
  }
}

module.exports = { FunctionCaller };
