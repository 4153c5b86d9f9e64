import type { CurrentStand } from "../actions/support/current-stand";
import type { SurveyReport } from "../actions/run-survey";
import type { TalliesReport } from "../actions/support/compile-tallies";
import type { BookSession } from "../actions/support/session";
import type { Area } from "../cells/area";
import type { Evaluation } from "../engine/experiments/evaluation";
import type { Plan } from "../engine/plans/plan";
import { summariseStand, type StandSummary } from "../engine/stand/summary";
import type { ResultPage } from "../figures/figure";
import type { PlotSet } from "../figures/stem-map";
import type { JobRunner } from "../jobs/runner";
import type { ParameterValues } from "../parameters/values";
import type { ExcelWorkbook } from "../workbook/excel/excel-workbook";
import { readParameterValues } from "../sheets/parameter-cells";
import { Activity } from "./activity";
import type { FileBook } from "./file-book/file-book";
import { Store } from "./store";

/** Where the workbook is: open in Excel, or in the page's own memory. */
export type Home = { kind: "excel"; book: ExcelWorkbook; onWeb: boolean } | { kind: "browser"; book: FileBook };

/** What the pane shows of the latest results. All of it is of one stand. */
export interface Results {
  current: (CurrentStand & { summary: StandSummary }) | null;
  surveys: SurveyReport[];
  /** Real plots, which are of no stand. */
  myPlots: (TalliesReport & { time: string }) | null;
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
  plotSets: [],
  ripley: null,
  spacing: null,
  evaluation: null,
  plan: null,
};

/** What the pane's sections share. */
export class Pane {
  readonly activity = new Activity();
  readonly results = new Store(NO_RESULTS);
  /** Followed only without Excel, where the page has fields for them. */
  readonly parameters = new Store<{ values: ParameterValues | null }>({ values: null });

  constructor(
    readonly home: Home,
    readonly jobs: JobRunner,
  ) {}

  /** Runs a button's action. `work` gives the lines to show when it ends. */
  perform(title: string, work: (session: BookSession) => Promise<string[] | null>): Promise<void> {
    const { home, jobs } = this;
    return this.activity.perform(title, async (conversation) => {
      const warnings: string[] = [];
      try {
        const lines = await work({
          ...conversation,
          book: home.book,
          jobs,
          overrides: [],
          onWeb: home.kind === "excel" ? home.onWeb : undefined,
          warn: (text) => warnings.push(text),
        });
        return warnings.length > 0 ? [...(lines ?? []), ...warnings] : lines;
      } finally {
        if (home.kind === "browser") this.parameters.set({ values: await readParameterValues(home.book) });
      }
    });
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
      ...(isSame ? {} : { ...NO_RESULTS, myPlots: this.results.state.myPlots }),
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
