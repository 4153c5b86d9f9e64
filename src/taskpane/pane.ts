import { editCells } from "../actions/edit-cells";
import { CREATE_STAND } from "../actions/stand-step";
import { changesSince, distinct, type Change, type Present } from "../actions/steps/changes";
import { checkResults, type LastCheck } from "../actions/steps/statuses";
import type { Made, Step, StepSession } from "../actions/steps/step";
import { PLOT_STEPS } from "../actions/steps/stored-plots";
import type { CurrentStand } from "../actions/support/current-stand";
import { OpenWorkbook } from "../actions/support/open-workbook";
import { quietSession, type BookSession } from "../actions/support/session";
import type { Area } from "../cells/area";
import { summariseStand, type StandSummary } from "../engine/stand/summary";
import type { PlotSet } from "../figures/stem-map";
import type { JobRunner } from "../jobs/runner";
import { withLabels } from "../parameters/labels";
import { withOverrides, type Override } from "../parameters/overrides";
import { OUTLINE } from "../parameters/table/block";
import type { ParameterValues } from "../parameters/values";
import { OwnSheets } from "../sheets/own-sheets";
import { latestRecord, type ResultRecord } from "../sheets/result-record";
import { TREE_LIST } from "../sheets/results/tree-list";
import { ExcelWorkbook } from "../workbook/excel/excel-workbook";
import { Activity, type Conversation } from "./activity";
import { FileBook } from "./file-book/file-book";
import { Store } from "./store";

/** Where the workbook is: open in Excel, or in the page's own memory. */
export type Home = { kind: "excel"; book: ExcelWorkbook; onWeb: boolean } | { kind: "browser"; book: FileBook };

/** The whole results that the pane has in memory. Their records say whether they are still true. */
export interface Results {
  current: (CurrentStand & { summary: StandSummary }) | null;
  /** By step. Run all surveys makes several. */
  made: Record<string, Made[] | undefined>;
  plotSets: PlotSet[];
  /** An earlier run was only just loaded or repeated. It is marked as out of date, but is there to be looked at. */
  isLookingBack: boolean;
}

export const NO_RESULTS: Results = { current: null, made: {}, plotSets: [], isLookingBack: false };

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

/** What the pane's sections share. */
export class Pane {
  readonly activity = new Activity();
  readonly results = new Store(NO_RESULTS);
  /** It is read again after each action and edit, here or in a cell, and when the user comes back from the sheets. */
  readonly workbook = new Store<{
    values: ParameterValues | null;
    sheets: OwnSheets | null;
    records: Present["records"];
    /** The last read failed, so an edit may have gone unseen. */
    isUnread: boolean;
  }>({ values: null, sheets: null, records: { results: [], seen: {} }, isUnread: false });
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
  /** A TreeList is long, so it is read only if it may have been edited since this time. */
  private treesKnownAt = 0;
  private lastEdit?: (sheet: string) => Promise<number>;
  private lastCheck: LastCheck = {};
  private refusedEdit?: Error;

  constructor(
    readonly home: Home,
    readonly jobs: JobRunner,
  ) {
    // An action reads again when it ends. If Excel will not report edits, the pane still reads when it gains focus.
    const onEdit = (lastEdit: Pane["lastEdit"]): void => {
      this.lastEdit = lastEdit;
      if (!this.activity.state.running) void this.refresh();
    };
    if (home.kind !== "excel") return;
    home.book.watch(onEdit).catch(() => (this.lastEdit = async () => Date.now()));
    void this.refresh();
    addEventListener("focus", () => void (this.activity.state.running || this.refresh()));
  }

  private session(conversation?: Partial<Conversation>): BookSession {
    const { home, jobs } = this;
    const onWeb = home.kind === "excel" ? home.onWeb : undefined;
    return { ...quietSession(jobs), ...conversation, book: home.book, onWeb };
  }

  /** Runs a button's action. `work` gives the lines to show when it ends, in which names become labels unless it `isOfNames`. */
  perform(title: string, work: (session: StepSession) => Promise<string[] | null>, isOfNames = false): Promise<void> {
    return this.activity.perform(title, async (conversation) => {
      const warnings: string[] = [];
      let lines: string[] | null = [];
      try {
        this.results.set({ isLookingBack: false });
        this.reading.abort();
        await this.editsSent();
        this.lastCheck.judgement = undefined;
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
  private async editsSent(): Promise<void> {
    const earlier = this.refusedEdit;
    await this.queue;
    if (this.refusedEdit && this.refusedEdit !== earlier) throw this.refusedEdit;
  }

  /** Excel refuses to read while a cell is being edited. The fields then stay as they are, and any lasting fault stops the next action. */
  refresh(): Promise<void> {
    const turn = ++this.turn;
    const isAfterEdit = !this.activity.state.running;
    const { signal } = (this.reading = new AbortController());
    const onFailure = (): void => void (signal.aborted || this.workbook.set({ isUnread: true }));
    this.queue = this.queue.then(() => this.read(turn, signal, isAfterEdit)).catch(onFailure);
    return this.queue;
  }

  private async read(turn: number, signal: AbortSignal, isAfterEdit: boolean): Promise<void> {
    if (turn !== this.turn || signal.aborted) return;
    const started = Date.now();
    const readsTrees = ((await this.lastEdit?.(TREE_LIST)) ?? 0) >= this.treesKnownAt;
    const { cells, records, sheets, current, judgement } = await checkResults(
      this.session({ signal }),
      readsTrees,
      this.lastCheck,
    );
    const shown = this.results.state.current;
    if (shown && shown.digest !== records.seen.trees) this.show(current ?? null);
    const { judgement: before = judgement } = this.lastCheck;
    if (isAfterEdit && judgement !== before) this.dismissMessage();
    this.lastCheck = { judgement, seen: records.seen };
    if (readsTrees) this.treesKnownAt = started;
    if (turn !== this.turn) return;
    const outline = this.workbook.state.values?.[OUTLINE];
    // An outline is slow to build, and is remembered by its cells.
    if (outline && JSON.stringify(outline) === JSON.stringify(cells[OUTLINE])) cells[OUTLINE] = outline;
    this.workbook.set({ values: cells, records, sheets, isUnread: false });
  }

  /** Shows an edit at once, and sends it to its cells. */
  edit(change: Omit<Override, "source">): void {
    const [edit, { values }] = [{ ...change, source: "the pane" }, this.workbook.state];
    if (values) {
      const edited = { ...values[edit.name], values: withOverrides(values, [edit])[edit.name].values };
      this.workbook.set({ values: { ...values, [edit.name]: edited } });
    }
    this.dismissMessage();
    this.queue = this.queue
      .then(() => editCells(this.session(), edit))
      .catch((error: Error) => {
        this.refusedEdit = error;
        this.activity.fail("That value was not kept", error);
      });
    void this.refresh();
  }

  /** The last message may hold a verdict that an edit outdates. */
  private dismissMessage(): void {
    this.results.set({ isLookingBack: false });
    if (this.activity.state.outcome && "lines" in this.activity.state.outcome) this.activity.set({ outcome: null });
  }

  /** Forgets the results, for another workbook. */
  reset(): void {
    this.results.set(NO_RESULTS);
    this.treesKnownAt = 0;
    this.lastCheck = {};
  }

  private keep(made: Made, { cells, records }: OpenWorkbook): void {
    const { record, current } = made;
    if (current) this.show(current, record.step === CREATE_STAND);
    const plotSets = this.results.state.plotSets.filter(({ kind }) => PLOT_STEPS[kind] !== record.step);
    this.results.set({ made: { ...this.results.state.made, [record.step]: [made] }, plotSets });
    this.workbook.set({ values: cells, records: { results: records.results, seen: { ...records.seen } } });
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

  /** Of the same stand, columns and layers that a step did not read are kept. `isNew` trees were only just written. */
  show(found: CurrentStand | null, isNew = false): void {
    if (!found) return this.results.set({ current: null });
    if (isNew) this.treesKnownAt = Date.now() + 1;
    this.lastCheck.seen = { trees: found.digest };
    const shown = this.results.state.current;
    const isSame = found.digest === shown?.digest;
    const stand = isSame ? { ...found.stand, trees: { ...shown.stand.trees, ...found.stand.trees } } : found.stand;
    const layers = found.layers ?? (isSame ? shown.layers : undefined);
    this.results.set({ current: { ...found, stand, layers, summary: summariseStand(stand) } });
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
