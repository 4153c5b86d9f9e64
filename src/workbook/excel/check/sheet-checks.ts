import { fromRegion, separatorsOf } from "../../../parameters/typed-numbers";
import { quoted } from "../../../wording";
import { readSeparators } from "../separators";
import { compared, type Check, type Scratch } from "./scratch";

/** The first event that follows a write to B2, or null if none comes in time. */
async function eventForOwnWrite(scratch: Scratch): Promise<Excel.WorksheetChangedEventArgs | null> {
  const { id } = await scratch.on((sheet) => sheet.load("id"));
  let settle: (event: Excel.WorksheetChangedEventArgs | null) => void;
  const heard = new Promise<Excel.WorksheetChangedEventArgs | null>((resolve) => (settle = resolve));
  // It is never removed, since Office.js would then tell Excel to stop reporting, and the pane listens too.
  await scratch.on((_, { worksheets }) =>
    worksheets.onChanged.add(async (event) => void (event.worksheetId === id && settle(event))),
  );
  await scratch.enter("B2", [[1]]);
  const timer = setTimeout(() => settle(null), scratch.patience);
  return heard.finally(() => clearTimeout(timer));
}

export const SHEET_CHECKS: Check[] = [
  {
    name: "A printed sheet is turned, and fitted to its pages",
    async run(scratch) {
      await scratch.on((sheet) => {
        sheet.pageLayout.orientation = "Landscape";
        // A new sheet may report one page by one, whether or not it is fitted.
        sheet.pageLayout.zoom = { horizontalFitToPages: 2, verticalFitToPages: 3 };
        sheet.pageLayout.setPrintArea(sheet.getRange("A1:C9"));
      });
      const [{ orientation, zoom }, area] = await scratch.on(
        ({ pageLayout }) =>
          [pageLayout.load("orientation,zoom"), pageLayout.getPrintAreaOrNullObject().load("address")] as const,
      );
      const printed = area.isNullObject ? null : area.address.split("!")[1];
      return compared(
        [orientation, zoom.horizontalFitToPages, zoom.verticalFitToPages, printed],
        ["Landscape", 2, 3, "A1:C9"],
      );
    },
  },
  {
    name: "A change is reported, with its cell and who made it",
    async run(scratch) {
      const event = await eventForOwnWrite(scratch);
      if (!event) return { passed: false, detail: `No event came in ${scratch.patience / 1000} s.` };
      const change = [event.address, event.changeType];
      if (Office.context.requirements.isSetSupported("ExcelApi", "1.14"))
        return compared([...change, event.triggerSource], ["B2", "RangeEdited", "ThisLocalAddin"]);
      const finding = compared(change, ["B2", "RangeEdited"]);
      return finding.passed ? { passed: true, detail: "Before ExcelApi 1.14, Excel does not say who." } : finding;
    },
  },
  {
    name: "A link to a sheet is taken, and shows its label",
    async run(scratch) {
      const link = `=HYPERLINK("#'${scratch.name}'!B2","Go")`;
      await scratch.enter("A1", [[link]], "formulas");
      const { formulas, values } = await scratch.on((sheet) => sheet.getRange("A1").load("formulas,values"));
      return compared([formulas, values].flat(2), [link, "Go"]);
    },
  },
  {
    name: "Errors are read in English, whatever Excel's language",
    async run(scratch) {
      await scratch.enter("A1:C1", [["=1/0", '=1+"Sw"', `=${scratch.name}`]], "formulas");
      return compared(await scratch.read("A1:C1"), [["#DIV/0!", "#VALUE!", "#NAME?"]]);
    },
  },
  {
    name: "The pane takes a number as a cell shows it",
    async run(scratch) {
      const marks = (await readSeparators()) ?? separatorsOf(navigator.language);
      await scratch.on((sheet) => (sheet.getRange("A1").numberFormat = [["#,##0.0"]]));
      await scratch.enter("A1", [[12_345.5]]);
      const [[shown]] = (await scratch.on((sheet) => sheet.getRange("A1").load("text"))).text;
      const uses = `${quoted(marks.decimal)} before decimals and ${quoted(marks.thousands)} between thousands`;
      return {
        passed: fromRegion(shown, marks) === "12345.5",
        detail: `A cell shows ${shown}. The pane takes ${uses}.`,
      };
    },
  },
];
