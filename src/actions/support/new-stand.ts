import { digestOf } from "../../engine/digest";
import { drawNodes, type Nodes } from "../../engine/landscape/nodes";
import type { LandscapeSpec } from "../../engine/landscape/spec";
import type { GeneratedStand, StandOrder } from "../../engine/stand/generate";
import type { Stand } from "../../engine/stand/stand";
import { InputError } from "../../faults";
import { isDescriptionPending } from "../../parameters/description";
import { idleInputs } from "../../parameters/idle-inputs";
import { nodeSettings } from "../../parameters/landscape-spec";
import { ParameterReader, whereIs } from "../../parameters/reader";
import { readStandSpec } from "../../parameters/stand-spec";
import { DESCRIBED_TREES } from "../../parameters/table/describe";
import type { ParameterValues } from "../../parameters/values";
import type { Records } from "../../sheets/records";
import { NODES_SHEET, readNodes } from "../../sheets/results/nodes-sheet";
import { locatingFaults } from "./locate-faults";
import { OpenWorkbook, type Inputs } from "./open-workbook";
import { runJob } from "./session";

export interface StoredNodes extends NonNullable<Records["nodes"]> {
  nodes: Nodes;
}

const NO_STORED_NODES = "Stand_UseExistingNodes is 1, but no nodes were stored, so new ones were drawn.";

export async function storedNodes(
  workbook: Pick<OpenWorkbook, "book" | "sheets" | "records"> | undefined,
): Promise<StoredNodes | null> {
  const sheet = workbook?.sheets.find(NODES_SHEET);
  const record = workbook?.records.nodes;
  const nodes = workbook && sheet && record ? await readNodes(workbook.book, sheet) : null;
  return nodes && record ? { ...record, nodes } : null;
}

function checkNodesSuit(
  { settings }: Pick<StoredNodes, "settings">,
  landscape: LandscapeSpec,
  values: ParameterValues,
): void {
  const changed = Object.entries(nodeSettings(landscape)).filter(([name, value]) => settings[name] !== value);
  if (changed.length === 0) return;
  throw new InputError(
    changed.map(([name]) => ({
      parameter: name,
      ...whereIs(values, name),
      message: `this has changed since the stored nodes were drawn${typeof settings[name] === "number" ? `, when it was ${settings[name]}` : ""}. Put it back, or set Stand_UseExistingNodes to 0.`,
    })),
  );
}

export interface StandPlan extends StandOrder {
  useExistingNodes: boolean;
}

const NOT_APPLIED =
  "this description has not been applied, so the stand would not follow it. Apply it in the pane or with survey-sim describe, or clear it.";

/** Notes any faults in the reader, for the caller to report along with its own. */
export function readStandPlan(reader: ParameterReader): StandPlan {
  if (isDescriptionPending(reader.values)) reader.fault(DESCRIBED_TREES, NOT_APPLIED);
  return {
    spec: readStandSpec(reader),
    seed: reader.seed("Stand_Seed"),
    useExistingNodes: reader.flag("Stand_UseExistingNodes"),
  };
}

/** A function is not told its parameters' cells, and a batch must give the same rows from either. */
const withoutCells = (values: ParameterValues): ParameterValues =>
  Object.fromEntries(Object.entries(values).map(([name, given]) => [name, { ...given, area: undefined }]));

/** `stored` are the nodes of the Nodes sheet, if it has any. */
export function orderFor(
  { spec, seed, useExistingNodes }: StandPlan,
  stored: StoredNodes | null,
  values: ParameterValues,
  namesCells = true,
): { order: StandOrder; warnings: string[] } {
  const warnings = idleInputs(spec, namesCells ? values : withoutCells(values));
  if (!useExistingNodes || !stored)
    return { order: { spec, seed }, warnings: useExistingNodes ? [NO_STORED_NODES, ...warnings] : warnings };
  checkNodesSuit(stored, spec.landscape, values);
  return { order: { spec, seed, nodes: stored.nodes }, warnings };
}

export interface NewStand extends GeneratedStand {
  seed: number;
  landscape: LandscapeSpec;
  /** The seed that the nodes were drawn with, or "edited". */
  nodeSeed: number | string;
  /** Whether the nodes came from the Nodes sheet. */
  keptNodes: boolean;
}

/** What a step needs of a stand that was grown, for the first time or again. */
export type GrownStand = Pick<NewStand, "seed" | "warnings" | "landscape" | "nodes"> & { stand: Stand };

/** Generates a stand in memory. `nodeSeed` draws the nodes of an earlier stand again, in place of any that are stored. */
export async function newStand(
  { session, values, workbook }: Inputs,
  plan: StandPlan,
  nodeSeed?: number,
): Promise<NewStand> {
  const { spec, seed } = plan;
  const useExistingNodes = plan.useExistingNodes && nodeSeed === undefined;
  const stored = useExistingNodes ? await storedNodes(workbook) : null;
  const { order, warnings } = orderFor({ spec, seed, useExistingNodes }, stored, values);
  if (nodeSeed !== undefined) order.nodes = drawNodes(spec.landscape, nodeSeed);
  const made = await locatingFaults(runJob(session, "Growing the stand", "generate", order), values);
  return {
    ...made,
    seed,
    landscape: spec.landscape,
    nodeSeed: !stored ? (nodeSeed ?? seed) : digestOf(stored.nodes) === stored.digest ? stored.seed : "edited",
    keptNodes: stored !== null,
    warnings: [...warnings, ...made.warnings],
  };
}
