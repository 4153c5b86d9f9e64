import type { Cell } from "../../cells/cell";
import { InputError } from "../../faults";
import { overridesFrom, withOverrides, type Override } from "../../parameters/overrides";
import type { ParameterValues } from "../../parameters/values";
import { heldDigest, heldValue } from "../../sheets/parameter-cells";
import type { ResultRecord } from "../../sheets/result-record";
import { settingCells } from "../set-up";
import { OpenWorkbook } from "../support/open-workbook";
import type { BookSession } from "../support/session";

type Advice = NonNullable<ResultRecord["advice"]>;

const overridesOf = ({ settings }: Advice): Override[] => overridesFrom(settings, "the plan");

/** Whether the parameters have the values that a result recommends. */
export function isFollowed(record: ResultRecord | undefined, cells: ParameterValues): boolean {
  if (!record?.advice) return false;
  const after = withOverrides(cells, overridesOf(record.advice));
  const set = Object.keys(after).filter((name) => after[name] !== cells[name]);
  return set.every((name) => heldDigest(name, after[name]) === heldDigest(name, cells[name]));
}

/** Writes a plan's values. What they replace is kept, so that the next block does not inherit them. */
export async function followAdvice(session: BookSession, { advice, headline }: ResultRecord): Promise<string[]> {
  if (!advice) throw new InputError(`There is no plan to use. ${headline}`);
  if (advice.question) await session.ask({ topic: "replace values", text: advice.question, answers: ["Use it"] });
  const workbook = await OpenWorkbook.open(session);
  const { records, cells } = workbook;
  const overrides = overridesOf(advice);
  const write = settingCells(workbook, overrides);
  workbook.requireWritable([]);
  for (const { name, value } of overrides.filter(({ stratum }) => stratum === undefined)) {
    const earlier = records.plannedDesign?.[name];
    const now = heldValue(name, cells[name]);
    const before = earlier?.after === now ? earlier.before : now;
    records.plannedDesign = { ...records.plannedDesign, [name]: { before, after: value as Cell } };
  }
  const added = await write();
  await workbook.saveRecords();
  return added;
}
