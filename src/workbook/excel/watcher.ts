import { sumOf } from "../../collections";
import { Cancelled } from "../../faults";
import { parseBox } from "../references";
import { roundTrip } from "./batch";
import { Mirror, WHOLE_SHEET } from "./mirror";

/** A paste or a fill may come as many events, and a click that gives the pane the focus is often a press. */
const QUIET_MS = 250;

/** Follows the user's edits, and calls back once they pause. While the pane is hidden, it only takes note. */
export class Watcher {
  readonly mirror = new Mirror();
  private readonly editCounts = new Map<string, number>();
  private timer?: ReturnType<typeof setTimeout>;
  private isClosed = false;
  private isOffScreen = false;
  private isDeaf = false;
  /** How often a sheet may have changed with no edit that we heard of. */
  private doubts = 0;

  constructor(private readonly onQuiet: () => void) {
    this.listen();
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

  /** Brings the mirror up to date. It gives a sheet's version, which is new whenever that sheet may have changed. */
  async catchUp(sheet: string): Promise<string> {
    if (this.isDeaf) this.noteDeafness();
    // An edit that comes during the read belongs to the next version.
    const counts = new Map(this.editCounts);
    const { doubts } = this;
    await this.mirror.catchUp();
    const id = await this.mirror.idOf(sheet);
    return [id, counts.get(id ?? "") ?? 0, doubts, this.mirror.lists.doubtsAbout(sheet)].join(" ");
  }

  /** Gives a test of whether we have been listening from now on, and heard no edit. */
  uneditedSinceNow(): () => boolean {
    const count = (): number => this.doubts + sumOf([...this.editCounts.values()], (edits) => edits);
    const atFirst = count();
    return () => !this.isDeaf && count() === atFirst;
  }

  /** Any sheet may have been edited meanwhile. */
  private noteDeafness(): void {
    this.doubts++;
    this.mirror.lists.dropAll();
  }

  /** Until Excel agrees to report edits, everything is still read when the pane gains the focus. */
  private listen(): void {
    const listening = roundTrip((batch) => batch.workbook.worksheets.onChanged.add(async (edit) => this.note(edit)));
    listening.catch((error: unknown) => {
      this.isDeaf = true;
      if (error instanceof Cancelled) setTimeout(() => this.lookAgain(), QUIET_MS);
    });
    this.isDeaf = false;
  }

  private note({ worksheetId, address, changeType, triggerSource }: Excel.WorksheetChangedEventArgs): void {
    // The mirror has heard of our own writes already. Before ExcelApi 1.14 they pass for the user's, which costs only time.
    if (triggerSource === "ThisLocalAddin") return;
    // Inserting or deleting moves the cells beyond.
    this.mirror.noteUsersEdit(worksheetId, (changeType === "RangeEdited" && parseBox(address)) || WHOLE_SHEET);
    this.editCounts.set(worksheetId, (this.editCounts.get(worksheetId) ?? 0) + 1);
    this.callSoon();
  }

  private lookAgain(): void {
    if (this.isDeaf) {
      this.noteDeafness();
      this.listen();
    }
    this.mirror.doubtAll();
    this.callSoon();
  }

  private callSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onQuiet, QUIET_MS);
  }
}
