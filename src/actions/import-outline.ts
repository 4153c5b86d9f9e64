import { cellText, isBlank, type Cell } from "../cells/cell";
import { describeSize, hectares, type Block } from "../engine/geometry/frame";
import { InputError } from "../faults";
import type { OutlineOrder, OutlineRead } from "../files/outlines/read-outline";
import { frameOverrides } from "../parameters/landscape-spec";
import { readSystem, systemOverrides } from "../parameters/outline-spec";
import type { Override } from "../parameters/overrides";
import { ParameterReader } from "../parameters/reader";
import { OUTLINE, STRATA } from "../parameters/table/block";
import type { Given } from "../parameters/values";
import { settingCells } from "./set-up";
import { action } from "./support/action";
import { OpenWorkbook } from "./support/open-workbook";
import { runJob, type BookSession } from "./support/session";

export const IMPORT_OUTLINE = "Import outline";

export type OutlineChoices = Pick<OutlineOrder, "file" | "where" | "strata">;

export interface OutlinePreview {
  choices: OutlineChoices;
  read: OutlineRead;
  /** Whether the Outline sheet has corners already. */
  replaces: boolean;
}

/** Reads a file, and changes nothing. */
export const previewOutline = action(async (session: BookSession, choices: OutlineChoices): Promise<OutlinePreview> => {
  const { values } = await OpenWorkbook.open(session);
  const reader = new ParameterReader(values);
  const system = readSystem(reader);
  reader.finish();
  const read = await runJob(session, "Reading the outline", "importOutline", { ...choices, system, front: "preview" });
  return { choices, read, replaces: !values[OUTLINE].values.flat().every(isBlank) };
});

/** Gives each stratum a row, as far as there is room. A row that has values is never changed. */
function strataNames({ values }: Given, { outline }: Block, source: string): Override[] {
  const isFree = (row: number): boolean => row > 0 && values[row].slice(1).every(isBlank);
  const taken = values.flatMap(([name], row) => (row > 0 && !isFree(row) ? [cellText(name)] : []));
  const names: Cell[] = (outline?.strata ?? []).map(({ name }) => name).filter((name) => !taken.includes(name));
  return [...values.keys()]
    .filter(isFree)
    .map((row, i) => ({ name: STRATA, row, column: 0, value: names[i] ?? "", source }));
}

/** Puts a previewed outline on the Outline sheet. It gives the lines to end with. */
export const importOutline = action(
  async (session: BookSession, { choices, read }: OutlinePreview): Promise<string[]> => {
    const { block, system, faults } = read;
    if (!block) throw new InputError(faults);
    const workbook = await OpenWorkbook.open(session);
    const source = choices.file.name;
    const write = settingCells(workbook, [
      ...systemOverrides(system, source),
      ...strataNames(workbook.values[STRATA], block, source),
      ...frameOverrides(block, source),
    ]);
    await workbook.prepareToWrite([], null);
    const changes = await write();
    const result = `${hectares(block).toFixed(2)} ha (${describeSize(block)}), from ${source}`;
    await (await OpenWorkbook.open(session)).log({ action: IMPORT_OUTLINE, result, parameters: {} });
    return [
      `The block is now ${result}. Its corners are on the Outline sheet.`,
      ...(block.outline?.strata.length
        ? ["On the Strata sheet, each stratum can have its own trees and standard."]
        : []),
      "Create a new stand, or import your trees.",
      ...changes,
    ];
  },
);
