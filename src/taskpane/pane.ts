import { editCells } from "../actions/edit-cells";
import { recallResults } from "../actions/load-stand";
import { changesSince, distinct, type Change } from "../actions/steps/changes";
import type { Made, Step, StepSession } from "../actions/steps/step";
import { PLOT_STEPS } from "../actions/steps/stored-plots";
import type { CurrentStand } from "../actions/support/current-stand";
import { OpenWorkbook } from "../actions/support/open-workbook";
import { quietSession, type BookSession } from "../actions/support/session";
import type { Area } from "../cells/area";
import { hasSameColumns } from "../engine/digest";
import { summariseStand, type StandSummary } from "../engine/stand/summary";
import { Cancelled, InputError } from "../faults";
import type { Part } from "../figures/card-parts";
import type { PlotSet } from "../figures/stem-map";
import type { JobRunner } from "../jobs/runner";
import { withLabels } from "../parameters/labels";
import { withOverrides, type Override } from "../parameters/overrides";
import { OUTLINE } from "../parameters/table/block";
import type { ParameterValues } from "../parameters/values";
import { OwnSheets } from "../sheets/own-sheets";
import type { Records } from "../sheets/records";
import { latestRecord, type ResultRecord } from "../sheets/result-record";
import { ExcelWorkbook } from "../workbook/excel/excel-workbook";
import { onWait, stopWaiting, type Wait } from "../workbook/excel/waiting";
import { Activity, type Conversation } from "./activity";
import { Checker } from "./checker";
import { FileBook } from "./file-book/file-book";
import { Store } from "./store";

/** Where the workbook is: open in Excel, or in the page's own memory. */
export type Home = { kind: "excel"; book: ExcelWorkbook; onWeb: boolean } | { kind: "browser"; book: FileBook };

/** The whole results that the pane has in memory. Their records say whether they are still true. */
export interface Results {
  current: (CurrentStand & { summary: StandSummary }) | null;
  /** By step. Run all surveys makes several. */
  made: Record<string, Made[] | undefined>;
  /** By the record's digest, the cards of results that were made without this pane. It is null where none was kept. */
  recalled: Record<string, Part[] | null | undefined>;
  plotSets: PlotSet[];
  /** An earlier run was only just loaded or repeated. It is marked as out of date, but is there to be looked at. */
  isLookingBack: boolean;
}

export const NO_RESULTS: Results = { current: null, made: {}, recalled: {}, plotSets: [], isLookingBack: false };

/** A step, with the type of its result where it has a `run`. */
export type Making<Result> = Step & { run?(...given: never[]): Promise<Result> };

/** A step's latest result, as its card shows it. */
export interface Shown<Result> {
  record?: ResultRecord;
  /** It is empty where the pane was closed since. */
  made: Made<Result>[];
  changes: Change[];
}

export type Tab = "My block" | "My survey" | "Can I trust it?" | "More";

const WAITS: Record<Wait, string> = {
  "cell edit": "A cell is being edited. Press Enter in Excel, and this will go on.",
  slow: "Excel is slow to answer. It may be calculating, or have a dialog open.",
};
const UNSENT = "What you typed in the pane was still waiting for Excel when you cancelled. Type it again.";

/** What the pane's sections share. */
export class Pane {
  readonly activity = new Activity();
  readonly results = new Store(NO_RESULTS);
  /** It is read again after each action and edit, here or in a cell, and when the user comes back from the sheets. */
  readonly workbook = new Store<{
    values: ParameterValues | null;
    sheets: OwnSheets | null;
    records: Records;
    /** The last read failed, so an edit may have gone unseen. */
    isUnread: boolean;
  }>({ values: null, sheets: null, records: { results: [], seen: {}, summaries: {} }, isUnread: false });
  readonly view = new Store<{ tab: Tab; isDescribing: boolean; hasStarted: boolean }>({
    tab: "My block",
    isDescribing: false,
    hasStarted: false,
  });
  /** Edits and reads take turns, and an action waits for them, since each may write. */
  private queue = Promise.resolve();
  /** Counts reads and edits, so that a slow read never undoes something newer. */
  private turn = 0;
  private reading = new AbortController();
  private checker: Checker;
  private refusedEdit?: Error;
  private unsentEdits = 0;
  private wait: Wait | null = null;

  constructor(
    readonly home: Home,
    readonly jobs: JobRunner,
  ) {
    // An action reads again when it ends.
    const onQuiet = (): void => void (this.activity.state.running || this.refresh("edits"));
    this.checker = new Checker(home.kind === "excel" ? home.book.watch(onQuiet) : undefined);
    if (home.kind !== "excel") return;
    onWait((wait) => {
      this.wait = wait;
      this.showWait();
    });
    void this.refresh();
  }

  /** Says what holds Excel up, if the user is waiting for it too. */
  private showWait(): void {
    const { activity, wait } = this;
    const isAwaited = !!activity.state.running || this.unsentEdits > 0 || !this.workbook.state.values;
    activity.set({ waiting: wait && isAwaited ? WAITS[wait] : null });
    if (activity.isCancelled) stopWaiting();
  }

  private session(conversation?: Partial<Conversation>): BookSession {
    const { home, jobs } = this;
    const onWeb = home.kind === "excel" ? home.onWeb : undefined;
    return {
      ...quietSession(jobs),
      ...conversation,
      book: home.book,
      onWeb,
      shownStand: this.results.state.current?.stand,
    };
  }

  /** Runs a button's action. `work` gives the lines to show when it ends, in which names become labels unless it `isOfNames`. */
  perform(title: string, work: (session: StepSession) => Promise<string[] | null>, isOfNames = false): Promise<void> {
    return this.activity.perform(title, async (conversation) => {
      const warnings: string[] = [];
      let lines: string[] | null = [];
      try {
        this.results.set({ isLookingBack: false });
        this.reading.abort();
        conversation.signal.addEventListener("abort", stopWaiting);
        this.showWait();
        await this.editsSent(conversation.signal);
        this.checker.notePress();
        lines = await work({
          ...this.session(conversation),
          warn: (text) => warnings.push(text),
          onDone: (made, workbook) => this.keep(made, workbook),
        });
        const said = warnings.length > 0 ? [...(lines ?? []), ...warnings] : lines;
        return said && !isOfNames ? said.map(withLabels) : said;
      } finally {
        const reading = this.refresh();
        // Excel on the web is slow to answer, and a preview should take choices as soon as it shows.
        if (this.home.kind === "browser" && lines) await reading;
      }
    });
  }

  /** Leaving a field sends its edit just ahead of a press, which must not go on with the old value. */
  private async editsSent(signal: AbortSignal): Promise<void> {
    const earlier = this.refusedEdit;
    await this.queue;
    if (this.refusedEdit && this.refusedEdit !== earlier) throw this.refusedEdit;
    if (signal.aborted) throw new Cancelled("Nothing was changed.");
  }

  /** Reads the workbook again, or just what has been edited. After a failure the fields stay as they are. */
  refresh(scope: "all" | "edits" = "all"): Promise<void> {
    if (scope === "all") this.checker.watcher?.mirror.doubtAll();
    const turn = ++this.turn;
    const { signal } = this.reading.signal.aborted ? (this.reading = new AbortController()) : this.reading;
    // A read that gives way to a press or an edit is followed by another.
    const onFailure = (error: unknown): void =>
      void (error instanceof Cancelled || this.workbook.set({ isUnread: true }));
    this.queue = this.queue.then(() => this.read(turn, signal)).catch(onFailure);
    return this.queue;
  }

  private async read(turn: number, signal: AbortSignal): Promise<void> {
    if (turn !== this.turn || signal.aborted || this.checker.watcher?.isHidden) return;
    const { cells, records, sheets, current, hasTurned } = await this.checker.check(this.session({ signal }));
    const shown = this.results.state.current;
    // After an edit, only the columns that were just read are known to be true.
    const hasOtherColumns = current && !(shown && hasSameColumns(shown.stand, current.stand));
    if (hasOtherColumns || shown?.digest !== records.seen.trees) this.display(current ?? null);
    if (hasTurned) this.dismissMessage();
    if (turn !== this.turn) return;
    const outline = this.workbook.state.values?.[OUTLINE];
    // An outline is slow to build, and is remembered by its cells.
    if (outline && JSON.stringify(outline) === JSON.stringify(cells[OUTLINE])) cells[OUTLINE] = outline;
    this.workbook.set({ values: cells, records, sheets, isUnread: false });
    await this.recall(signal);
  }

  /** Fetches the cards and plots of results from before the pane was opened, or from a co-author. */
  private async recall(signal: AbortSignal): Promise<void> {
    const { results, seen, partRows = [] } = this.workbook.state.records;
    const latest = [...new Set([...partRows, ...Object.values(PLOT_STEPS)])].flatMap(
      (it) => latestRecord(results, it) ?? [],
    );
    const { made, recalled } = this.results.state;
    const isKnown = ({ step, digest }: ResultRecord): boolean =>
      digest in recalled || !!made[step]?.some(({ record }) => record.digest === digest);
    const wanted = latest.filter((record) => !isKnown(record));
    if (wanted.length === 0) return;
    const { parts, plotSets } = await recallResults(this.session({ signal }), wanted, seen);
    const found = Object.fromEntries(wanted.map(({ digest }, i) => [digest, parts[i]]));
    this.results.set({ recalled: { ...recalled, ...found }, plotSets });
  }

  /** Shows an edit at once, and sends it to its cells. */
  edit(change: Omit<Override, "source">): void {
    const [edit, { values }] = [{ ...change, source: "the pane" }, this.workbook.state];
    if (values) {
      const edited = { ...values[edit.name], values: withOverrides(values, [edit])[edit.name].values };
      this.workbook.set({ values: { ...values, [edit.name]: edited } });
    }
    this.dismissMessage();
    this.unsentEdits++;
    this.showWait();
    this.queue = this.queue
      .then(() => editCells(this.session(), edit))
      .catch((error: Error) => {
        this.refusedEdit = error instanceof Cancelled ? new InputError(UNSENT) : error;
        this.activity.fail("That value was not kept", this.refusedEdit);
      })
      .finally(() => this.unsentEdits--);
    void this.refresh("edits");
  }

  /** The last message may hold a verdict that an edit outdates. */
  private dismissMessage(): void {
    this.results.set({ isLookingBack: false });
    if (this.activity.state.outcome && "lines" in this.activity.state.outcome) this.activity.set({ outcome: null });
  }

  /** Forgets the results, for another workbook. */
  reset(): void {
    this.results.set(NO_RESULTS);
    this.checker = new Checker();
  }

  private keep(made: Made, { cells, records }: OpenWorkbook): void {
    const { record, current } = made;
    if (current) this.show(current);
    const plotSets = this.results.state.plotSets.filter(({ kind }) => PLOT_STEPS[kind] !== record.step);
    this.results.set({ made: { ...this.results.state.made, [record.step]: [made] }, plotSets });
    this.workbook.set({ values: cells, records: { ...records, seen: { ...records.seen } } });
  }

  /** What has changed since some results were made. */
  changesSince(...records: (ResultRecord | undefined)[]): Change[] {
    const { values: cells, records: present } = this.workbook.state;
    return distinct(
      records.flatMap((record) => (record && cells ? changesSince(record, { cells, records: present }) : [])),
    );
  }

  resultOf<Result>(step: Making<Result>): Shown<Result> {
    const record = latestRecord(this.workbook.state.records.results, step.name);
    const kept = (this.results.state.made[step.name] ?? []) as Made<Result>[];
    const made = kept.some((it) => it.record.digest === record?.digest) ? kept : [];
    const others = made.map((it) => it.record).filter(({ digest }) => digest !== record?.digest);
    return { record, made, changes: this.changesSince(record, ...others) };
  }

  /** Shows the trees that a press has read or written. */
  show(found: CurrentStand): void {
    this.checker.noteTrees(found.digest);
    const shown = this.results.state.current;
    // Of the same stand, the columns that a step did not read are kept.
    const unread = found.digest === shown?.digest ? shown.stand.trees : {};
    this.display({ ...found, stand: { ...found.stand, trees: { ...unread, ...found.stand.trees } } });
  }

  private display(found: CurrentStand | null): void {
    if (!found) return this.results.set({ current: null });
    const shown = this.results.state.current;
    const layers = found.layers ?? (found.digest === shown?.digest ? shown.layers : undefined);
    this.results.set({ current: { ...found, layers, summary: summariseStand(found.stand) } });
  }

  /** Undefined where there is no grid to select a cell in. */
  get select(): ((area: Area) => void) | undefined {
    const { home, activity } = this;
    return home.kind === "excel"
      ? (area) =>
          void home.book.select(area).catch((error: unknown) => activity.fail("That cell cannot be selected", error))
      : undefined;
  }
}
