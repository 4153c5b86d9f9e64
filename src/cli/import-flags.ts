import type { Command } from "commander";
import { InputError, refuserAt } from "../faults";
import type { ImportChoices, ImportOptions } from "../files/tables/choices";
import { RADIUS } from "../files/tables/stand-shape";
import { amount } from "../parameters/definition";
import { readField, splitCodes } from "../parameters/field";
import { quoted } from "../wording";

export interface ImportFlags {
  column?: string[];
  unit?: string[];
  where?: string[];
  allRows?: boolean;
  species?: string;
  skipUnmapped?: boolean;
  sheet?: string;
  clip?: boolean;
  outlineFromTrees?: boolean;
  circle?: string;
}

/** Gathers the values of an option that may be given more than once. */
export const repeatable = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export function withImportFlags(command: Command): Command {
  return command
    .optionsGroup("Reading your file:")
    .option("--column <meaning=header>", "name a column, as in X=PX; Height= passes one over; repeatable", repeatable)
    .option("--unit <meaning=unit>", "m, dm, cm, mm, ft, in or gon, as in Height=cm; repeatable", repeatable)
    .option("--where <header=values>", "keep the rows with one of these values, as in Plot=1,2; repeatable", repeatable)
    .option("--all-rows", "take every row as a living tree of one stand")
    .option("--species <code>", "the species of trees that have none")
    .option("--skip-unmapped", "leave out rows with no position")
    .option("--sheet <name>", "the sheet to read")
    .option("--clip", "leave out trees beyond the outline")
    .option("--outline-from-trees", "draw the stand's outline round the trees, which cuts away real gaps")
    .option("--circle <radius>", "the trees are a round plot of this radius, in m")
    .optionsGroup("Options:");
}

function pairsOf(flag: string, texts: string[], example: string): [string, string][] {
  return texts.map((text) => {
    const at = text.indexOf("=");
    if (at < 1)
      throw new InputError({
        place: flag,
        message: `${quoted(text)} is not a name and a value. Write it as ${example}.`,
      });
    return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
  });
}

export function valuesKept(flag: string, texts: string[]): Record<string, string[]> {
  const kept = new Map<string, string[]>();
  for (const [header, values] of pairsOf(flag, texts, "Plot=1,2"))
    kept.set(header, [...(kept.get(header) ?? []), ...(values === "" ? ["NA"] : splitCodes(values))]);
  return Object.fromEntries(kept);
}

function shapeOf({ outlineFromTrees, circle }: ImportFlags): ImportChoices {
  if (circle === undefined) return outlineFromTrees ? { shape: "outline" } : {};
  const refuse = refuserAt({ place: "--circle" });
  if (outlineFromTrees) refuse("--outline-from-trees gives the stand another shape. Leave one of them out.");
  const reading = readField(amount(RADIUS.min, RADIUS.max), circle);
  return "problem" in reading ? refuse(`it ${reading.problem}`) : { shape: "circle", radius: Number(reading.value) };
}

/** It has choices only if a flag was given. */
export function importOptions(flags: ImportFlags): ImportOptions {
  const { column, unit, where, allRows, species, skipUnmapped, sheet, clip } = flags;
  const choices: ImportChoices = {
    columns: column && Object.fromEntries(pairsOf("--column", column, "X=PX")),
    units: unit && Object.fromEntries(pairsOf("--unit", unit, "Height=cm")),
    where: where && valuesKept("--where", where),
    ...{ allRows, species, skipUnmapped, sheet, clip },
    ...shapeOf(flags),
  };
  return {
    front: "command",
    choices: Object.values(choices).some((choice) => choice !== undefined) ? choices : undefined,
  };
}
