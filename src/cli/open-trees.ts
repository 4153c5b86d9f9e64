import { fromTable, generated, readTreeList, type CurrentStand } from "../actions/support/current-stand";
import { newStand, readStandPlan } from "../actions/support/new-stand";
import type { Inputs } from "../actions/support/open-workbook";
import type { Session } from "../actions/support/session";
import { speciesFaults, withSpecies } from "../actions/support/species-table";
import { projectedOverrides, systemIn } from "../actions/support/stand-system";
import { sharedCellWarnings } from "../actions/support/stale-inputs";
import type { Block } from "../engine/geometry/frame";
import type { ColumnKey } from "../engine/stand/stand";
import { SURVEY_COLUMNS } from "../engine/surveys/plot";
import { InputError } from "../faults";
import { frameAround } from "../files/tables/framing";
import { headersSeen } from "../files/tables/layout";
import { inShape } from "../files/tables/stand-shape";
import type { TreeTable } from "../files/tables/tree-reader";
import { frameOverrides, readFrame } from "../parameters/landscape-spec";
import { readSystem } from "../parameters/outline-spec";
import { withOverrides } from "../parameters/overrides";
import { ParameterReader } from "../parameters/reader";
import { parameter } from "../parameters/table";
import { examineTreeFile } from "../sheets/results/tree-file";
import { treeListSheets } from "../sheets/results/tree-list";
import { listed } from "../wording";
import { readFile } from "./files";
import { importOptions } from "./import-flags";
import { openInputs } from "./open";
import { SEED_SOURCE, type CommonOptions } from "./options";
import { showProgress } from "./terminal";

function refuseGeneration({ overrides }: Session, list: string): void {
  const idle = new Map(
    overrides
      .filter(({ name, source }) => parameter(name).subject === "stand" && source !== SEED_SOURCE)
      .map(({ name, source }) => [name, source]),
  );
  if (idle.size === 0) return;
  const message = `this shapes a new stand, so it would do nothing to the trees of ${list}. Leave it out, or make a new stand with the run or stand command.`;
  throw new InputError([...idle].map(([name, place]) => ({ parameter: name, place, message })));
}

/** Every fault of the file is given at once, so that a second try can mend them all. */
async function readTreeFile(
  name: string,
  flags: CommonOptions,
  extra: ColumnKey[],
  reader: ParameterReader,
  present: Block | null,
): Promise<TreeTable> {
  showProgress(`Reading ${name}`, 0);
  const options = { ...importOptions(flags), system: systemIn(reader.values) };
  const whole = await examineTreeFile(readFile(name), { ...options, wanted: [...SURVEY_COLUMNS, ...extra] });
  const table = await inShape(whole, present, options);
  const classesSpecies = "Species_Conifers" in reader.used();
  const seen = table.trees.species ? "" : ` ${headersSeen(table.sample.headers)}`;
  const ofSpecies = classesSpecies ? speciesFaults(table, reader.values, options) : [];
  const faults = [
    ...table.faults,
    ...ofSpecies.map((fault) => ({ ...fault, place: name, message: fault.message + seen })),
  ];
  if (faults.length > 0)
    throw new InputError([...faults, ...table.warnings().map((warning) => ({ message: `Warning: ${warning}` }))]);
  return table;
}

interface Opened<Plan> {
  inputs: Inputs;
  current: CurrentStand;
  plan: Plan;
}

async function findTrees<Plan>(
  file: string | undefined,
  options: CommonOptions,
  readPlan: (reader: ParameterReader) => Plan,
  needs: (plan: Plan) => { extra?: ColumnKey[]; newStand?: boolean } = () => ({}),
): Promise<Opened<Plan>> {
  const inputs = await openInputs(file, options);
  const { session, workbook } = inputs;
  const reader = new ParameterReader(inputs.values);
  const [plan, frame] = [readPlan(reader), readFrame(reader)];
  const { extra = [], newStand: wantsNewStand } = needs(plan);

  const given = importOptions(options);
  const shapeFlag = given.choices?.shape && (options.circle === undefined ? "--outline-from-trees" : "--circle");
  const stated = session.overrides.find(({ name }) => parameter(name).subject === "frame");
  if (shapeFlag && options.trees === undefined)
    throw new InputError({
      place: shapeFlag,
      message: "it goes round the trees of a --trees file, which may be the workbook. Give that file too.",
    });
  if (shapeFlag && stated)
    throw new InputError({
      place: shapeFlag,
      message: `the stand is also given by ${stated.source} (${stated.name}). Leave one of them out.`,
    });

  if (options.trees !== undefined) {
    refuseGeneration(session, options.trees);
    const isFitted = !!shapeFlag || (!workbook && !stated);
    // A fault that is found against the example's frame may be none in the trees' own.
    if (!isFitted) reader.finish();
    const table = await readTreeFile(options.trees, options, extra, reader, isFitted ? null : frame);
    const values = withOverrides(inputs.values, [
      ...(isFitted ? frameOverrides(table.block ?? frameAround(table), `the trees of ${options.trees}`) : []),
      ...projectedOverrides(table.statement, inputs.values),
    ]);
    const again = new ParameterReader(values);
    const [ownPlan, ownFrame] = [readPlan(again), readFrame(again)];
    again.finish();
    return {
      inputs: { ...inputs, values },
      plan: ownPlan,
      current: { ...fromTable(table, ownFrame, given), statement: withSpecies(table, values) },
    };
  }

  if (options.sheet !== undefined)
    throw new InputError({ place: "--sheet", message: "it chooses a sheet of the --trees file. Give that file too." });
  if (workbook && !wantsNewStand && treeListSheets(workbook.sheets).length > 0) {
    reader.finish();
    const current = await readTreeList(workbook, frame, extra, given);
    if (current) refuseGeneration(session, "the workbook's TreeList");
    if (current) return { inputs, plan, current };
  }
  if (given.choices)
    throw new InputError("The flags for reading a file would do nothing to a new stand. Give the file with --trees.");
  const standPlan = readStandPlan(reader);
  reader.finish();
  return { inputs, plan, current: generated(await newStand(inputs, standPlan)) };
}

/**
 * The start of any command that works on trees: those of --trees, or else the workbook's TreeList, or else a new stand.
 * `needs` gives the columns wanted beside a survey's, and whether only a new stand will do.
 */
export async function openTrees<Plan>(...call: Parameters<typeof findTrees<Plan>>): Promise<Opened<Plan>> {
  const { inputs, current, plan } = await findTrees(...call);
  const reader = new ParameterReader(inputs.values);
  call[2](reader);
  const system = readSystem(reader);
  reader.finish();
  const used = reader.used();
  // A --params file may serve several commands, but a --set is meant for this one.
  const groups = Object.keys(used).map((name) => name.split("_")[0]);
  const idle = inputs.session.overrides.flatMap(({ name, source }) =>
    source === "--set" &&
    parameter(name).subject === "step" &&
    groups.includes(name.split("_")[0]) &&
    !(name in used) &&
    !name.startsWith("Stand_")
      ? [name]
      : [],
  );
  const warnings = [
    ...current.warnings,
    ...(idle.length > 0 ? [`With the present choices, setting ${listed([...new Set(idle)])} has no effect.`] : []),
    ...(inputs.workbook ? sharedCellWarnings(inputs.workbook, used) : []),
  ];
  return { inputs, plan, current: { ...current, system, warnings } };
}
