import type { Block } from "../../engine/geometry/frame";
import type { Statement } from "../../files/tables/statement";
import { frameOverrides } from "../../parameters/landscape-spec";
import { readSystem, systemOverrides, type CoordinateSystem } from "../../parameters/outline-spec";
import type { Override } from "../../parameters/overrides";
import { readChecked } from "../../parameters/reader";
import type { ParameterValues } from "../../parameters/values";

/** The stand's coordinate system. A bad cell is refused, or degrees would go to another system in silence. */
export const systemIn = (values: ParameterValues): CoordinateSystem | null => readChecked(values, readSystem);

/** What makes the parameters give this block, in this system. */
export function groundOverrides(block: Block, system: CoordinateSystem | null, source: string): Override[] {
  return [...systemOverrides(system, source), ...frameOverrides(block, source)];
}

/** A stand with no system takes the one to which its trees or plots were projected. */
export function projectedOverrides({ projected }: Statement, values: ParameterValues): Override[] {
  return projected && systemIn(values) === null ? systemOverrides(projected.system, "the file's UTM zone") : [];
}
