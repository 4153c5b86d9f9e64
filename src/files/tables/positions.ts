import { cellText, type CellValue } from "../../cells/cell";
import { boundsOf } from "../../engine/geometry/frame";
import { heading, matches, simplified, splitUnit, type Heading, type Match } from "./headers";

export type PositionKey = "x" | "y" | "azimuth" | "distance" | "longitude" | "latitude";

/** The ways to give a position, best first. */
export const POSITION_PAIRS: [PositionKey, PositionKey][] = [
  ["x", "y"],
  ["azimuth", "distance"],
  ["longitude", "latitude"],
];

/** Names for X and Y that go together, from the most global to the most local. A # stands for the axis. */
const COORDINATE_NAMES = [
  "adjeasting/adjnorthing itceasting/itcnorthing",
  "easting/northing eastings/northings east/north utme/utmn utmeast/utmnorth utmeasting/utmnorthing utm# #utm",
  "rechtswert/hochwert ost/nord est/nord este/norte ita/pohjoinen itakoordinaatti/pohjoiskoordinaatti nad83#",
  "g# p# global# #global plot# #plot abs# #abs map# #map #l93",
  "# #coord #coordinate #coordinates coord# coordinate# #pos #position pos# position# #loc #location location# point#",
  "tree# #tree stem# #stem center# centroid# #centroid #top top# highpoint# #base base#",
  "#koord #koordinate #koordinaatti #koordinat koord# coordonnee# coordenada# puu#",
  "l# q# local# #local",
].flatMap((line) => line.split(" ").map((pair) => pair.split("/")));

const coordinate = (key: "x" | "y", side: number): Heading<PositionKey> => ({
  key,
  header: key.toUpperCase(),
  unit: "m",
  names: COORDINATE_NAMES.map((pair) => [(pair[side] ?? pair[0]).replace("#", key)]),
});

export const POSITION_HEADINGS: Heading<PositionKey>[] = [
  coordinate("x", 0),
  coordinate("y", 1),
  heading(
    "azimuth",
    "Azimuth",
    ["az azi azm azim azimut bearing stemazimuth rumbo acimut suunta riktning winkel"],
    "degrees",
  ),
  heading(
    "distance",
    "Distance",
    ["dist hdist hd horizontaldistance stemdistance distanz entfernung abstand hori distancia etaisyys avstand"],
    "m",
  ),
  heading("longitude", "Longitude", ["lon long lng longitud decimallongitude adjdecimallongitude"]),
  heading("latitude", "Latitude", ["lat latitud decimallatitude adjdecimallatitude"]),
];

export function isPositionKey(key: string): key is PositionKey {
  return POSITION_PAIRS.flat().includes(key as PositionKey);
}

/** Two headers that differ only in their first or last letter, such as Xfield and Yfield. */
function lookAlikes(cells: CellValue[]): Match<PositionKey>[][] {
  const split = cells.map((cell) => splitUnit(cellText(cell)));
  return split.flatMap(({ name, unit }, column) => {
    const twins = [name.replace(/^x/, "y"), name.replace(/x$/, "y")].filter((twin) => twin !== name);
    const other = split.findIndex((it) => twins.includes(it.name));
    if (other < 0 || /max|min|size|dim|len|nearest|err|sd/.test(name)) return [];
    return [[column, other].map((at, side) => ({ heading: POSITION_HEADINGS[side], column: at, unit, rank: 0 }))];
  });
}

function pairsIn(cells: CellValue[]): Match<PositionKey>[][] {
  const found = matches(cells, POSITION_HEADINGS);
  const known = POSITION_PAIRS.flatMap((keys) => {
    const [firsts, seconds] = keys.map((key) => found.filter((match) => match.heading.key === key));
    const all = firsts.flatMap((first) => seconds.map((second) => [first, second]));
    const alike = all.filter(([first, second]) => first.rank === second.rank);
    return (alike.length > 0 ? alike : all).sort(([a], [b]) => a.rank - b.rank || b.column - a.column);
  });
  return known.some(([first]) => first.heading.key !== "longitude") ? known : [...lookAlikes(cells), ...known];
}

export function hasPositions(cells: CellValue[]): boolean {
  return pairsIn(cells).length > 0;
}

/** Trees within a few centimetres of one another, at values that could be on a globe, are not in metres. */
export function areDegrees(x: ArrayLike<number>, y: ArrayLike<number>): boolean {
  // A receiver with no fix writes 0, 0.
  const sample = Array.from({ length: Math.min(x.length, 20_000) }, (_, i) => i).filter((i) => x[i] || y[i]);
  const spread = boundsOf(sample.map((i) => ({ x: x[i], y: y[i] })));
  const span = Math.max(spread.width, spread.height);
  return sample.length >= 3 && span > 0 && span <= 0.1 && Math.max(Math.abs(spread.x), Math.abs(spread.y)) <= 180;
}

/**
 * The two columns that give each row's own position, or none. Metres beat degrees and global beats local, but a pair
 * that many rows share is the plot's and not the tree's.
 */
export function guessPositions(headers: CellValue[], rows: CellValue[][]): Match<PositionKey>[] {
  const numberIn = (value: CellValue | undefined): number => parseFloat(cellText(value).replace(",", "."));
  const judged = pairsIn(headers).map((pair) => {
    const points = rows
      .map((cells) => pair.map(({ column }) => numberIn(cells[column])))
      .filter((point) => point.every(Number.isFinite));
    const [x, y] = [0, 1].map((axis) => points.map((point) => point[axis]));
    // R heads its row numbers X.
    const isRowNumber =
      pair[0].column === 0 && simplified(cellText(headers[0])) === "x" && x.every((at, i) => at === i + 1);
    return {
      pair,
      places: new Set(points.map(String)).size,
      isPoor: isRowNumber || pair[0].heading.key === "longitude" || areDegrees(x, y),
    };
  });
  const most = Math.max(...judged.map(({ places }) => places));
  const own = judged.filter(({ places }) => places >= most / 2);
  return (own.find(({ isPoor }) => !isPoor) ?? own.at(0))?.pair ?? [];
}
