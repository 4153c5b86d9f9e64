import { createStand, CREATE_STAND } from "../actions/create-stand";
import { generated, type CurrentStand } from "../actions/current-stand";
import { loggedRun } from "../actions/repeat-run";
import { runSurveys, RUN_SURVEY, type SurveyReport } from "../actions/run-survey";
import type { BookSession } from "../actions/session";
import { setUpWorkbook } from "../actions/set-up";
import type { Area } from "../cells/area";
import { summariseStand, type StandSummary } from "../engine/stand/summary";
import type { JobRunner } from "../jobs/runner";
import type { ExcelWorkbook } from "../workbook/excel/excel-workbook";
import { Activity } from "./activity";
import { Store } from "./store";

/** What the pane shows of the latest results. All of it is of one stand. */
export interface Results {
  current: (CurrentStand & { summary: StandSummary }) | null;
  surveys: SurveyReport[];
}

/** What each button does. */
export class Pane {
  readonly activity = new Activity();
  readonly results = new Store<Results>({ current: null, surveys: [] });

  constructor(
    private readonly book: ExcelWorkbook,
    private readonly jobs: JobRunner,
    private readonly onWeb: boolean,
  ) {}

  private perform(title: string, work: (session: BookSession) => Promise<string[]>): void {
    void this.activity.perform(title, (conversation) =>
      work({ ...conversation, book: this.book, jobs: this.jobs, overrides: [], onWeb: this.onWeb }),
    );
  }

  /** Results of another stand are dropped. */
  private showStand(current: CurrentStand): void {
    if (current.digest === this.results.state.current?.digest) return;
    this.results.set({ current: { ...current, summary: summariseStand(current.stand) }, surveys: [] });
  }

  private async newStand(session: BookSession, nodeSeed?: number): Promise<string[]> {
    const made = await createStand(session, nodeSeed);
    this.showStand(generated(made));
    return made.warnings;
  }

  private async survey(session: BookSession, which: "chosen" | "all"): Promise<string[]> {
    const { current, surveys, skipped } = await runSurveys(session, which);
    this.showStand(current);
    this.results.set({ surveys });
    return [...current.warnings, ...surveys.flatMap(({ summary }) => summary.warnings), ...skipped];
  }

  setUp = (): void =>
    this.perform("Set up workbook", async (session) => {
      const { changes } = await setUpWorkbook(session);
      return changes.length > 0 ? changes : ["Nothing was missing."];
    });

  createStand = (): void => this.perform(CREATE_STAND, (session) => this.newStand(session));

  runSurvey = (): void => this.perform(RUN_SURVEY, (session) => this.survey(session, "chosen"));

  runAllSurveys = (): void => this.perform("Run all surveys", (session) => this.survey(session, "all"));

  repeatRun = (): void =>
    this.perform("Repeat a logged run", async (given) => {
      const { action, session, nodeSeed } = await loggedRun(given, await this.book.selection());
      return action === CREATE_STAND ? this.newStand(session, nodeSeed) : this.survey(session, "chosen");
    });

  select(area: Area): void {
    this.book.select(area).catch((error: unknown) => this.activity.fail("That cell cannot be selected", error));
  }
}
