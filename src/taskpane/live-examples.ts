import { box } from "../cells/area";
import { EXAMPLES, FUNCTIONS_FORM, NOT_ENTERED } from "../sheets/forms/batch-forms";
import { sheetTitle } from "../sheets/own-sheets";
import { counted, quoted } from "../wording";
import { enterAfresh, readFormulas, type SheetFormulas } from "../workbook/excel/formulas";

const [TEXT_COLUMN, LIVE_COLUMN] = [1, 2];
/** Room for rows that the user has put in above the examples. */
const CELLS = box(0, 0, 60, 3);
/** The marks that Excel's regions put between arguments and before decimals. */
const MARKS = [",.", ";,", ";."];
const MANUAL =
  "Calculation is set to Manual, so formulas keep their old results until you press F9. Choose Formulas > Calculation Options > Automatic.";

function spelt(formula: string, [separator, decimal]: string): string {
  return formula.replace(/"[^"]*"|,|\.(?=\d)/g, (mark) => (mark === "," ? separator : mark === "." ? decimal : mark));
}

async function readExamples(): Promise<{ isManual: boolean; sheet?: SheetFormulas }> {
  const name = FUNCTIONS_FORM.sheet;
  const { isManual, sheets } = await readFormulas([name, `${name} (sim)`], CELLS);
  return { isManual, sheet: sheets.find(({ values }) => values[0][0] === sheetTitle(name)) };
}

function examplesOn({ values }: SheetFormulas): { row: number; formula: string; isLive: boolean }[] {
  return EXAMPLES.map(([gives, formula, isLive]) => ({
    row: values.findIndex(([label]) => label === gives),
    formula,
    isLive,
  })).filter(({ row }) => row >= 0);
}

/** A formula that was entered before Excel knew the functions stays #NAME?, and a file made without Excel has none. */
async function enterLive(sheet: SheetFormulas): Promise<number> {
  const entries = examplesOn(sheet).flatMap(({ row, formula, isLive }) => {
    const [value, entered] = [sheet.values[row][LIVE_COLUMN], String(sheet.formulas[row][LIVE_COLUMN])];
    const isStuck = value === "#NAME?" && /^=.*SILVI/.test(entered);
    if (!isLive || !(isStuck || entered === NOT_ENTERED)) return [];
    return [{ row, column: LIVE_COLUMN, entry: entered.startsWith("=SILVI.") ? entered : `=${formula}` }];
  });
  if (entries.length > 0) await enterAfresh(sheet.name, entries);
  return entries.length;
}

/** Excel's own spelling of the live formulas shows which marks the examples to type must have. */
async function respell(sheet: SheetFormulas): Promise<boolean> {
  const examples = examplesOn(sheet);
  const live = examples.filter(({ row, formula }) => sheet.formulas[row][LIVE_COLUMN] === `=${formula}`);
  const fitting = MARKS.filter((marks) =>
    live.every(({ row, formula }) => sheet.local[row][LIVE_COLUMN] === `=${spelt(formula, marks)}`),
  );
  if (fitting.length !== 1) return false;
  const entries = examples.flatMap(({ row, formula }) => {
    const [text, entry] = [sheet.formulas[row][TEXT_COLUMN], spelt(formula, fitting[0])];
    const isOurs = MARKS.some((marks) => text === spelt(formula, marks));
    return isOurs && text !== entry ? [{ row, column: TEXT_COLUMN, entry }] : [];
  });
  if (entries.length > 0) await enterAfresh(sheet.name, entries);
  return entries.length > 0;
}

/** Makes the Functions sheet work in this Excel, and says what it changed. What the user typed there stays. */
export async function refreshExamples(): Promise<string[]> {
  const { isManual, sheet } = await readExamples();
  const notes = isManual ? [MANUAL] : [];
  if (!sheet || sheet.isProtected) return notes;
  const entered = await enterLive(sheet);
  const hadNone = sheet.formulas.some((cells) => cells[LIVE_COLUMN] === NOT_ENTERED);
  const isRespelt = await respell((hadNone && (await readExamples()).sheet) || sheet);
  return [
    ...(entered > 0 ? [`Entered ${counted(entered, "live example")} on ${quoted(sheet.name)}.`] : []),
    ...(isRespelt ? [`Wrote the examples on ${quoted(sheet.name)} with your region's separators.`] : []),
    ...notes,
  ];
}
