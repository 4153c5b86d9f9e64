import { InputError } from "../faults";
import { inlineRunner } from "../jobs/inline-runner";
import { frameOverrides } from "../parameters/landscape-spec";
import { readSystem, systemOverrides } from "../parameters/outline-spec";
import type { Override } from "../parameters/overrides";
import { ParameterReader } from "../parameters/reader";
import type { ParameterValues } from "../parameters/values";
import { readFile } from "./files";
import { valuesKept } from "./import-flags";
import type { CommonOptions } from "./options";
import { print, warn } from "./terminal";

/** Says the outline of --outline as the parameters that hold it. */
export async function outlineOverrides(
  options: CommonOptions,
  values: () => Promise<ParameterValues>,
): Promise<Override[]> {
  const { outline, outlineWhere, strata } = options;
  if (outline === undefined) {
    if (outlineWhere === undefined && strata === undefined) return [];
    throw new InputError("--outline-where and --strata choose from a file. Give it with --outline.");
  }
  const reader = new ParameterReader(await values());
  const system = readSystem(reader);
  reader.finish();
  const where = valuesKept("--outline-where", outlineWhere ?? []);
  const read = await inlineRunner.run("importOutline", {
    file: readFile(outline),
    where,
    strata,
    system,
    front: "command",
  });
  if (!read.block) throw new InputError(read.faults);
  if (!options.json) print(...read.lines, "");
  warn(read.warnings);
  return [...systemOverrides(read.system, outline), ...frameOverrides(read.block, outline)];
}
