import { isBlank } from "../cells/cell";
import { describeSize, hectares } from "../engine/geometry/frame";
import { InputError } from "../faults";
import type { OutlineOrder, OutlineRead } from "../files/outlines/read-outline";
import { systemOverrides } from "../parameters/outline-spec";
import { OUTLINE } from "../parameters/table/block";
import { action } from "./support/action";
import { settingBlock } from "./support/new-block";
import { OpenWorkbook } from "./support/open-workbook";
import { runJob, type BookSession } from "./support/session";
import { groundOverrides, systemIn } from "./support/stand-system";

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
  const system = systemIn(values);
  const read = await runJob(session, "Reading the outline", "importOutline", { ...choices, system, front: "preview" });
  return { choices, read, replaces: !values[OUTLINE].values.flat().every(isBlank) };
});

/** Puts a previewed outline on the Outline sheet. It gives the lines to end with. */
export const importOutline = action(
  async (session: BookSession, { choices, read }: OutlinePreview): Promise<string[]> => {
    const { block, system, faults } = read;
    if (!block) throw new InputError(faults);
    const workbook = await OpenWorkbook.open(session);
    const source = choices.file.name;
    const write = await settingBlock(workbook, groundOverrides(block, system, source));
    const changes = await write();
    const result = `${hectares(block).toFixed(2)} ha (${describeSize(block)}), from ${source}`;
    await (await OpenWorkbook.open(session)).log({ action: IMPORT_OUTLINE, result, parameters: {} });
    return [
      `The block is now ${result}. Its corners are on the Outline sheet.`,
      ...(block.outline?.strata.length
        ? ["On the Strata sheet, each stratum can have its own trees and standard."]
        : []),
      "Describe or fit its trees, or import them. Until then, a new stand grows from the present forms.",
      ...changes,
    ];
  },
);

export const removeOutline = action(async (session: BookSession): Promise<string[]> => {
  const text = "This clears the outline's corners and its coordinate system.";
  await session.ask({ topic: "replace values", text, answers: ["Remove it"] });
  const source = "the pane";
  const overrides = [{ name: OUTLINE, value: [], source }, ...systemOverrides(null, source)];
  const write = await settingBlock(await OpenWorkbook.open(session), overrides);
  return ["The block is a rectangle again. Create a new stand.", ...(await write())];
});
