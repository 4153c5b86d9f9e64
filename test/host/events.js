const { formatBox } = require("./book/addresses");

/** The category, type and target by which Office.js knows each event. */
const CHANGED = [65536, 10, "Workbook"];
const VISIBILITY_CHANGED = [65536, 65539, ""];

/** What Excel tells the page, unasked. */
class Events {
  /** Whether the page listens to worksheets.onChanged. */
  isWatched = false;
  #ownWrites = [];

  constructor(host) {
    this.host = host;
  }

  #send(event, message) {
    // The page may have been closed.
    Promise.resolve(this.host.sendEvent([...event, JSON.stringify(message), "", false])).catch(() => {});
  }

  /** A formula's new result is no change, and neither is a new name for a sheet or a range. */
  changed(sheet, box, { changeType = "RangeEdited", triggerSource = "Unknown" } = {}) {
    if (!this.isWatched) return;
    const change = { address: formatBox(box), changeType, source: "Local", worksheetId: sheet.id };
    this.#send(CHANGED, Number(this.host.excelApi.split(".")[1]) >= 14 ? { ...change, triggerSource } : change);
  }

  noteOwnWrite(place) {
    this.#ownWrites.push(place);
  }

  /** Excel reports the page's own writes too. ASSUMPTION: they come after the response, one for each range. */
  echoOwnWrites() {
    const places = this.#ownWrites.splice(0);
    if (!this.isWatched || places.length === 0) return;
    setImmediate(() => {
      for (const { sheet, box } of places) this.changed(sheet, box, { triggerSource: "ThisLocalAddin" });
    });
  }

  paneShown(isShown) {
    this.#send(VISIBILITY_CHANGED, { visibility: isShown ? "Visible" : "Hidden" });
  }
}

module.exports = { Events };
