import { digestOf } from "../../engine/digest";
import { drawNodes, type Nodes } from "../../engine/landscape/nodes";
import type { LandscapeSpec } from "../../engine/landscape/spec";
import { EVERY_COLUMN } from "../../engine/stand/columns";
import type { Stand } from "../../engine/stand/stand";
import { SURVEY_COLUMNS } from "../../engine/surveys/plot";
import { InputError } from "../../faults";
import { loggedOverrides, withOverrides } from "../../parameters/overrides";
import { readChecked } from "../../parameters/reader";
import { readStandSpec } from "../../parameters/stand-spec";
import { OUTLINE, WRITE_TREES } from "../../parameters/table/block";
import { exampleValues } from "../../parameters/values";
import type { Unwritten } from "../../sheets/records";
import { NODES_SHEET } from "../../sheets/results/nodes-sheet";
import { matchesRecord, WRITE_NOW } from "../../sheets/results/tree-list";
import { grouped } from "../../wording";
import { storedNodes, type GrownStand } from "./new-stand";
import type { OpenWorkbook } from "./open-workbook";
import { digestColumns, runJob } from "./session";

/** From here on, writing takes longer than all else that a stand needs, and makes a workbook slow to open. */
const LONG_LIST = 100_000;

const OTHER_TREES = `The seed gives other trees here than it did when this stand was made. Browsers, and Excel for Windows and Mac, can round differently. These trees fit the same parameters, but results from the first ones are out of date. To share exactly those, press ${WRITE_NOW} where the stand was made.`;

/** Whether a new stand's rows are to be left out, though its parameters say to write them. */
export async function askToLeaveOut(
  { session, records }: OpenWorkbook,
  stand: Stand,
  isUpdate = false,
): Promise<boolean> {
  if (stand.count <= LONG_LIST) return false;
  if (isUpdate && records.treeList?.unwritten) return true;
  const answer = await session.ask({
    topic: "leave out",
    text: `This stand has ${grouped(stand.count)} trees, which make a large, slow workbook. Leave them off the TreeList? Every step works without them, and you can write them later. To leave them out unasked, turn off ${WRITE_TREES} in Stand Creation Parameters.`,
    answers: ["Leave them out", "Write them"],
  });
  return answer === 0;
}

async function nodesOf(workbook: OpenWorkbook, { nodeSeed }: Unwritten, landscape: LandscapeSpec): Promise<Nodes> {
  if (typeof nodeSeed === "number") return drawNodes(landscape, nodeSeed);
  const nodes = (await storedNodes(workbook))?.nodes;
  if (nodes && digestOf(nodes) === workbook.records.treeList?.layers?.nodesDigest) return nodes;
  throw new InputError({
    place: NODES_SHEET,
    message:
      "these nodes have changed, so the trees that were left out cannot be grown again. Put them back, or create a new stand.",
  });
}

/** The trees that were left out, whatever the forms say now. The caller has checked that the ground is the same. */
export async function growUnwritten(workbook: OpenWorkbook, unwritten: Unwritten): Promise<GrownStand> {
  const { session, records } = workbook;
  const overrides = loggedOverrides(unwritten.parameters, "the stand");
  const values = withOverrides({ ...exampleValues(), [OUTLINE]: workbook.values[OUTLINE] }, overrides);
  const { spec, seed } = readChecked(values, (it) => ({ spec: readStandSpec(it), seed: it.seed("Stand_Seed") }));
  const nodes = await nodesOf(workbook, unwritten, spec.landscape);
  const shown = session.shownStand;
  const stand =
    shown && matchesRecord(shown, records.treeList, EVERY_COLUMN)
      ? { ...shown, frame: spec.landscape.frame }
      : (await runJob(session, "Growing the stand again", "generate", { spec, seed, nodes })).stand;
  await digestColumns(stand);
  const warnings = matchesRecord(stand, records.treeList, SURVEY_COLUMNS) ? [] : [OTHER_TREES];
  return { stand, seed, warnings, landscape: spec.landscape, nodes };
}
