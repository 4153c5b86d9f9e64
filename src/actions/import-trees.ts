import { standDigest } from "../engine/digest";
import { contains, describeFrame, describeSize, extent, type Frame } from "../engine/geometry/frame";
import type { Stand } from "../engine/stand/stand";
import { InputError } from "../faults";
import { checkOverrides } from "../parameters/check-overrides";
import { differingSides, FRAME_NAMES, FRAME_SIDES, readFrame } from "../parameters/landscape-spec";
import { withOverrides } from "../parameters/overrides";
import { ParameterReader } from "../parameters/reader";
import { readSpeciesGroups } from "../parameters/survey-spec";
import type { ParameterValues } from "../parameters/values";
import { listed, quoted } from "../wording";
import { writeOverrides } from "../sheets/parameter-cells";
import { RECORDS_SHEET } from "../sheets/records";
import { openTreeList, refuseIncomplete } from "../sheets/results/tree-list";
import type { UserFile } from "../files/tables/file-source";
import { frameAround } from "../files/tables/framing";
import { readTreeTable } from "../files/tables/tree-reader";
import type { CurrentStand } from "./support/current-stand";
import { OpenWorkbook } from "./support/open-workbook";
import { askBeforeReplacing, describeTrees, replaceTrees } from "./support/replace-trees";
import { runJob, step, type BookSession } from "./support/session";

export const IMPORT_TREES = "Import trees";

/** The frame that the user agrees to: the one round the trees, or the form's own if that holds them all. */
async function agreeFrame(
  { session, values }: OpenWorkbook,
  list: Pick<Stand, "trees">,
): Promise<{ frame: Frame; changed: ParameterValues }> {
  const [proposed, present] = [frameAround(list), readFrame(new ParameterReader(values))];
  const sides = differingSides(proposed, present);
  if (sides.length === 0) return { frame: present, changed: {} };
  const changed = withOverrides(
    values,
    sides.map((side) => ({ name: FRAME_NAMES[side], value: proposed[side], source: "the trees' extent" })),
  );
  checkOverrides(changed);
  const spread = extent(list.trees.x, list.trees.y);
  const fits =
    contains(present, spread.x, spread.y) && contains(present, spread.x + spread.width, spread.y + spread.height);
  const answer = await session.ask({
    topic: "new frame",
    text:
      `The trees fit a stand of ${describeSize(proposed)}: ${describeFrame(proposed)}. The form has ${describeFrame(present)}, which ${fits ? "also holds them" : "leaves some out"}. ` +
      "Any ground in the stand that was not mapped will score as unstocked.",
    answers: ["Fit the stand to the trees", ...(fits ? ["Keep the form's size"] : [])],
  });
  return answer === 0 ? { frame: proposed, changed } : { frame: present, changed: {} };
}

const frameSheets = ({ values }: OpenWorkbook): (string | undefined)[] =>
  FRAME_SIDES.map((side) => values[FRAME_NAMES[side]].area?.sheet);

function unlistedSpecies({ values }: OpenWorkbook, { speciesCodes }: Stand): string[] {
  const known = new Set(
    Object.values(readSpeciesGroups(new ParameterReader(values)))
      .flat()
      .map((code) => code.toUpperCase()),
  );
  const unlisted = speciesCodes.filter((code) => code !== "" && !known.has(code.toUpperCase()));
  return unlisted.length === 0
    ? []
    : [
        `Before a survey, add ${listed(unlisted.slice(0, 12).map(quoted))}${unlisted.length > 12 ? " and others" : ""} to a list on the Species sheet.`,
      ];
}

/** Puts a file's trees on the TreeList. */
export async function importTrees(session: BookSession, file: UserFile): Promise<CurrentStand> {
  const workbook = await OpenWorkbook.open(session);
  const { warnings, ...list } = await runJob(session, `Reading ${file.name}`, "importFile", file);
  const { frame, changed } = await agreeFrame(workbook, list);
  await askBeforeReplacing(workbook);
  const number = list.trees.number ?? list.trees.x.map((_, tree) => tree + 1);
  const stand = { ...list, frame, trees: { ...list.trees, number } };
  await replaceTrees(workbook, {
    stand,
    seed: null,
    origin: `Imported from ${file.name}`,
    sheets: frameSheets(workbook),
    async alongside() {
      await writeOverrides(workbook.book, changed);
      await workbook.log({ action: IMPORT_TREES, result: `${file.name}: ${describeTrees(stand)}`, parameters: {} });
    },
  });
  return {
    stand,
    digest: standDigest(stand),
    seed: null,
    warnings: [...warnings, ...unlistedSpecies(workbook, stand)],
  };
}

/** Sets the stand's origin and size from trees that were pasted into the TreeList. */
export async function fitStandToTrees(session: BookSession): Promise<void> {
  const workbook = await OpenWorkbook.open(session);
  const list = await openTreeList(workbook.book, workbook.sheets, step(session, "Reading the TreeList"));
  if (list.isIncomplete) refuseIncomplete(list.names[0]);
  const table = list.isEmpty ? null : await readTreeTable(list.parts, ["x", "y"]);
  if (!table?.count)
    throw new InputError(
      "There are no trees yet. Paste your own on a sheet called TreeList, under the headers X, Y and Species.",
    );
  const { frame, changed } = await agreeFrame(workbook, table);
  workbook.sheets.requireUnprotected([...frameSheets(workbook), workbook.sheets.find(RECORDS_SHEET)]);
  await writeOverrides(workbook.book, changed);
  const record = workbook.records.treeList;
  if (!record || differingSides(record.frame, frame).length === 0) return;
  workbook.records.treeList = { ...record, frame, seed: null };
  await workbook.saveRecords();
}
