import { box, describeArea, within, type Area } from "../../cells/area";
import { isBlank } from "../../cells/cell";
import { describeFault, InputError } from "../../faults";
import { changesTable } from "../../figures/changes";
import type { TextTable } from "../../figures/tables";
import { checkOverrides } from "../../parameters/check-overrides";
import { descriptionKey } from "../../parameters/description";
import { withOverrides, type Override } from "../../parameters/overrides";
import { ParameterReader, whereIs } from "../../parameters/reader";
import { readStandSpec } from "../../parameters/stand-spec";
import { findParameter } from "../../parameters/table";
import { STRATA } from "../../parameters/table/block";
import type { ParameterValues } from "../../parameters/values";
import { fitsRange, heldDigest, heldRows, writeOverrides } from "../../sheets/parameter-cells";
import {
  keepPreviousValues,
  latestPreviousValues,
  PREVIOUS_SHEET,
  type ParameterFormula,
} from "../../sheets/previous-values";
import { INCOMPLETE, isIncomplete } from "../../sheets/results/status";
import { counted, some } from "../../wording";
import { action } from "./action";
import { settingBlock } from "./new-block";
import { OpenWorkbook } from "./open-workbook";
import type { BookSession } from "./session";

export const PUT_BACK = "Put back previous values";

/** New values for parameters, to be looked over before they are written. It is plain data. */
export interface Proposal {
  overrides: Override[];
  /** A row for each parameter that would change. */
  changes: TextTable;
  warnings: string[];
  /** The key of the description that was there, which these values follow or supersede. */
  description: string;
}

/** For the Run Log. */
export interface ProposalLog {
  action: string;
  result: string;
}

const namesIn = (overrides: Override[]): string[] => [...new Set(overrides.map(({ name }) => name))];

const digestIn = (values: ParameterValues, name: string): string => heldDigest(name, values[name]);

function strataWarnings(values: ParameterValues): string[] {
  const [headers = [], ...rows] = values[STRATA].values;
  const own = headers.filter(
    (header, column): header is string =>
      typeof header === "string" &&
      findParameter(header.replace(/\[.*/, "").trim())?.subject === "stand" &&
      rows.some((cells) => !isBlank(cells[column])),
  );
  const message = `strata keep their own ${some(own, 6)}, in place of the new values. Clear those cells for one stand throughout.`;
  return own.length === 0 ? [] : [describeFault({ parameter: STRATA, ...whereIs(values, STRATA), message })];
}

/** Checks that the new values give a stand, and says what they would change. */
export function propose(values: ParameterValues, overrides: Override[]): Proposal {
  const after = withOverrides(values, overrides);
  const reader = new ParameterReader(after);
  readStandSpec(reader);
  checkOverrides(after, reader);
  const changed = namesIn(overrides).filter((name) => digestIn(values, name) !== digestIn(after, name));
  const given = changed.filter((name) => values[name].setBy);
  return {
    overrides,
    description: descriptionKey(values),
    changes: changesTable(values, after, changed),
    warnings: [
      ...strataWarnings(after),
      ...(given.length > 0 ? [`The new values replace what was given for ${some(given, 6)}.`] : []),
    ],
  };
}

async function formulasOf({ book, values }: OpenWorkbook, names: string[]): Promise<ParameterFormula[]> {
  const placed = names.filter((name) => values[name].area);
  const grids = await book.formulasIn(placed.flatMap((name) => values[name].area ?? []));
  return placed.flatMap((name, i) =>
    grids[i].flatMap((cells, row) =>
      cells.flatMap((formula, column) => (formula ? [{ name, row, column, formula }] : [])),
    ),
  );
}

const cellOf = (values: ParameterValues, { name, row, column }: ParameterFormula): Area =>
  within(values[name].area as Area, box(row, column));

/** Every stand reads this cell. It says INCOMPLETE while values are written, since half of them would grow a wrong stand. */
const MARKED = "Planted_Density";
const isHalfWritten = (values: ParameterValues): boolean => isIncomplete(values[MARKED].values[0][0]);

async function whileMarked<T>({ book }: OpenWorkbook, after: ParameterValues, write: () => Promise<T>): Promise<T> {
  const { area, setBy } = after[MARKED];
  if (area && setBy && fitsRange(MARKED, after[MARKED])) await book.write([{ area, values: [[INCOMPLETE]] }]);
  const result = await write();
  await writeOverrides(book, { [MARKED]: after[MARKED] });
  return result;
}

/** Keeps the present values in the workbook, and then writes the new ones. It gives the lines to end with. */
export const applyProposal = action(
  async (session: BookSession, { overrides, description }: Proposal, log: ProposalLog): Promise<string[]> => {
    const workbook = await OpenWorkbook.open(session);
    const { book, sheets, values } = workbook;
    const isMarked = ({ name }: Override): boolean => name === MARKED && fitsRange(name, values[name]);
    workbook.requireWritable([sheets.find(PREVIOUS_SHEET), values[MARKED].area?.sheet]);
    const after = withOverrides(values, overrides);
    const others = overrides.filter((each) => !isMarked(each));
    const write = await settingBlock(workbook, others);
    const names = namesIn(overrides);
    const changed = names.filter((name) => digestIn(values, name) !== digestIn(after, name));
    const kept = names.map(
      (name) => [name, { rows: heldRows(name, values[name]), replacedBy: digestIn(after, name) }] as const,
    );
    const formulas = await formulasOf(workbook, names);
    if (formulas.length > 0)
      await session.ask({
        topic: "replace values",
        text: `The new values replace formulas in ${some(
          formulas.map((each) => describeArea(cellOf(values, each))),
          6,
        )}. "${PUT_BACK}" restores them.`,
        answers: ["Replace them"],
      });
    // After a write that was cut short, the values worth keeping are kept already.
    if (changed.length + formulas.length > 0 && !isHalfWritten(values))
      await keepPreviousValues(book, sheets, { action: log.action, parameters: Object.fromEntries(kept), formulas });
    const added = await whileMarked(workbook, after, write);
    const written = await OpenWorkbook.open(session);
    written.records.description = description;
    await written.saveRecords();
    await written.log({ ...log, parameters: {} });
    return [
      changed.length > 0
        ? `Changed ${counted(changed.length, "parameter")}. "${PUT_BACK}" undoes that.`
        : "The parameters had these values already.",
      ...added,
    ];
  },
);

/** Undoes the latest proposal that has not been undone. It asks before losing an edit made since. */
export const putBack = action(async (session: BookSession): Promise<string[]> => {
  const workbook = await OpenWorkbook.open(session);
  const { book, sheets, values } = workbook;
  const previous = await latestPreviousValues(book, sheets);
  if (!previous)
    throw new InputError("There are no previous values to put back. They are kept when you describe or fit a stand.");
  const kept = Object.entries(previous.parameters);
  const names = kept.map(([name]) => name);
  const before = withOverrides(
    values,
    kept.map(([name, { rows }]) => ({ name, value: rows, source: PUT_BACK })),
  );
  const reader = new ParameterReader(values);
  for (const name of names)
    if (reader.isUsable(name) && !fitsRange(name, before[name]))
      reader.fault(name, "it has too few rows for its previous values. Insert rows within it.");
  reader.finish();
  workbook.requireWritable([previous.area.sheet, ...names.map((name) => values[name].area?.sheet)]);

  const differing = names.filter((name) => digestIn(values, name) !== digestIn(before, name));
  const withFormulas = (await formulasOf(workbook, differing)).map(({ name }) => name);
  const isEdited = (name: string): boolean =>
    withFormulas.includes(name) || digestIn(values, name) !== previous.parameters[name].replacedBy;
  const edited = differing.filter((name) => isEdited(name) && !(name === MARKED && isHalfWritten(values)));
  if (edited.length > 0)
    await session.ask({
      topic: "replace values",
      text: `These were edited after "${previous.action}". Putting back the previous values loses the edits.`,
      details: changesTable(values, before, edited).rows.map(([name, from, to]) => `${name}: from ${from} to ${to}`),
      answers: ["Put them back"],
    });
  const restored = differing.filter((name) => name !== MARKED).map((name) => [name, before[name]] as const);
  await whileMarked(workbook, before, () => writeOverrides(book, Object.fromEntries(restored)));
  await book.write(
    previous.formulas.map((each) => {
      const value = previous.parameters[each.name].rows[each.row]?.[each.column] ?? "";
      return { area: cellOf(values, each), values: [[{ formula: each.formula, value }]] };
    }),
  );
  await book.clear(previous.area);
  const result = `${counted(differing.length, "parameter")}, as before "${previous.action}"`;
  await workbook.log({ action: PUT_BACK, result, parameters: {} });
  return [
    `Put back ${result}.`,
    ...(previous.formulas.length > 0
      ? ["Formulas are as they were written. Check them if cells have moved since."]
      : []),
    "The trees are unchanged. Press Create New Stand to grow them from these values.",
  ];
});
