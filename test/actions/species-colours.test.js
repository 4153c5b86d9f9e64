import { channels } from "../../src/figures/colours";
import { speciesColour } from "../../src/figures/species-colours";
import { classifyTrees } from "../../src/figures/tree-classes";

const rulesOf = (lists) => ({ lists: { Conifer: [], Broadleaf: [], Ignored: [], ...lists }, unlisted: null });
const colourOf = (species, lists) => speciesColour(species, rulesOf(lists));

/** Normal sight, then Machado, Oliveira and Fernandes's (2009) protanopia, deuteranopia and tritanopia, to 3 places. */
const SIGHTS = [
  [1, 0, 0, 0, 1, 0, 0, 0, 1],
  [0.152, 1.053, -0.205, 0.115, 0.786, 0.099, -0.004, -0.048, 1.052],
  [0.367, 0.861, -0.228, 0.28, 0.673, 0.047, -0.012, 0.043, 0.969],
  [1.256, -0.077, -0.179, -0.078, 0.931, 0.148, 0.005, 0.691, 0.304],
];
const TO_XYZ = [0.4339, 0.3762, 0.1899, 0.2126, 0.7152, 0.0722, 0.0177, 0.1095, 0.8728];
const times = (matrix, [a, b, c]) =>
  [0, 3, 6].map((i) => Math.min(1, Math.max(0, matrix[i] * a + matrix[i + 1] * b + matrix[i + 2] * c)));

function lab(colour, sight) {
  const linear = channels(colour).map((v) => (v <= 10 ? v / 3294.6 : ((v / 255 + 0.055) / 1.055) ** 2.4));
  const [x, y, z] = times(TO_XYZ, times(sight, linear)).map((v) => (v > 0.008856 ? v ** (1 / 3) : 7.787 * v + 4 / 29));
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

/** The least CIE76 difference that any of the sights finds. About 2 is just noticeable. */
const apart = (one, other) =>
  Math.min(...SIGHTS.map((sight) => Math.hypot(...lab(one, sight).map((v, i) => v - lab(other, sight)[i]))));

test("a species has one colour, whatever it is called and whatever grows with it", () => {
  const colours = (...speciesCodes) => {
    const stand = { count: speciesCodes.length, speciesCodes, trees: { species: speciesCodes.map((_, i) => i) } };
    const { legend, classOf } = classifyTrees(stand, "Species", rulesOf());
    return [...classOf].map((index) => legend[index].colour);
  };
  const [spruce, aspen, yew] = colours("SW", "AT", "Pacific yew");
  expect(new Set([spruce, aspen, yew]).size).toBe(3);
  expect(colours("AC", "PACIFIC YEW", "BL", "Aw", "sw").slice(1)).toEqual([yew, colourOf("BL"), aspen, spruce]);
  expect(colours("Picea glauca", "Épinette blanche", "94", "PIGL")).toEqual(Array(4).fill(spruce));
  expect(colours("Trembling aspen", "Populus tremuloides Michx.", "746")).toEqual(Array(3).fill(aspen));
});

test("any conifer is far from any broadleaf, for colour-blind readers too", () => {
  const own = (prefix) => Array.from({ length: 30 }, (_, i) => prefix + i);
  const lists = {
    Conifer: [..."SW SX SE SB SS PL PJ PW PY FD BL BA FB LT LW CW HW".split(" "), ...own("C")],
    Broadleaf: [..."AT AC EP DR MB oak beech willow".split(" "), ...own("B")],
  };
  const [conifers, broadleaves] = Object.values(lists).map((codes) => codes.map((code) => colourOf(code, lists)));
  expect(Math.min(...conifers.flatMap((one) => broadleaves.map((other) => apart(one, other))))).toBeGreaterThan(20);
  // BA is amabilis fir in British Columbia, and black ash elsewhere.
  const [red, , blue] = channels(colourOf("BA", { Broadleaf: ["BA"] }));
  expect(red).toBeGreaterThan(blue);
});

test.each(["SW PL FD SX BL SB FB", "AT AC EP DR MB"])("%s are distinct within their family", (codes) => {
  const colours = codes.split(" ").map((code) => colourOf(code));
  const gaps = colours.flatMap((one, i) => colours.slice(0, i).map((other) => apart(one, other)));
  expect(Math.min(...gaps)).toBeGreaterThan(14);
});
