import type { JSX } from "preact";
import { createStand } from "../../actions/create-stand";
import { EXPORT_LISTS } from "../../actions/export-lists";
import { askIfVersion4, isUnlinked, LINK_WORKBOOK } from "../../actions/link";
import { loggedRun } from "../../actions/repeat-run";
import { setUpWorkbook } from "../../actions/set-up";
import { checkResults } from "../../actions/steps/statuses";
import { stage, type BookSession } from "../../actions/support/session";
import type { UserFile } from "../../files/tables/file-source";
import { OwnSheets } from "../../sheets/own-sheets";
import { treeListSheets } from "../../sheets/results/tree-list";
import { ExcelWorkbook } from "../../workbook/excel/excel-workbook";
import { download } from "../download";
import { respellExamples } from "../live-examples";
import { Pane } from "../pane";
import { FileButton } from "../parts/file-button";
import { StepButton } from "../parts/step-button";
import { exporting, running, showStand, type Press } from "../presses";
import { CheckExcel } from "./check-excel";
import { LinkControls } from "./link";

export const SET_UP = "Set up workbook";

export const setUp: Press = async ({ home, view }, session) => {
  await askIfVersion4(session);
  const { changes } = await setUpWorkbook(session);
  if (changes.length > 0) view.set({ tab: "My block" });
  const lines = [...changes, ...(home.kind === "excel" ? await respellExamples() : [])];
  return lines.length > 0 ? lines : ["Nothing was missing."];
};

const repeating =
  (book: ExcelWorkbook): Press =>
  async (pane, given) => {
    const { step, session, nodeSeed } = await loggedRun(given, await book.selection());
    const lines = step
      ? await (step.name === EXPORT_LISTS ? exporting("zip") : running(step))(pane, session)
      : (await createStand(session, nodeSeed)).warnings;
    pane.results.set({ isLookingBack: true });
    return lines;
  };

/** Without Excel, the page holds the workbook. */
export function FileButtons({ pane }: { pane: Pane }): JSX.Element | null {
  if (pane.home.kind === "excel") return null;
  const { book } = pane.home;
  const open = async (file: UserFile, session: BookSession): Promise<string[]> => {
    if (book.isChanged)
      await session.ask({
        topic: "replace values",
        text: "The present workbook has changes that were not saved.",
        answers: ["Open the other"],
      });
    stage(session, "Opening the workbook");
    await book.open(file);
    pane.reset();
    pane.view.set({ hasStarted: true });
    if (await isUnlinked(book))
      return [`Opened ${file.name}. It has none of the simulator's names. Press ${LINK_WORKBOOK} or Set up workbook.`];
    const hasTrees = treeListSheets(await OwnSheets.of(book)).length > 0;
    return [`Opened ${file.name}.`, ...((hasTrees && (await showStand(pane, session))) || [])];
  };
  const save: Press = async (_, session) => {
    // An edit may have come only a moment ago.
    await checkResults(session);
    stage(session, "Saving the workbook");
    download(book.name, await book.save());
    return [`${book.name} is in your downloads.`];
  };
  return (
    <div class="buttons">
      <FileButton pane={pane} label="Open a workbook" accept=".xlsx,.xlsm,.xltx,.xltm" press={open} />
      <StepButton pane={pane} label="Save the workbook" press={save} />
    </div>
  );
}

export function WorkbookSection({ pane }: { pane: Pane }): JSX.Element {
  const { home } = pane;
  return (
    <>
      <div class="buttons">
        <StepButton pane={pane} label={SET_UP} press={setUp} isOfNames />
        {home.kind === "excel" && <StepButton pane={pane} label="Repeat a logged run" press={repeating(home.book)} />}
      </div>
      <p class="hint">Set up adds the simulator's sheets, or restores what is missing from them.</p>
      <LinkControls pane={pane} />
      {home.kind === "excel" && <CheckExcel pane={pane} />}
    </>
  );
}
