import type { Frame } from "../engine/geometry/frame";
import { LIMITS } from "../engine/limits";
import type { RipleyDesign, RipleySpec } from "../engine/spatial/ripley";
import { grouped, plain } from "../wording";
import type { ParameterReader } from "./reader";

export function readRipleyDesign(reader: ParameterReader): RipleyDesign {
  const kind = reader.text("Ripley_Design");
  if (kind === "Whole Stand") return { kind };
  const [plots, radius] = [reader.number("Ripley_Plots"), reader.number("Ripley_Radius")];
  if (kind === "Random") return { kind, plots, radius };
  const across = reader.number("Ripley_PlotsX");
  if (plots % across > 0)
    reader.fault(
      "Ripley_PlotsX",
      `${plots} plots cannot be laid out in rows of ${across}. Enter a number that divides into Ripley_Plots.`,
    );
  return { kind: "Grid", plots, across, radius };
}

export function readRipleySpec(reader: ParameterReader): RipleySpec {
  const design = readRipleyDesign(reader);
  const [greatest, step] = [reader.number("Ripley_MaxDistance"), reader.number("Ripley_Step")];
  const steps = Math.floor(greatest / step + 1e-9);
  if (steps < 1) reader.fault("Ripley_Step", `it is more than the Ripley_MaxDistance of ${plain(greatest)}. Lower it.`);
  if (steps > LIMITS.ripleySteps)
    reader.fault(
      "Ripley_Step",
      `it gives ${grouped(steps)} distances, and the limit is ${grouped(LIMITS.ripleySteps)}. Raise it.`,
    );
  return {
    design,
    distances: { step, steps },
    species: reader.codes("Ripley_Species"),
    simulations: reader.number("Ripley_Simulations"),
  };
}

export const MAP_LIMITS = ["Map_MinX", "Map_MaxX", "Map_MinY", "Map_MaxY"];

/** The ground that the stem map shows. */
export function readMapGround(reader: ParameterReader, frame: Frame): Frame {
  const side = (axis: string, start: number, size: number): [number, number] => {
    const [min, max] = [reader.optional(`Map_Min${axis}`), reader.optional(`Map_Max${axis}`)];
    const [from, to] = [min ?? start, max ?? start + size];
    if (from >= to || from >= start + size || to <= start) {
      const name = `Map_${min === null || to <= start ? "Max" : "Min"}${axis}`;
      reader.fault(
        name,
        `${axis} from ${from} to ${to} shows none of the stand, which runs from ${start} to ${start + size}. Change the limits, or clear them.`,
      );
    }
    return [from, to - from];
  };
  const [[x, width], [y, height]] = [side("X", frame.x, frame.width), side("Y", frame.y, frame.height)];
  return { x, y, width, height };
}
