import { area, describeArea, type Area } from "../cells/area";
import { isBlank } from "../cells/cell";
import { checkOverrides } from "../parameters/check-overrides";
import { withOverrides, type Override } from "../parameters/overrides";
import { parameter, PARAMETERS } from "../parameters/table";
import { OUTLINE, STRATA } from "../parameters/table/block";
import { exampleValues, type ParameterValues } from "../parameters/values";
import { BATCH_FORM } from "../sheets/forms/batch-forms";
import { findAgain } from "../sheets/forms/find-again";
import { FORM_TOP, FORMS, layOutForm, namesOn, NOTE_ROW } from "../sheets/forms/forms";
import { areInputsOutdated, INPUTS_FORM } from "../sheets/forms/function-inputs";
import { lengthenList } from "../sheets/forms/lengthen-list";
import type { Form } from "../sheets/forms/panel";
import { fitsRange, writeOverrides } from "../sheets/parameter-cells";
import { PREVIOUS_SHEET } from "../sheets/previous-values";
import { drawWaitingNote, RESERVED_SHEETS } from "../sheets/reserved-sheets";
import { INCOMPLETE, isIncomplete } from "../sheets/results/status";
import { TREE_LIST } from "../sheets/results/tree-list";
import { drawStartSheet, hasStartSheet } from "../sheets/start-sheet";
import { MAIN_SHEETS, START_SHEET } from "../sheets/tabs";
import { counted, listed, quoted } from "../wording";
import { batchSheetSource } from "./batch/batch-sheet";
import { action } from "./support/action";
import { OpenWorkbook } from "./support/open-workbook";
import { stage, type BookSession } from "./support/session";

export interface SetUpReport {
  /** What was added or restored, a sentence each. */
  changes: string[];
}

/** The ranges that every form's names hold now. A long list grows where it is, or counts as lost and gets a new range. */
async function foundRanges({ book, values }: OpenWorkbook): Promise<Map<string, Area>> {
  const others = FORMS.flatMap(namesOn).filter((name) => !values[name]);
  const ranges = await book.readNames(others);
  const found = new Map([
    ...Object.entries(values).flatMap(([name, { area }]) => (area ? [[name, area] as const] : [])),
    ...ranges.flatMap((range, i) => (range.state === "found" ? [[others[i], range.area] as const] : [])),
  ]);
  for (const [name, given] of Object.entries(values)) {
    if (!given.setBy || fitsRange(name, given)) continue;
    const longer = await lengthenList(book, name, given, [...found.values()]);
    if (longer) found.set(name, longer);
    else found.delete(name);
  }
  return found;
}

/** The values to draw: the workbook's own where it has them, and otherwise the example's. */
function valuesToDraw({ values, session }: OpenWorkbook): ParameterValues {
  const example = withOverrides(exampleValues(), session.overrides);
  return Object.fromEntries(Object.entries(values).map(([name, given]) => [name, given.area ? given : example[name]]));
}

async function restoreNames(
  workbook: OpenWorkbook,
  form: Form,
  sheet: string,
  found: Map<string, Area>,
): Promise<string[]> {
  const whole = layOutForm(form, new Set(namesOn(form)), exampleValues());
  const lost = whole.names.filter(({ name }) => !found.has(name) && !workbook.values[name]?.area);
  const restored = await findAgain(workbook.book, sheet, lost, [...found.values()]);
  if (restored.length > 0) await workbook.book.defineNames(restored);
  for (const { name, area } of restored) found.set(name, area);
  return restored.map(({ name, area }) => `Restored the name ${name} to ${describeArea(area)}.`);
}

/** The first row below all that a sheet holds. Blank input cells do not count as used, so names count too. */
async function firstFreeRow({ book }: OpenWorkbook, sheet: string, found: Map<string, Area>): Promise<number> {
  const ranges = [await book.usedBox(sheet), ...[...found.values()].filter((range) => range.sheet === sheet)];
  return Math.max(...ranges.map((range) => (range ? range.row + range.rows : 0)));
}

/** Draws a form on a new sheet. Its note goes in last, so that a form left half drawn is known and drawn again. */
async function drawForm(workbook: OpenWorkbook, form: Form, sheet: string, names: string[]): Promise<void> {
  const note = area(sheet, NOTE_ROW, 0);
  await workbook.book.write([{ area: note, values: [[INCOMPLETE]] }]);
  await layOutForm(form, new Set(names), valuesToDraw(workbook)).drawOn(workbook.book, sheet);
  await workbook.book.write([{ area: note, values: [[form.note]] }]);
}

/** For a form that has no names. A batch table that the user made or pasted counts as the form. */
async function isDrawn(workbook: OpenWorkbook, form: Form): Promise<boolean> {
  if (form === BATCH_FORM && (await batchSheetSource(workbook))) return true;
  const sheet = workbook.sheets.find(form.sheet);
  return sheet !== undefined && (await firstFreeRow(workbook, sheet, new Map())) > NOTE_ROW;
}

async function completeForm(
  workbook: OpenWorkbook,
  form: Form,
  found: Map<string, Area>,
  isHalfDrawn: boolean,
): Promise<string[]> {
  const missing = (): string[] => namesOn(form).filter((name) => !found.has(name));
  const isWhole = namesOn(form).length > 0 ? missing().length === 0 : await isDrawn(workbook, form);
  if (isWhole && !isHalfDrawn) return [];
  const sheet = await workbook.sheets.ensure(form.sheet);
  workbook.sheets.requireUnprotected([sheet]);
  if (isHalfDrawn || (await firstFreeRow(workbook, sheet, found)) <= NOTE_ROW) {
    await drawForm(
      workbook,
      form,
      sheet,
      namesOn(form).filter((name) => (found.get(name)?.sheet ?? sheet) === sheet),
    );
    return [`${isHalfDrawn ? "Redrew" : "Added"} the sheet ${quoted(sheet)}.`];
  }

  const changes = await restoreNames(workbook, form, sheet, found);
  const names = missing();
  if (names.length === 0) return changes;
  const top = Math.max(FORM_TOP, await firstFreeRow(workbook, sheet, found)) + 1;
  await layOutForm(form, new Set(names), valuesToDraw(workbook), top).drawOn(workbook.book, sheet);
  const [moved, added] = [true, false].map((had) => names.filter((name) => !!workbook.values[name]?.area === had));
  const which = added.length > 4 ? counted(added.length, "name") : listed(added);
  return [
    ...changes,
    ...moved.map(
      (name) =>
        `${name} needed more rows, and is now at the foot of ${quoted(sheet)}. Its old cells are no longer used.`,
    ),
    ...(which ? [`Added ${which} at the foot of ${quoted(sheet)}, with the example's values. Check them.`] : []),
  ];
}

async function halfDrawnForms({ book, sheets }: OpenWorkbook): Promise<Form[]> {
  const present = FORMS.filter((form) => sheets.find(form.sheet));
  const notes = await book.read(present.map((form) => area(sheets.find(form.sheet) ?? "", NOTE_ROW, 0)));
  return present.filter((_, i) => isIncomplete(notes[i][0][0]));
}

/** Adds the sheets that wait for the first stand and survey. Nothing is missing without them, so a locked workbook is left. */
async function reserveSheets({ book, sheets }: OpenWorkbook): Promise<string[]> {
  if (sheets.isLocked) return [];
  const changes: string[] = [];
  for (const [name, note] of Object.entries(RESERVED_SHEETS)) {
    const isNew = !sheets.tab(name);
    // Any sheet called TreeList is the tree list.
    if (isNew && (!sheets.nameFor(name) || (name === TREE_LIST && sheets.named(name)))) continue;
    const sheet = await sheets.ensure(name, { hidden: name === PREVIOUS_SHEET });
    if (name === PREVIOUS_SHEET || sheets.tab(name)?.isProtected) continue;
    // One with only its title may be from a Set up that was cut short.
    const used = await book.usedBox(sheet);
    if (used?.rows === 1 && used.columns === 1) await drawWaitingNote(book, sheet, note);
    if (isNew) changes.push(`Added the sheet ${quoted(sheet)}.`);
  }
  return changes;
}

/** Puts overridden values in their cells. An outline or strata that this fills in come into sight. */
async function writeCells({ book, sheets }: OpenWorkbook, values: ParameterValues): Promise<void> {
  await writeOverrides(book, values);
  for (const name of [OUTLINE, STRATA]) {
    const { area: cells, setBy, values: rows } = values[name];
    const filled = rows.filter((row) => !row.every(isBlank));
    if (cells && setBy && filled.length > parameter(name).example.length) await sheets.show(cells.sheet);
  }
}

/** Adds whatever the workbook lacks. It changes no value, other than those that the session overrides. */
export const setUpWorkbook = action(async (session: BookSession): Promise<SetUpReport> => {
  const workbook = await OpenWorkbook.open(session, {
    allowBare: true,
    names: FORMS.flatMap(namesOn),
    tops: [START_SHEET, ...FORMS.map(({ sheet }) => sheet)],
  });
  const found = await foundRanges(workbook);
  const halfDrawn = [
    ...(await halfDrawnForms(workbook)),
    ...((await areInputsOutdated(workbook.book)) ? [INPUTS_FORM] : []),
  ];
  const isFirstTime = found.size === 0;
  const progress = stage(session, "Setting up");
  const changes: string[] = [];
  const { book, sheets, records } = workbook;
  const lacksStart = !(await hasStartSheet(book, sheets));
  // Only a first Set up hides sheets, and only those that it adds.
  const toHide = [...FORMS.map(({ sheet }) => sheet), ...Object.keys(RESERVED_SHEETS)].filter(
    (name) => lacksStart && !records.parameters && !sheets.tab(name) && !MAIN_SHEETS.includes(name),
  );
  if (lacksStart) {
    await sheets.arrange();
    changes.push(
      `Added the sheet ${quoted(await sheets.ensure(START_SHEET))}, and put the simulator's tabs in its order.`,
    );
  }
  for (const [i, form] of [...FORMS].sort((a, b) => (a.stage ?? 0) - (b.stage ?? 0)).entries()) {
    progress(i / FORMS.length);
    changes.push(...(await completeForm(workbook, form, found, halfDrawn.includes(form))));
  }
  changes.push(...(await reserveSheets(workbook)));
  for (const tab of toHide.map((name) => sheets.tab(name))) if (tab && !tab.isHidden) await sheets.hide(tab.name);
  if (session.overrides.length > 0) await writeCells(workbook, (await OpenWorkbook.open(session)).values);
  // Its links are to the sheets that are in sight by now.
  if (lacksStart) await drawStartSheet(book, sheets);
  const parameters = PARAMETERS.map(({ name }) => name);
  if (records.parameters?.join() !== parameters.join()) {
    records.parameters = parameters;
    await workbook.saveRecords();
  }
  if (isFirstTime) await book.showSheet(await sheets.ensure(START_SHEET));
  return {
    changes: isFirstTime
      ? [`Added the simulator's sheets. ${quoted(await sheets.ensure(START_SHEET))} says what each is for.`]
      : changes,
  };
});

/**
 * Checks values, and gives the step that puts them in their cells. Where a list has outgrown its range, or the workbook
 * is older than a parameter, that step sets the workbook up too.
 */
export function settingCells(workbook: OpenWorkbook, overrides: Override[]): () => Promise<string[]> {
  const values = withOverrides(workbook.values, overrides);
  checkOverrides(values);
  const names = Object.keys(values).filter((name) => values[name] !== workbook.values[name]);
  workbook.sheets.requireUnprotected(names.map((name) => values[name].area?.sheet));
  return async () => {
    if (names.every((name) => fitsRange(name, values[name]))) return writeCells(workbook, values).then(() => []);
    const { changes } = await setUpWorkbook({
      ...workbook.session,
      overrides: [...workbook.session.overrides, ...overrides],
    });
    workbook.records.parameters = PARAMETERS.map(({ name }) => name);
    await workbook.sheets.lookAgain();
    return changes;
  };
}
