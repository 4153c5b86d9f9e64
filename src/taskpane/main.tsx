import { render } from "preact";
import { setUpWorkbook } from "../actions/set-up";
import { ExcelWorkbook } from "../workbook/excel/excel-workbook";
import { connectToExcel } from "../workbook/excel/host";
import { App } from "./app";
import { FileBook } from "./file-book/file-book";
import { Pane } from "./pane";
import { followExcelsSeparators } from "./separators";
import { followTheme } from "./theme";
import { startWorkers } from "../jobs/web-workers";

const workers = startWorkers();

// The functions register themselves with office.js as they load, so without it they stay unloaded.
if (typeof CustomFunctions !== "undefined") void import(/* webpackMode: "eager" */ "../functions/functions");

async function exampleInBrowser(): Promise<Pane> {
  const book = new FileBook();
  const pane = new Pane({ kind: "browser", book }, workers);
  await pane.perform("Loading the example", (session) => setUpWorkbook(session).then(() => []));
  const { outcome } = pane.activity.state;
  if (outcome && "lines" in outcome) pane.activity.set({ outcome: null });
  book.isChanged = false;
  addEventListener("beforeunload", (event) => book.isChanged && event.preventDefault());
  return pane;
}

function offerReload(root: HTMLElement): void {
  const button = Object.assign(document.createElement("button"), { textContent: "Try again" });
  button.addEventListener("click", () => location.reload());
  root.replaceChildren(
    "Excel has not answered yet. Close any dialog, and check your connection. If trying again does not help, reopen the workbook.",
    document.createElement("br"),
    button,
  );
}

async function start(root: HTMLElement): Promise<void> {
  // The oldest engines that the build allows for are the first with this.
  if (typeof structuredClone === "undefined")
    return root.replaceChildren(
      "The simulator needs Safari 15.4, Chrome or Edge 98, or Firefox 94. Update your browser. For Excel on a Mac update macOS, and on Windows update Microsoft Edge WebView2.",
    );
  const connection = await connectToExcel(() => offerReload(root));
  followTheme();
  if (connection.state === "too-old") return root.replaceChildren(connection.message);
  if (connection.state === "excel") void followExcelsSeparators();
  const pane =
    connection.state === "excel"
      ? new Pane({ kind: "excel", book: new ExcelWorkbook(), onWeb: connection.onWeb }, workers)
      : await exampleInBrowser();
  const holder = document.createElement("div");
  render(<App pane={pane} />, holder);
  root.replaceWith(holder);
}

const root = document.getElementById("starting");
if (root)
  start(root).catch((error: unknown) =>
    root.replaceChildren(`The simulator could not start (${String(error)}). Close the pane and open it again.`),
  );
