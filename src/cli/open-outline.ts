import { blockValues } from "../actions/support/new-block";
import { groundOverrides, systemIn } from "../actions/support/stand-system";
import { InputError } from "../faults";
import { inlineRunner } from "../jobs/inline-runner";
import { frameIn } from "../parameters/landscape-spec";
import type { Override } from "../parameters/overrides";
import type { ParameterValues } from "../parameters/values";
import { listed } from "../wording";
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
  const present = await values();
  const system = systemIn(present);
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
  const earlier = frameIn(present).outline;
  const lent = earlier && earlier.key !== read.block.outline?.key ? blockValues(present) : [];
  const note = `The ${listed(lent)} that went with the earlier outline still apply. Clear them with --set, if this is another block.`;
  warn([...read.warnings, ...(lent.length > 0 ? [note] : [])]);
  return groundOverrides(read.block, read.system, outline);
}
