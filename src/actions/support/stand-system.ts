import type { Statement } from "../../files/tables/statement";
import { readSystem, systemOverrides, type CoordinateSystem } from "../../parameters/outline-spec";
import type { Override } from "../../parameters/overrides";
import { ParameterReader } from "../../parameters/reader";
import type { ParameterValues } from "../../parameters/values";

/** The stand's coordinate system. A bad cell is refused, or degrees would go to another system in silence. */
export function systemIn(values: ParameterValues): CoordinateSystem | null {
  const reader = new ParameterReader(values);
  const system = readSystem(reader);
  reader.finish();
  return system;
}

/** A stand with no system takes the one to which its trees or plots were projected. */
export function projectedOverrides({ projected }: Statement, values: ParameterValues): Override[] {
  return projected && systemIn(values) === null ? systemOverrides(projected.system, "the file's UTM zone") : [];
}
