import type { Evaluation } from "../../engine/experiments/evaluation";
import { shown } from "../../wording";
import type { LegendEntry } from "../parts/save-picture";
import { shadeOf, type Shade } from "./shading";

/** Orange is low and purple is high, which colour-blind readers can tell apart. */
const COLOURS = ["#c9610a", "#f1a340", "#fee0b6", "#e4e5f1", "#b2abd2"];

export interface MeasureShade {
  name: string;
  shade: Shade;
  legend: LegendEntry[];
}

/** With a minimum to reach, all the ground under it is orange. Otherwise the classes are of equal width. */
function breaksFor({ map, focus: { minimum } }: Evaluation): number[] {
  if (minimum) return [0.5, 0.75, 1, 1.2].map((share) => share * minimum);
  const sorted = map.values.filter((value) => !Number.isNaN(value)).sort();
  const [low, high] = [0.005, 0.995].map((share) => sorted[Math.floor(share * sorted.length)]);
  return high > low ? [1, 2, 3, 4].map((i) => low + ((high - low) * i) / COLOURS.length) : [];
}

export function measureShade(evaluation: Evaluation): MeasureShade {
  const { map, focus } = evaluation;
  const breaks = breaksFor(evaluation);
  const colours = COLOURS.slice(-1 - breaks.length);
  const text = breaks.map((value) => shown(value, focus.format === "0.0%" ? "0%" : focus.format));
  const labelOf = (i: number): string => {
    if (breaks.length === 0) return "Much the same everywhere";
    if (i === 0) return `Under ${text[0]}`;
    return i === breaks.length ? `${text[i - 1]} or more` : `${text[i - 1]} to ${text[i]}`;
  };
  // The map's values have seven digits.
  const classAt = (cell: number): number =>
    Number.isNaN(map.values[cell]) ? -1 : breaks.filter((edge) => map.values[cell] >= Math.fround(edge)).length;
  const legend = colours.map((colour, i): LegendEntry => ({ label: labelOf(i), colour, shape: "square" }));
  return { name: `True ${focus.label}`, shade: shadeOf(map, legend, classAt), legend };
}
