import { CREATE_STAND, standStep } from "../actions/stand-step";
import { changesTo, describeChanges, type Change } from "../actions/steps/changes";
import { lookAtSources } from "../actions/steps/sources";
import { readStep, type StepInputs, type StepReading } from "../actions/steps/step";
import { fromTable, generated, readTreeList, type CurrentStand } from "../actions/support/current-stand";
import { newStand, readStandPlan, type NewStand } from "../actions/support/new-stand";
import { OpenWorkbook, type Inputs } from "../actions/support/open-workbook";
import { holdsUsersWork } from "../actions/support/users-trees";
import type { Session } from "../actions/support/session";
import { sharedCellWarnings } from "../actions/support/shared-cells";
import { speciesFaults, withSpecies } from "../actions/support/species-table";
import { projectedOverrides, systemIn } from "../actions/support/stand-system";
import type { Block } from "../engine/geometry/frame";
import type { ColumnKey } from "../engine/stand/columns";
import { SURVEY_COLUMNS } from "../engine/surveys/plot";
import { InputError } from "../faults";
import { frameAround } from "../files/tables/framing";
import { headersSeen } from "../files/tables/layout";
import { inShape } from "../files/tables/stand-shape";
import type { TreeTable } from "../files/tables/tree-reader";
import { nameInKey } from "../parameters/fingerprints";
import { frameOverrides } from "../parameters/landscape-spec";
import { readSystem } from "../parameters/outline-spec";
import { withOverrides } from "../parameters/overrides";
import { ParameterReader } from "../parameters/reader";
import { parameter } from "../parameters/table";
import type { ParameterValues } from "../parameters/values";
import { examineTreeFile } from "../sheets/results/tree-file";
import { treeListSheets } from "../sheets/results/tree-list";
import { listed } from "../wording";
import { readFile } from "./files";
import { importOptions } from "./import-flags";
import { openInputs } from "./open";
import { SEED_SOURCE, type CommonOptions } from "./options";
import { showProgress } from "./terminal";

function refuseGeneration({ overrides }: Session, list: string): void {
  const ofStand = overrides.filter(({ name }) => ["description", "stand"].includes(parameter(name).subject));
  const idle = new Map(
    ofStand.filter(({ source }) => source !== SEED_SOURCE).map(({ name, source }) => [name, source]),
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

interface Opened<Spec> {
  inputs: StepInputs & { current: CurrentStand };
  spec: Spec;
  reader: ParameterReader;
  /** Whether the trees are those on the workbook's TreeList. */
  isListed: boolean;
}

/** A new stand from the parameters, with its coordinate system. */
export async function standFromParameters(inputs: Inputs): Promise<NewStand & Pick<CurrentStand, "system">> {
  const reader = new ParameterReader(inputs.values);
  const plan = readStandPlan(reader);
  const system = readSystem(reader);
  reader.finish();
  return { ...(await newStand(inputs, plan)), system };
}

/** The stand that the parameters and the TreeList's seed now give. */
async function grownAgain(workbook: OpenWorkbook, changes: Change[]): Promise<CurrentStand> {
  const why = describeChanges(changes);
  // Here --seed is for the plots, and not for the stand.
  const values = { ...workbook.values, Stand_Seed: workbook.cells.Stand_Seed };
  const { spec, reader } = readStep(standStep, { values }, workbook.latest(CREATE_STAND));
  reader.finish();
  if (await holdsUsersWork(workbook))
    throw new InputError(
      `The TreeList was edited, and is out of date too. ${why} Make a new stand with the run command, or give the workbook as --trees to use the list as it stands.`,
    );
  const current = generated(await newStand(workbook, spec));
  const warning = `The TreeList is out of date, so its stand was grown again. ${why}`;
  return { ...current, warnings: [warning, ...current.warnings] };
}

async function findTrees<Spec>(
  inputs: Inputs,
  options: CommonOptions,
  step: StepReading<Spec>,
  wantsNewStand: (spec: Spec) => boolean,
): Promise<{ values?: ParameterValues; current: CurrentStand; isListed?: boolean }> {
  const { session, workbook } = inputs;
  const { spec, frame, reader } = readStep(step, inputs);
  const extra = step.columns?.(spec) ?? [];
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
    const own = readStep(step, { values });
    own.reader.finish();
    return { values, current: { ...fromTable(table, own.frame, given), statement: withSpecies(table, values) } };
  }
  if (options.sheet !== undefined)
    throw new InputError({ place: "--sheet", message: "it chooses a sheet of the --trees file. Give that file too." });
  if (workbook && !wantsNewStand(spec) && treeListSheets(workbook.sheets).length > 0) {
    reader.finish();
    const changes = changesTo(await lookAtSources(workbook), standStep);
    const current =
      changes.length > 0 ? await grownAgain(workbook, changes) : await readTreeList(workbook, frame, extra, given);
    if (current) refuseGeneration(session, "the workbook's TreeList");
    if (current) return { current, isListed: changes.length === 0 };
  }
  if (given.choices)
    throw new InputError("The flags for reading a file would do nothing to a new stand. Give the file with --trees.");
  const standPlan = readStandPlan(reader);
  reader.finish();
  return { current: generated(await newStand(inputs, standPlan)) };
}

/** A --params file may serve several commands, but a --set is meant for this one. */
function idleSettings({ overrides }: Session, used: object): string[] {
  const subjects = Object.keys(used).map((key) => parameter(nameInKey(key)).subject);
  const idle = overrides.filter(({ name, source }) => {
    const { subject } = parameter(name);
    const isOfStep = subjects.includes(subject) && !["frame", "block", "stand"].includes(subject);
    return source === "--set" && isOfStep && !(name in used);
  });
  const names = [...new Set(idle.map(({ name }) => name))];
  return names.length > 0 ? [`With the present choices, setting ${listed(names)} has no effect.`] : [];
}

/** The start of any command that works on trees: those of --trees, or else the workbook's TreeList, or else a new stand. */
export async function openTrees<Spec>(
  file: string | undefined,
  options: CommonOptions,
  step: StepReading<Spec>,
  wantsNewStand: (spec: Spec) => boolean = () => false,
): Promise<Opened<Spec>> {
  const opened = await openInputs(file, options);
  const { values = opened.values, current, isListed = false } = await findTrees(opened, options, step, wantsNewStand);
  const { session, workbook } = opened;
  const { spec, reader } = readStep(step, { values, workbook });
  reader.finish();
  const used = reader.used();
  const warnings = [
    ...current.warnings,
    ...idleSettings(session, used),
    ...(workbook ? sharedCellWarnings(workbook, used) : []),
  ];
  const inputs = { session, values, workbook, current: { ...current, system: systemIn(values), warnings } };
  return { inputs, spec, reader, isListed };
}
