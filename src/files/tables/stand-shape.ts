import { bestOf } from "../../collections";
import type { Block, Point, Ring } from "../../engine/geometry/frame";
import { convexHull } from "../../engine/geometry/hull";
import { blockOf, circleRing } from "../../engine/geometry/outline";
import { toMillimetre } from "../../engine/rounding";
import { faultsIn, InputError } from "../../faults";
import { checkOutlineSize } from "../../parameters/outline-spec";
import { plain } from "../../wording";
import type { ImportOptions } from "./choices";
import { keptWithin } from "./framing";
import type { TreeTable } from "./tree-reader";

export const RADIUS = { min: 1, max: 5000 };

interface Drawn {
  rings: Ring[];
  warnings: string[];
}

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
const furthest = (points: Point[], from: Point): Point => bestOf(points, (point) => distance(point, from));

/** The centre of the smallest circle round some points, by ever shorter steps towards the furthest. */
function middleOf(points: Point[]): Point {
  let { x, y } = points[0];
  for (let step = 2; step < 20_000; step++) {
    const far = furthest(points, { x, y });
    [x, y] = [x + (far.x - x) / step, y + (far.y - y) / step];
  }
  return { x: toMillimetre(x), y: toMillimetre(y) };
}

function circleRound(x: number[], y: number[], isPolar: boolean, given?: number): Drawn {
  if (given !== undefined && !(given >= RADIUS.min && given <= RADIUS.max))
    throw new InputError(`The circle's radius must be from ${RADIUS.min} to ${plain(RADIUS.max)} m. Enter another.`);
  const points = x.map((east, i) => ({ x: east, y: y[i] }));
  const hull = points.length > 2 ? convexHull(points) : points;
  const reachFrom = (centre: Point): number => distance(furthest(hull, centre), centre);
  const origin = { x: 0, y: 0 };
  const centre = isPolar || reachFrom(origin) <= (given ?? 0) ? origin : middleOf(hull);
  const radius = given ?? Math.max(RADIUS.min, Math.ceil(reachFrom(centre) * 100) / 100);
  return {
    rings: [circleRing(centre, radius)],
    warnings: [
      centre !== origin && `The circle is centred on the middle of the trees, X ${centre.x}, Y ${centre.y}.`,
      given === undefined &&
        `The circle just reaches the furthest tree, at ${radius} m, so stocking may be too high. Enter the plot's own radius.`,
    ].filter((warning) => typeof warning === "string"),
  };
}

async function drawn({ trees, dead, statement }: TreeTable, { choices = {} }: ImportOptions): Promise<Drawn> {
  const [x, y] = [Array.from(trees.x).concat(dead.x), Array.from(trees.y).concat(dead.y)];
  if (choices.shape === "circle") return circleRound(x, y, "Azimuth" in statement.columns, choices.radius);
  const { DRAWN_CAUTION, outlineRound } = await import("../../engine/geometry/outline-round");
  return { rings: outlineRound(x, y), warnings: [DRAWN_CAUTION] };
}

/** Sets trees in the shape that was chosen, or else in `present`. With neither, the caller fits a rectangle to them. */
export async function inShape(table: TreeTable, present: Block | null, options: ImportOptions): Promise<TreeTable> {
  const shape = options.choices?.shape;
  // Other faults come first, since the positions may not be metres yet.
  if (shape === "rectangle" || table.count === 0 || table.faults.length > 0) return table;
  if (!shape) return present ? { ...keptWithin(table, present, options), block: present } : table;
  try {
    const { rings, warnings } = await drawn(table, options);
    const shapes = [{ stratum: "", label: "the outline round the trees", rings }];
    checkOutlineSize(shapes);
    const { block } = blockOf(shapes);
    const kept = keptWithin(table, block, options);
    return { ...kept, block, warnings: () => [...kept.warnings(), ...warnings] };
  } catch (error) {
    return { ...table, faults: faultsIn(error).map((fault) => ({ place: "The stand's outline", ...fault })) };
  }
}
