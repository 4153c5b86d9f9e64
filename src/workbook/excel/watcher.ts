import { parseBox } from "../references";
import { roundTrip } from "./batch";
import { Mirror, WHOLE_SHEET } from "./mirror";

/** A paste or a fill may come as many events, and a click that gives the pane the focus is often a press. */
const QUIET_MS = 250;

/** Which sheet has a name, and how many edits the user has made there. */
export interface Version {
  id?: string;
  edits: number;
}

/** Follows the user's edits, and calls back once they pause. While the pane is hidden, it only takes note. */
export class Watcher {
  readonly mirror = new Mirror();
  private readonly editCounts = new Map<string, number>();
  private timer?: ReturnType<typeof setTimeout>;
  private isClosed = false;
  private isOffScreen = false;
  private isDeaf = false;

  constructor(private readonly onQuiet: () => void) {
    const listening = roundTrip((batch) => batch.workbook.worksheets.onChanged.add(async (edit) => this.note(edit)));
    // If Excel will not report edits, everything is still read when the pane gains the focus.
    listening.catch(() => (this.isDeaf = true));
    // The page outlives a closed pane, since the functions share it. If Excel will not say so, the pane counts as open.
    Office.addin
      ?.onVisibilityModeChanged(({ visibilityMode }) => {
        if (visibilityMode === Office.VisibilityMode.hidden) this.isClosed = true;
        else this.noteSeen();
      })
      .catch(() => undefined);
    if (typeof document !== "undefined") this.watchPage();
  }

  get isHidden(): boolean {
    return this.isClosed || this.isOffScreen;
  }

  /** Excel does not say whether it started the page for the pane or for a function, so the page must tell. */
  private watchPage(): void {
    const look = (): void => {
      const wasOffScreen = this.isOffScreen;
      this.isOffScreen = document.hidden || innerWidth === 0;
      if (wasOffScreen && !this.isOffScreen) this.lookAgain();
    };
    look();
    document.addEventListener("visibilitychange", look);
    addEventListener("resize", look);
    addEventListener("focus", () => this.noteSeen());
    addEventListener("pointerdown", () => this.isHidden && this.noteSeen());
  }

  private noteSeen(): void {
    this.isClosed = false;
    this.isOffScreen = false;
    this.lookAgain();
  }

  async versionOf(sheet: string): Promise<Version> {
    const id = await this.mirror.idOf(sheet);
    return { id, edits: this.isDeaf ? performance.now() : (this.editCounts.get(id ?? "") ?? 0) };
  }

  private note({ worksheetId, address, changeType, triggerSource }: Excel.WorksheetChangedEventArgs): void {
    // The mirror has heard of our own writes already. Before ExcelApi 1.14 they pass for the user's, which costs only time.
    if (triggerSource === "ThisLocalAddin") return;
    // Inserting or deleting moves the cells beyond.
    this.mirror.noteEdit(worksheetId, (changeType === "RangeEdited" && parseBox(address)) || WHOLE_SHEET);
    this.editCounts.set(worksheetId, (this.editCounts.get(worksheetId) ?? 0) + 1);
    this.callSoon();
  }

  private lookAgain(): void {
    this.mirror.doubtAll();
    this.callSoon();
  }

  private callSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onQuiet, QUIET_MS);
  }
}
