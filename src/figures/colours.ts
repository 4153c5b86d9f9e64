/** Okabe and Ito's colours, then Paul Tol's, which people with any common colour blindness can tell apart. */
const CLASS_COLOURS = [
  "#D55E00",
  "#E69F00",
  "#009E73",
  "#0072B2",
  "#CC79A7",
  "#56B4E9",
  "#000000",
  "#999933",
  "#882255",
  "#332288",
  "#44AA99",
  "#777777",
];

export const MOST_CLASSES = 20;

export function classColour(index: number): string {
  return CLASS_COLOURS[index % CLASS_COLOURS.length];
}

/** Viridis, from the light upland core to the dark lowland core. */
export const TERRAIN_COLOURS = ["#D8C81A", "#7AD151", "#22A884", "#2A788E", "#414487", "#440154"];

export const MAIN_COLOUR = "#0072B2";
export const SECOND_COLOUR = "#D55E00";
export const GUIDE_COLOUR = "#8A8A8A";

export function channels(colour: string): [number, number, number] {
  const value = parseInt(colour.slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}
