import { median } from "../../engine/estimate";
import { describeFrame, extent, type Point } from "../../engine/geometry/frame";
import { toMillimetre } from "../../engine/rounding";
import { faultsIn, InputError, type Fault } from "../../faults";
import { quoted } from "../../wording";
import { cure, flagText, type ImportOptions } from "./choices";
import { areDegrees } from "./positions";
import type { Place } from "./source";
import type { Statement } from "./statement";
import type { TreeScan } from "./tree-scan";

interface Positions {
  x: Float64Array;
  y: Float64Array;
  scan: Pick<TreeScan, "locate" | "dead">;
  statement: Statement;
  /** The table as a whole. */
  whole: Place;
}

/** No stand is this many degrees across. */
const STRAY = 1;

async function project({ x, y, scan, statement }: Positions, options: ImportOptions): Promise<Statement["projected"]> {
  const { columns, units } = statement;
  const at = { x: median(x), y: median(y) };
  const isGuess = !columns.Longitude;
  if (isGuess && (units.X !== "m" || Math.hypot(at.x, at.y) < STRAY))
    throw new InputError(
      `the positions (${describeFrame(extent(x, y))}) are too close together to be metres. ${cure(options, "set their unit", "--unit X=km")}`,
    );
  if (options.system === undefined)
    throw new InputError(
      `the positions (${describeFrame(extent(x, y))}) are degrees of longitude and latitude. Convert them to metres with Import trees.`,
    );
  const [first, second] = [columns.Longitude ?? columns.X ?? "", columns.Latitude ?? columns.Y ?? ""];
  const swap = cure(
    options,
    `make ${quoted(second)} the Longitude and ${quoted(first)} the Latitude`,
    `${flagText("--column", "Longitude", second)} ${flagText("--column", "Latitude", first)}`,
    "If the latitude is first,",
  );
  if (Math.abs(at.y) > 90)
    throw new InputError(`the positions are degrees, but ${at.y.toFixed(4)} cannot be a latitude. ${swap}`);

  const isStray = (point: Point): boolean =>
    Math.abs(point.y - at.y) > STRAY || Math.abs(180 - Math.abs(180 - Math.abs(point.x - at.x))) > STRAY;
  const stray = x.findIndex((east, tree) => isStray({ x: east, y: y[tree] }));
  if (stray >= 0 || (at.x === 0 && at.y === 0)) {
    const tree = Math.max(0, stray);
    throw new InputError({
      ...scan.locate(tree),
      message: `longitude ${x[tree]}, latitude ${y[tree]} is ${x[tree] || y[tree] ? "far from the other rows" : "what a receiver writes when it has no fix"}. Correct it, or clear it.`,
    });
  }

  const { projectionFor } = await import("../outlines/projection");
  const projection = projectionFor(at, options.system);
  const inMetres = (point: Point): number[] => Object.values(projection.fromDegrees(point)).map(toMillimetre);
  for (let tree = 0; tree < x.length; tree++) [x[tree], y[tree]] = inMetres({ x: x[tree], y: y[tree] });
  const { dead } = scan;
  const stumps = dead.x.map((east, i) => ({ x: east, y: dead.y[i] })).filter((point) => !isStray(point));
  const placed = stumps.map(inMetres);
  [dead.x, dead.y] = [0, 1].map((axis) => placed.map((point) => point[axis]));
  const guess = `${quoted(first)} was taken as the longitude and ${quoted(second)} as the latitude. ${swap}`;
  return {
    system: projection.system,
    name: projection.name,
    longitude: at.x,
    latitude: at.y,
    warnings: [...(isGuess && Math.abs(at.x) <= 90 ? [guess] : []), ...projection.warnings],
  };
}

/** Turns longitudes and latitudes into metres, in place, and says so in the statement. It gives what stopped it. */
export async function projectDegrees(positions: Positions, options: ImportOptions): Promise<Fault[]> {
  const { x, y, statement, whole } = positions;
  if (x.length === 0 || !(statement.columns.Longitude || areDegrees(x, y))) return [];
  try {
    statement.projected = await project(positions, options);
    return [];
  } catch (error) {
    return faultsIn(error).map((fault) => (fault.area ? fault : { ...whole, ...fault }));
  }
}
