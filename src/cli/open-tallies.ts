import type { Command } from "commander";
import type { Inputs } from "../actions/support/open-workbook";
import { projectedOverrides, systemIn } from "../actions/support/stand-system";
import { LIMITS } from "../engine/limits";
import { InputError } from "../faults";
import { fileSource } from "../files/tables/file-source";
import { tallyHeaderTest } from "../files/tables/tally-headings";
import { examineTallies, type TalliesRead } from "../files/tables/tally-reader";
import { settled } from "../files/tables/tree-reader";
import { splitCodes } from "../parameters/field";
import { withOverrides } from "../parameters/overrides";
import { readChecked } from "../parameters/reader";
import { readSpeciesRules } from "../parameters/survey-spec";
import { readFile } from "./files";
import { importOptions } from "./import-flags";
import { openInputs } from "./open";
import { wholeOption, type CommonOptions } from "./options";

export interface TallyFlags extends CommonOptions {
  tallies?: string;
  plotCount?: string;
  preferred?: string;
}

export function withTallyFlags(command: Command): Command {
  return command
    .option("--tallies <file>", "real plots: a row a plot and a column a species, or rows of Plot, Species and Count")
    .option("--plot-count <n>", "the plots in all, where the tallies leave out empty ones")
    .option("--preferred <species>", "the preferred species in tallies of well-spaced trees, as in SW,PL");
}

function refuseFlags(options: object, keys: string[], message: string): void {
  const given = Object.entries(options).filter(([key, value]) => keys.includes(key) && value !== undefined);
  if (given.length > 0)
    throw new InputError(given.map(([key]) => ({ place: `--${key.replace(/[A-Z]/g, "-$&").toLowerCase()}`, message })));
}

/** For a command that was given no tallies. */
export function refuseTallyFlags(options: TallyFlags): void {
  refuseFlags(options, ["plotCount", "preferred"], "it describes a --tallies file. Give that file too.");
}

/** The parameters, and the tallies of --tallies as the import flags say to read them. */
export async function openTallies(
  book: string | undefined,
  options: TallyFlags & { tallies: string },
): Promise<{ inputs: Inputs; tallies: TalliesRead; preferred?: string[] }> {
  refuseFlags(
    options,
    ["trees", "plots", "plotsOut", "skipUnmapped", "clip", "outlineFromTrees", "circle"],
    "it is for mapped trees, and does nothing with --tallies. Leave one of them out.",
  );
  const inputs = await openInputs(book, options);
  const rules = readChecked(inputs.values, readSpeciesRules);
  const { front, choices } = importOptions(options);
  const plotCount =
    options.plotCount === undefined ? undefined : wholeOption("--plot-count", options.plotCount, 1, LIMITS.plots);
  const reading = { front, choices: { ...choices, plotCount }, rules, system: systemIn(inputs.values) };
  const source = await fileSource(readFile(options.tallies), tallyHeaderTest(rules), reading);
  const tallies = settled(await examineTallies(source, reading));
  const values = withOverrides(inputs.values, projectedOverrides(tallies.statement, inputs.values));
  const preferred = options.preferred === undefined ? undefined : splitCodes(options.preferred);
  return { inputs: { ...inputs, values }, tallies, preferred };
}
