import type { Command } from "commander";
import { InputError } from "../faults";
import { decodeText } from "../files/tables/decode";
import { whole } from "../parameters/definition";
import { readField } from "../parameters/field";
import { allOrFaults, everySeed, overridesFrom, type Override } from "../parameters/overrides";
import { parseJson, parseSetting } from "../parameters/setting-text";
import { BLOCK_NAME } from "../parameters/table/block";
import { readFile } from "./files";
import { repeatable, withImportFlags, type ImportFlags } from "./import-flags";

export interface CommonOptions extends ImportFlags {
  params?: string;
  set?: string[];
  seed?: string;
  trees?: string;
  plots?: string;
  outline?: string;
  outlineWhere?: string[];
  strata?: string;
  json?: boolean;
  /** From the report's --name. */
  blockName?: string;
}

export const SEED_SOURCE = "--seed";

export function wholeOption(flag: string, given: string | number, min: number, max: number): number {
  const reading = readField(whole(min, max), given);
  if ("problem" in reading) throw new InputError({ place: flag, message: `it ${reading.problem}` });
  return Number(reading.value);
}

export function withParameterOptions(command: Command): Command {
  return command
    .option("--params <file>", "a JSON object of parameter names and values")
    .option(
      "--set <name=value>",
      "set a parameter, such as Stand_MaxX=100 or Natural_Density[201]=2400, or add to a list with +=; repeatable",
      repeatable,
    )
    .option("--seed <n>", "set every seed")
    .option(
      "--outline <file>",
      "the block: GeoJSON, KML, KMZ, a zipped shapefile, a GeoPackage, GPX, or a table of corners",
    )
    .option("--outline-where <field=values>", "keep the features with one of these values; repeatable", repeatable)
    .option("--strata <field>", "the field that names each feature's stratum");
}

/** A command that takes a workbook's parameters, or else the example's. */
export function bookCommand(program: Command, name: string, description: string): Command {
  return withParameterOptions(
    program
      .command(name)
      .description(description)
      .argument("[book]", "a workbook of parameters (default: the example's)"),
  );
}

/** A command that works on trees: a file's, the workbook's TreeList, or a new stand's. */
export function treesCommand(program: Command, name: string, description: string): Command {
  const command = bookCommand(program, name, description).option(
    "--trees <file>",
    "trees in a CSV, TSV or .xlsx file (default: the workbook's TreeList, or else a new stand)",
  );
  return withImportFlags(command);
}

/** Later ones win: the file, then --seed, then each --set. */
export function overridesOf({ params, set = [], seed, blockName }: CommonOptions): Override[] {
  const fromFile = (file: string): Override[] =>
    overridesFrom(parseJson(decodeText(readFile(file).bytes, file), file), file);
  return allOrFaults([
    () => (params === undefined ? [] : fromFile(params)),
    () => (seed === undefined ? [] : everySeed(seed, SEED_SOURCE)),
    ...set.map((text) => () => [parseSetting(text, "--set")]),
    () => (blockName?.trim() ? [{ name: BLOCK_NAME, value: blockName, source: "--name" }] : []),
  ]).flat();
}
