// A stand-in for Excel's side of Office.js. It follows Microsoft's documents and client code, and has not been compared
// with real Excel. Where they are silent, a comment says ASSUMPTION.
const { FunctionCaller } = require("./custom-functions");
const { Events } = require("./events");
const { isChange, isInternal, runRequest } = require("./protocol");
const { User } = require("./user");

/** Failures that come from the bridge and not in a response. */
const STATUS = { internalError: 5001, cellEditMode: 5004, requestTooLarge: 5103, responseTooLarge: 5104 };
const DELAY_FOR_CELL_EDIT = 64;

class ExcelHost extends User {
  /** Syncs since the start or `resetCounts`, without those that Office.js makes for itself. */
  counts;
  /** Whatever was asked of the stand-in that it lacks, kept because the code under test may catch the error. */
  defects = [];
  /** The requirement set of each documented member used. */
  membersUsed = new Map();
  /** Objects that Office.js is tracking. */
  references = new Map();
  referencesMade = 0;
  refused = { charts: false, chartStyling: false };
  /** Set by an entry point, to deliver an event to the page. */
  sendEvent = null;
  events = new Events(this);
  /** The milliseconds that each sync spends on the network. */
  latency = 0;
  #undoSteps = [];
  #syncs = 0;
  #plans = [];
  #cellEdit = null;
  #functions;

  /** `payloadLimit` is in bytes, and a read of over `nullAboveCells` cells gives null. Both may be changed later. */
  constructor({ sheets = ["Sheet1"], excelApi = "1.14", payloadLimit = 5_000_000, nullAboveCells, functions } = {}) {
    super(sheets);
    Object.assign(this, { excelApi, payloadLimit, nullAboveCells });
    this.resetCounts();
    this.#functions = new FunctionCaller((event) => this.sendEvent(event), functions);
    this.services = {
      "Microsoft.ExcelServices.CustomFunctions": this.#functions.service,
      "Microsoft.AppRuntime.AppRuntimeService": { type: "AppRuntimeService" },
      "Microsoft.InternalService.AddinInternalService": { type: "Internal", call: { notifyActionHandlerReady() {} } },
    };
  }

  get requirementSets() {
    const common = { SharedRuntime: "1.1", DelayForCellEdit: "1.1", OpenBrowserWindowApi: "1.1" };
    return { ExcelApi: this.excelApi, CustomFunctions: "1.7", ...common };
  }

  /** Closes the pane, or with true opens it again. Its page lives on, in the runtime that it shares with the functions. */
  showPane(isShown) {
    this.events.paneShown(isShown);
  }

  resetCounts() {
    /** Which of the counted requests changed anything, from 1. */
    this.changingRequests = [];
    this.counts = { requests: 0, requestBytes: 0, responseBytes: 0, largestRequest: 0, largestResponse: 0 };
  }

  /**
   * Fails the nth sync from now, 1 being the next, with a bridge `status` or else an error `code` and `message`.
   * `when` is "before" or "after" its calls are made, or the share of them that are.
   */
  failSync(nth, { when = "before", status, code = "GeneralException", message = "Something went wrong." } = {}) {
    const error = { Code: code, Message: message, HttpStatusCode: 400 };
    const reply = status ? { status } : { body: JSON.stringify({ Error: error }) };
    const share = typeof when === "number" ? when : 1;
    this.#plans.push({ sync: this.#syncs + nth, share, [when === "before" ? "failBefore" : "failAfter"]: reply });
  }

  /** The nth sync from now waits for the callback, so a promise holds it. */
  beforeSync(nth, callback) {
    this.#plans.push({ sync: this.#syncs + nth, callback });
  }

  /** Forgets the failures and callbacks that are still to come. */
  clearPlans() {
    this.#plans = [];
  }

  /** Requests that ask to be delayed wait for `endCellEdit`, and the rest fail. Without `canDelay`, all fail. */
  startCellEdit({ canDelay = true } = {}) {
    const edit = { canDelay };
    edit.ended = new Promise((resolve) => (edit.end = resolve));
    this.#cellEdit = edit;
  }

  endCellEdit() {
    this.#cellEdit?.end();
    this.#cellEdit = null;
  }

  /** Ctrl+Z. From ExcelApi 1.20 it takes back the last sync that changed anything. It gives false if there is none. */
  undo() {
    const restore = this.#undoSteps.pop();
    restore?.();
    return restore !== undefined;
  }

  /** Microsoft lists the calls that cannot be undone on the desktop. Nothing before one can be, either. */
  clearUndo() {
    this.#undoSteps = [];
  }

  refuseCharts(isRefused = true) {
    this.refused.charts = isRefused;
  }

  /** Refuses the colours, markers and lines of series. */
  refuseChartStyling(isRefused = true) {
    this.refused.chartStyling = isRefused;
  }

  /**
   * Gives a promise of `{ value }`, `{ error, message }` or `{ cancelled: true }`, which has a `cancel()` of its own.
   * Options are `addresses`, one an argument, and the calling `cell`.
   */
  callFunction(id, values = [], options = {}) {
    return this.#functions.call(id, values, options);
  }

  /** Answers a request from the bridge with `{ body }` or `{ status }`. */
  async execute(text, flags) {
    try {
      const body = JSON.parse(text);
      return isInternal(body) ? this.#respond(body) : await this.#sync(body, Buffer.byteLength(text), flags);
    } catch (error) {
      this.defects.push(error.stack);
      return { status: STATUS.internalError };
    }
  }

  #respond(body) {
    return { body: JSON.stringify(runRequest(this, body)) };
  }

  async #sync(body, bytes, flags) {
    const sync = ++this.#syncs;
    const plans = this.#plans.filter((plan) => plan.sync === sync);
    const { failBefore, failAfter, share = 1 } = Object.assign({}, ...plans);
    this.counts.requests++;
    this.counts.requestBytes += bytes;
    this.counts.largestRequest = Math.max(this.counts.largestRequest, bytes);
    if (this.latency > 0) await new Promise((resolve) => setTimeout(resolve, this.latency));
    for (const { callback } of plans) await callback?.();
    if (this.#cellEdit && !(this.#cellEdit.canDelay && flags & DELAY_FOR_CELL_EDIT))
      return { status: STATUS.cellEditMode };
    await this.#cellEdit?.ended;
    if (failBefore) return failBefore;
    if (bytes > this.payloadLimit) return { status: STATUS.requestTooLarge };
    if (Number(this.excelApi.split(".")[1]) >= 20 && isChange(body)) this.#undoSteps.push(this.book.remember());
    if (isChange(body)) this.changingRequests.push(this.counts.requests);
    body.Actions.splice(Math.ceil(share * body.Actions.length));
    const reply = this.#respond(body);
    this.events.echoOwnWrites();
    const replyBytes = Buffer.byteLength(reply.body);
    if (replyBytes > this.payloadLimit) return { status: STATUS.responseTooLarge };
    this.counts.responseBytes += replyBytes;
    this.counts.largestResponse = Math.max(this.counts.largestResponse, replyBytes);
    return failAfter ?? reply;
  }
}

module.exports = { ExcelHost, STATUS };
