import { box } from "../cells/area";
import { InputError } from "../faults";
import { EXAMPLES, FUNCTIONS_FORM, NOT_ENTERED } from "../sheets/forms/batch-forms";
import { DECIMAL_MARK, INPUTS_FORM, INPUT_ROWS } from "../sheets/forms/function-inputs";
import { sheetTitle } from "../sheets/own-sheets";
import { counted, quoted } from "../wording";
import { enterAfresh, readFormulas, type SheetFormulas } from "../workbook/excel/formulas";
import { protectedSheet } from "../workbook/excel/refusals";
import type { Workbook } from "../workbook/workbook";

const [TEXT_COLUMN, LIVE_COLUMN] = [1, 2];
/** Enough for either sheet, with room for rows that the user has put in above. */
const CELLS = box(0, 0, INPUT_ROWS + 60, 3);
/** The marks that Excel's regions put between arguments and before decimals. */
const MARKS = [",.", ";,", ";."];
const MANUAL =
  "Calculation is set to Manual, so formulas keep their old results until you press F9. Choose Formulas > Calculation Options > Automatic.";

function spelt(formula: string, [separator, decimal]: string): string {
  return formula.replace(/"[^"]*"|,|\.(?=\d)/g, (mark) => (mark === "," ? separator : mark === "." ? decimal : mark));
}

/** Our sheets of these names, and a note if Excel will not calculate them. */
async function readSheets(...names: string[]): Promise<{ notes: string[]; sheets: (SheetFormulas | undefined)[] }> {
  const { isManual, sheets } = await readFormulas(
    names.flatMap((name) => [name, `${name} (sim)`]),
    CELLS,
  );
  return {
    notes: isManual ? [MANUAL] : [],
    sheets: names.map((name) => sheets.find(({ values }) => values[0][0] === sheetTitle(name))),
  };
}

function examplesOn({ values }: SheetFormulas): { row: number; formula: string; isLive: boolean }[] {
  return EXAMPLES.map(([gives, formula, isLive]) => ({
    row: values.findIndex(([label]) => label === gives),
    formula,
    isLive,
  })).filter(({ row }) => row >= 0);
}

/** Gives each live example's cell what `entryFor` says, or leaves it. It counts those that it changed. */
async function changeLive(
  sheet: SheetFormulas | undefined,
  entryFor: (entered: string, formula: string) => string | undefined,
): Promise<{ name: string; changed: number }> {
  if (!sheet) throw new InputError(`There is no ${FUNCTIONS_FORM.sheet} sheet. Press Set up workbook to add it.`);
  if (sheet.isProtected) throw protectedSheet(sheet.name);
  const entries = examplesOn(sheet).flatMap(({ row, formula, isLive }) => {
    const entry = isLive && entryFor(String(sheet.formulas[row][LIVE_COLUMN]), `=${formula}`);
    return entry ? [{ row, column: LIVE_COLUMN, entry }] : [];
  });
  if (entries.length > 0) await enterAfresh(sheet.name, entries);
  return { name: sheet.name, changed: entries.length };
}

/** Where Excel did not know the functions, it has put a prefix before their names. */
const callsSilvi = (entered: string): boolean => /^=.*SILVI/.test(entered);

/** A formula that is there already is entered again, since one from before Excel knew the functions stays #NAME?. */
export async function startExamples(book: Workbook): Promise<string[]> {
  const { notes, sheets } = await readSheets(FUNCTIONS_FORM.sheet);
  const { name, changed } = await changeLive(sheets[0], (entered, formula) => {
    if (entered.startsWith("=SILVI.")) return entered;
    return ["", NOT_ENTERED].includes(entered) || callsSilvi(entered) ? formula : undefined;
  });
  await book.showSheet(name);
  return [`Started ${counted(changed, "live example")} on ${quoted(name)}.`, ...notes];
}

/** A formula that the user has changed is theirs, and stays. */
export async function stopExamples(): Promise<string[]> {
  const { sheets } = await readSheets(FUNCTIONS_FORM.sheet);
  const argumentsOf = (formula: string): string => formula.slice(formula.indexOf("("));
  const { name, changed } = await changeLive(sheets[0], (entered, formula) =>
    callsSilvi(entered) && argumentsOf(entered) === argumentsOf(formula) ? NOT_ENTERED : undefined,
  );
  const others = (sheets[0]?.formulas ?? []).flat().filter((cell) => callsSilvi(String(cell))).length - changed;
  return [
    changed > 0 ? `Stopped ${counted(changed, "live example")} on ${quoted(name)}.` : "No live example was running.",
    ...(others > 0 ? [`That sheet still has ${counted(others, "SILVI formula")} of your own.`] : []),
  ];
}

/** Excel's own spelling of one of our formulas shows which marks the region has. */
function marksOf({ values, formulas, local }: SheetFormulas): string | undefined {
  const row = values.findIndex(([label]) => label === DECIMAL_MARK);
  // The function's name is in the user's language.
  const [english, own] = [formulas, local].map((cells) => String(cells[row]?.[1]).replace(/^[^(]*/, ""));
  const fitting = MARKS.filter((marks) => spelt(english, marks) === own);
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** Makes the examples fit to type in this Excel, and says what it changed. What the user typed there stays. */
export async function respellExamples(): Promise<string[]> {
  const { notes, sheets } = await readSheets(FUNCTIONS_FORM.sheet, INPUTS_FORM.sheet);
  const [sheet, inputs] = sheets;
  const own = inputs && marksOf(inputs);
  if (!sheet || sheet.isProtected || !own) return notes;
  const entries = examplesOn(sheet).flatMap(({ row, formula }) => {
    const [text, entry] = [sheet.formulas[row][TEXT_COLUMN], spelt(formula, own)];
    const isOurs = MARKS.some((marks) => text === spelt(formula, marks));
    return isOurs && text !== entry ? [{ row, column: TEXT_COLUMN, entry }] : [];
  });
  if (entries.length === 0) return notes;
  await enterAfresh(sheet.name, entries);
  return [`Wrote the examples on ${quoted(sheet.name)} with your region's separators.`, ...notes];
}
