import type { SpeciesRules } from "../engine/species/classing";
import type { ColumnKey } from "../engine/stand/columns";
import type { Stand } from "../engine/stand/stand";
import { classColour, GUIDE_COLOUR, MOST_CLASSES, TERRAIN_COLOURS } from "./colours";
import { speciesColour } from "./species-colours";

export const COLOUR_COLUMNS: Record<string, ColumnKey> = {
  Species: "species",
  Cohort: "cohort",
  "Terrain Position": "terrainPosition",
};

const NOT_GIVEN = "Not given";

/** The classes that a map's colours show. */
export interface TreeClasses {
  legend: { label: string; colour: string; trees: number }[];
  /** An index into the legend for each tree. */
  classOf: Uint8Array;
}

/** Classes are in order of name. Past the most that colours can show, the rarest share one. */
export function classifyTrees(stand: Stand, colourBy: string, rules: SpeciesRules): TreeClasses {
  const key = COLOUR_COLUMNS[colourBy];
  const column = stand.trees[key];
  // Small whole numbers index an array, which is several times quicker than a map.
  const SLOTS = 1 << 16;
  const slotOf = (tree: number): number => {
    const value = column ? column[tree] : NaN;
    return value >= 0 && value < SLOTS - 1 && Number.isInteger(value) ? value : SLOTS - 1;
  };
  const counts = new Int32Array(SLOTS);
  for (let tree = 0; tree < stand.count; tree++) counts[slotOf(tree)]++;

  const labelOf = (slot: number): string => {
    if (slot === SLOTS - 1) return NOT_GIVEN;
    if (key === "species") return stand.speciesCodes[slot] || NOT_GIVEN;
    return key === "cohort" ? String(slot) : `Position ${slot}`;
  };
  const groups = new Map<string, { label: string; slots: number[]; trees: number }>();
  counts.forEach((trees, slot) => {
    if (trees === 0) return;
    const label = labelOf(slot);
    const group = groups.get(label.toUpperCase()) ?? { label, slots: [], trees: 0 };
    groups.set(label.toUpperCase(), { ...group, slots: [...group.slots, slot], trees: group.trees + trees });
  });
  const commonest = [...groups.values()].sort((a, b) => b.trees - a.trees);
  const shown = commonest
    .slice(0, MOST_CLASSES)
    .sort((a, b) => (a.label.toUpperCase() < b.label.toUpperCase() ? -1 : 1));
  const colourOf = (label: string, slot: number, index: number): string => {
    if (label === NOT_GIVEN) return GUIDE_COLOUR;
    if (key === "species") return speciesColour(label, rules);
    return key === "cohort" ? classColour(index) : (TERRAIN_COLOURS[slot - 1] ?? GUIDE_COLOUR);
  };
  const legend = shown.map(({ label, slots, trees }, i) => ({ label, trees, colour: colourOf(label, slots[0], i) }));
  const others = commonest.slice(MOST_CLASSES).reduce((sum, { trees }) => sum + trees, 0);
  if (others > 0) legend.push({ label: "Others", trees: others, colour: GUIDE_COLOUR });

  const classBySlot = new Uint8Array(SLOTS).fill(shown.length);
  shown.forEach(({ slots }, index) => slots.forEach((slot) => (classBySlot[slot] = index)));
  const classOf = new Uint8Array(stand.count);
  for (let tree = 0; tree < stand.count; tree++) classOf[tree] = classBySlot[slotOf(tree)];
  return { legend, classOf };
}

/** A fixed number for each tree that looks random, for sampling trees without following the planting grid. */
export function drawOf(tree: number): number {
  let mixed = Math.imul(tree + 1, 0x9e3779b1);
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  return (mixed ^ (mixed >>> 13)) >>> 0;
}
