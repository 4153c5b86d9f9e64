import { render } from "preact";
import { ExcelWorkbook } from "../workbook/excel/excel-workbook";
import { connectToExcel } from "../workbook/excel/host";
import { App } from "./app";
import { Pane } from "./pane";
import { startWorkers } from "./workers";

async function start(root: HTMLElement): Promise<void> {
  const connection = await connectToExcel();
  root.replaceChildren();
  if (connection.state === "excel")
    render(<App pane={new Pane(new ExcelWorkbook(), startWorkers(), connection.onWeb)} />, root);
  else
    render(
      <p class="starting" role="alert">
        {connection.state === "too-old" ? connection.message : "Open this add-in from Excel."}
      </p>,
      root,
    );
}

const root = document.getElementById("app");
if (root)
  start(root).catch(
    (error: unknown) =>
      (root.textContent = `The simulator could not start (${String(error)}). Close the pane and open it again.`),
  );
