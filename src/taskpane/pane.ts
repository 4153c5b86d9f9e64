import type { CurrentStand } from "../actions/support/current-stand";
import type { SurveyReport } from "../actions/run-survey";
import type { TalliesReport } from "../actions/support/compile-tallies";
import { editCells, readOverview, type Overview } from "../actions/support/overview";
import type { BookSession } from "../actions/support/session";
import type { Area } from "../cells/area";
import type { Evaluation } from "../engine/experiments/evaluation";
import type { Plan } from "../engine/plans/plan";
import { summariseStand, type StandSummary } from "../engine/stand/summary";
import { InputError } from "../faults";
import type { BatchSummary } from "../figures/batch-summary";
import type { ResultPage } from "../figures/figure";
import type { PlotSet } from "../figures/stem-map";
import type { JobRunner } from "../jobs/runner";
import { withOverrides, type Override } from "../parameters/overrides";
import { OUTLINE } from "../parameters/table/block";
import type { ExcelWorkbook } from "../workbook/excel/excel-workbook";
import { Activity, type Conversation } from "./activity";
import type { FileBook } from "./file-book/file-book";
import { Store } from "./store";

/** Where the workbook is: open in Excel, or in the page's own memory. */
export type Home = { kind: "excel"; book: ExcelWorkbook; onWeb: boolean } | { kind: "browser"; book: FileBook };

/** What the pane shows of the latest results. All of it is of one stand. */
export interface Results {
  current: (CurrentStand & { summary: StandSummary }) | null;
  surveys: SurveyReport[];
  /** Real plots, which are of no stand. */
  myPlots: (TalliesReport & { time: string; pasted: string | null }) | null;
  /** The last batch, which grew stands of its own, and a digest of the forms that it ran on. */
  batch: (BatchSummary & { forms: string }) | null;
  plotSets: PlotSet[];
  ripley: ResultPage | null;
  spacing: ResultPage | null;
  evaluation: Evaluation | null;
  plan: Plan | null;
}

export const NO_RESULTS: Results = {
  current: null,
  surveys: [],
  myPlots: null,
  batch: null,
  plotSets: [],
  ripley: null,
  spacing: null,
  evaluation: null,
  plan: null,
};

export type Tab = "My block" | "My survey" | "Can I trust it?" | "More";

const QUIET: Conversation = {
  signal: new AbortController().signal,
  report: () => undefined,
  ask: ({ text }) => Promise.reject(new InputError(text)),
};

/** What the pane's sections share. */
export class Pane {
  readonly activity = new Activity();
  readonly results = new Store(NO_RESULTS);
  /** It is read again after each action and edit, here or in a cell, and when the user comes back from the sheets. */
  readonly workbook = new Store<{ [Part in keyof Overview]: Overview[Part] | null }>({
    values: null,
    sheets: null,
    runs: null,
  });
  readonly view = new Store<{ tab: Tab; isDescribing: boolean; hasStarted: boolean }>({
    tab: "My block",
    isDescribing: false,
    hasStarted: false,
  });
  private edits = Promise.resolve();
  /** Counts reads and edits, so that a slow read never undoes something newer. */
  private turn = 0;

  constructor(
    readonly home: Home,
    readonly jobs: JobRunner,
  ) {
    // An action reads again when it ends. If Excel will not report edits, the pane still reads when it gains focus.
    if (home.kind === "excel")
      home.book.watch(() => void (this.activity.state.running || this.refresh())).catch(() => undefined);
  }

  private session(conversation: Conversation = QUIET): BookSession {
    const { home, jobs } = this;
    return {
      ...conversation,
      book: home.book,
      jobs,
      overrides: [],
      onWeb: home.kind === "excel" ? home.onWeb : undefined,
    };
  }

  /** Runs a button's action. `work` gives the lines to show when it ends. */
  perform(title: string, work: (session: BookSession) => Promise<string[] | null>): Promise<void> {
    return this.activity.perform(title, async (conversation) => {
      const warnings: string[] = [];
      let lines: string[] | null = [];
      try {
        await this.edits;
        lines = await work({ ...this.session(conversation), warn: (text) => warnings.push(text) });
        return warnings.length > 0 ? [...(lines ?? []), ...warnings] : lines;
      } finally {
        this.workbook.set({ runs: null });
        const reading = this.refresh();
        // Excel on the web is slow to answer, and a preview should take choices as soon as it shows.
        if (this.home.kind === "browser" && lines) await reading;
      }
    });
  }

  /** Excel refuses to read while a cell is being edited. The fields then stay as they are, and any lasting fault stops the next action. */
  async refresh(): Promise<void> {
    const turn = ++this.turn;
    await this.edits;
    const overview = await readOverview(this.session()).catch(() => null);
    if (!overview || turn !== this.turn) return;
    const before = this.workbook.state.values?.[OUTLINE];
    // An outline is slow to build, and is remembered by its cells.
    if (before && JSON.stringify(before) === JSON.stringify(overview.values[OUTLINE]))
      overview.values[OUTLINE] = before;
    this.workbook.set(overview);
  }

  /** Shows an edit at once, and sends it to its cells. */
  edit(change: Omit<Override, "source">): void {
    const [edit, { values }] = [{ ...change, source: "the pane" }, this.workbook.state];
    if (values)
      this.workbook.set({
        values: { ...values, [edit.name]: { ...withOverrides(values, [edit])[edit.name], setBy: undefined } },
      });
    // The last message may hold a verdict that the edit outdates.
    if (this.activity.state.outcome && "lines" in this.activity.state.outcome) this.activity.set({ outcome: null });
    this.edits = this.edits
      .then(() => editCells(this.session(), edit))
      .catch((error: unknown) => this.activity.fail("That value was not kept", error));
    void this.refresh();
  }

  /** Results of another stand are dropped. Of the same stand, columns and layers that a step did not read are kept. */
  show(found: CurrentStand, results: Partial<Results> = {}): void {
    const shown = this.results.state.current;
    const isSame = found.digest === shown?.digest;
    const stand = isSame ? { ...found.stand, trees: { ...shown.stand.trees, ...found.stand.trees } } : found.stand;
    const current = {
      ...found,
      stand,
      layers: found.layers ?? (isSame ? shown.layers : undefined),
      summary: summariseStand(stand),
    };
    this.results.set({
      ...(isSame ? {} : { ...NO_RESULTS, myPlots: this.results.state.myPlots, batch: this.results.state.batch }),
      current,
      ...results,
    });
  }

  /** Replaces the map's plots of one kind. */
  showPlots(set: PlotSet): void {
    this.results.set({ plotSets: [...this.results.state.plotSets.filter(({ kind }) => kind !== set.kind), set] });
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
