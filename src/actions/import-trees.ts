import { standDigest } from "../engine/digest";
import { contains, extent, type Block } from "../engine/geometry/frame";
import { faultsIn, InputError, type Fault } from "../faults";
import { describeTrees } from "../figures/tables";
import { USE_PASTED, type ImportChoices } from "../files/tables/choices";
import type { UserFile } from "../files/tables/file-source";
import { emptyGroundWarnings, frameAround } from "../files/tables/framing";
import { inShape } from "../files/tables/stand-shape";
import { describeStatement } from "../files/tables/statement";
import { plainData, settled, type TreesRead } from "../files/tables/tree-reader";
import { differingSides, frameIn, frameOverrides, readFrame } from "../parameters/landscape-spec";
import { withOverrides, type Override } from "../parameters/overrides";
import { ParameterReader } from "../parameters/reader";
import { OUTLINE } from "../parameters/table/block";
import type { ParameterValues } from "../parameters/values";
import { makeRecord, withRecord } from "../sheets/result-record";
import {
  examineList,
  groundRecord,
  hasNoRows,
  isGroundOf,
  openTreeList,
  refuseIncomplete,
  TREE_LIST_STATUS,
  WRITE_NOW,
} from "../sheets/results/tree-list";
import { CREATE_STAND } from "./stand-step";
import { openForSteps } from "./steps/sources";
import { action } from "./support/action";
import { noteTrees, pastedChoices, type CurrentStand } from "./support/current-stand";
import { settingBlock } from "./support/new-block";
import { OpenWorkbook } from "./support/open-workbook";
import { replaceTrees } from "./support/replace-trees";
import { runJob, stage, type BookSession } from "./support/session";
import {
  remainingSpecies,
  speciesFaults,
  speciesOverrides,
  withSpecies,
  type SpeciesRow,
} from "./support/species-table";
import { projectedOverrides, systemIn } from "./support/stand-system";
import { holdsUsersWork } from "./support/users-trees";

export const IMPORT_TREES = "Import trees";

/** What an import would read with some choices. Nothing has been written yet. */
export interface TreePreview {
  /** null for trees that were pasted on the TreeList. */
  file: UserFile | null;
  sheets: string[];
  choices: ImportChoices;
  /** null where not even the headers could be read. */
  read: (TreesRead & { warnings: string[] }) | null;
  faults: Fault[];
  /** The trees' outline. Or else the frame round them, and then the form's own if that differs and holds them all. */
  frames: Block[];
  /** Whether the stand has an outline now. */
  hasOutline: boolean;
  species: SpeciesRow[];
  /** Whether the import would replace the user's work on the TreeList. */
  replaces: boolean;
}

/** What the user settles in the preview, beside the choices. */
export interface Confirmation {
  frame: Block;
  species: SpeciesRow[];
}

/** The stand, if it has an outline. A rectangle is fitted afresh, so its faults do not matter. */
function outlinedStand(values: ParameterValues): Block | null {
  const reader = new ParameterReader(values);
  const block = readFrame(reader);
  if (reader.hasFault(OUTLINE)) reader.finish();
  return block.outline ? block : null;
}

/** What makes the parameters give this block. An outline that stays is not written again. */
function blockOverrides(block: Block, values: ParameterValues): Override[] {
  const isKept = block.outline?.key === outlinedStand(values)?.outline?.key;
  return frameOverrides(block, "the trees' extent").filter(({ name }) => name !== OUTLINE || !isKept);
}

async function readPasted(
  workbook: OpenWorkbook,
  given?: ImportChoices,
): Promise<{ read: NonNullable<TreePreview["read"]>; choices: ImportChoices }> {
  const list = await openTreeList(workbook.book, workbook.sheets, stage(workbook.session, "Reading the TreeList"));
  if (list.isIncomplete) refuseIncomplete(list.names[0]);
  const choices = given ?? pastedChoices(workbook, list) ?? {};
  const options = { choices, front: "preview" as const, system: systemIn(workbook.values) };
  const table = list.isEmpty
    ? null
    : await inShape(await examineList(list, options), outlinedStand(workbook.values), options);
  if (table && (table.statement.rows > 0 || table.faults.length > 0)) return { choices, read: plainData(table) };
  if (workbook.records.treeList?.unwritten && hasNoRows(list, table))
    throw new InputError(`The TreeList has no rows. Paste your own trees there, or press ${WRITE_NOW}.`);
  throw new InputError("There are no trees yet. Paste your own on a sheet called TreeList, with their headers.");
}

function framesFor(read: TreesRead, values: ParameterValues): Block[] {
  if (read.count === 0) return [];
  if (read.block) return [read.block];
  const [fitted, present] = [frameAround(read), frameIn(values)];
  const { x, y, width, height } = extent(read.trees.x, read.trees.y);
  const holdsAll = !present.outline && contains(present, x, y) && contains(present, x + width, y + height);
  return holdsAll && differingSides(fitted, present).length > 0 ? [fitted, present] : [fitted];
}

/** Reads a file, or with null the TreeList. With `earlier`, it reads the same table again with other choices. */
export const previewTrees = action(
  async (
    session: BookSession,
    file: UserFile | null,
    given?: ImportChoices,
    earlier?: TreePreview,
  ): Promise<TreePreview> => {
    const workbook = await OpenWorkbook.open(session);
    const sheets = earlier?.sheets ?? (file ? await runJob(session, `Opening ${file.name}`, "sheetNames", file) : []);
    const replaces = earlier?.replaces ?? (file !== null && (await holdsUsersWork(workbook)));
    const present = outlinedStand(workbook.values);
    const common = { file, sheets, replaces, hasOutline: present !== null, choices: given ?? {} };
    try {
      const { read, choices } = file
        ? {
            ...common,
            read: await runJob(session, `Reading ${file.name}`, "importFile", {
              file,
              options: { choices: given, front: "preview", system: systemIn(workbook.values) },
              present,
            }),
          }
        : await readPasted(workbook, given);
      // The table of species speaks for those that are in no list.
      const lacking = speciesFaults(read, workbook.values, { front: "preview" }).filter(({ parameter }) => !parameter);
      return {
        ...common,
        choices,
        read: {
          ...read,
          statement: withSpecies(read, workbook.values),
          warnings: [...read.warnings, ...lacking.map(({ message }) => message)],
        },
        faults: read.faults,
        frames: framesFor(read, workbook.values),
        species: remainingSpecies(read.speciesCodes, workbook.values),
      };
    } catch (error) {
      // Another sheet may be readable.
      if (sheets.length < 2) throw error;
      return { ...common, read: null, faults: faultsIn(error), frames: [], species: [] };
    }
  },
);

/** Puts a file's trees on the TreeList, or keeps the choices for those that were pasted there. It gives what was read. */
export const importTrees = action(
  async (
    session: BookSession,
    preview: TreePreview,
    { frame: chosen, species }: Confirmation = { frame: preview.frames[0], species: preview.species },
  ): Promise<{ current: CurrentStand; lines: string[] }> => {
    const { file, choices, read } = settled(preview);
    if (!read?.count) throw new InputError("No tree is left to import. Keep other rows.");
    const workbook = await openForSteps(session);
    const { records } = workbook;
    const overrides = [
      ...blockOverrides(chosen, workbook.values),
      ...projectedOverrides(read.statement, workbook.values),
      ...speciesOverrides(species, workbook.values),
    ];
    const values = withOverrides(workbook.values, overrides);
    // The outline as later steps will read it from its cells.
    const frame = outlinedStand(values) ?? chosen;
    const setCells = await settingBlock(
      workbook,
      overrides.filter(({ name, value }) => value !== workbook.values[name].values[0]?.[0]),
    );
    const { count, speciesCodes, trees } = read;
    const stand = {
      frame,
      count,
      speciesCodes,
      trees: { ...trees, number: trees.number ?? trees.x.map((_, tree) => tree + 1) },
    };
    const statement = withSpecies(read, values);
    const lines = [`${describeTrees(stand)}.`, ...describeStatement(statement)];
    const headline = `${file ? `${file.name}: ` : ""}${lines.slice(0, 2).join(" ")}`;
    const record = makeRecord({ step: file ? IMPORT_TREES : USE_PASTED, used: {}, needs: {}, headline });
    const alongside = async (): Promise<void> => {
      lines.push(...(await setCells()));
      const parameters = { file: file?.name, choices, read: statement };
      await workbook.log({ action: record.step, result: headline, parameters });
    };

    if (file) {
      const replacement = { stand, seed: null, record, origin: `Imported from ${file.name}`, alongside };
      await replaceTrees(workbook, async () => replacement, preview.replaces);
    } else {
      workbook.requireWritable([]);
      if (standDigest({ ...(await readPasted(workbook, choices)).read, frame }) !== standDigest(stand))
        throw new InputError("The TreeList has changed since the preview. Cancel it, and start again.");
      await alongside();
      records.pasted = { headers: read.sample.headers, choices: { ...choices, shape: undefined, radius: undefined } };
      const list = records.treeList;
      if (list && !isGroundOf(list, frame)) records.treeList = { ...list, ...groundRecord(frame), seed: null };
      noteTrees(records, { stand, digest: standDigest(stand) });
      // These trees are the user's now, whatever parameters grew them.
      const statuses = { [TREE_LIST_STATUS]: `${lines[0]} They are used as they stand.` };
      const others = records.results.filter(({ step }) => step !== CREATE_STAND);
      records.results = withRecord(others, { ...record, statuses });
      await workbook.saveRecords();
    }
    const unsettled = speciesFaults(read, values, {}).flatMap(({ parameter, message }) =>
      parameter ? [`Before a survey: ${message}`] : [],
    );
    const warnings = [...read.warnings, ...emptyGroundWarnings(read, frame, { front: "preview" }), ...unsettled];
    return { current: { stand, digest: standDigest(stand), seed: null, statement, warnings }, lines };
  },
);
