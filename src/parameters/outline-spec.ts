import { box } from "../cells/area";
import { cellText, isBlank, type Cell, type CellValue } from "../cells/cell";
import { boundsOf, type Block, type Outline, type Ring } from "../engine/geometry/frame";
import { blockOf, type Shape } from "../engine/geometry/outline";
import { LIMITS } from "../engine/limits";
import { faultsIn, InputError } from "../faults";
import { grouped, quoted } from "../wording";
import { COORDINATE } from "./definition";
import { readField } from "./field";
import type { Override } from "./overrides";
import type { ParameterReader } from "./reader";
import { OUTLINE } from "./table/block";

/** A stand's coordinate system: an EPSG code, or else a definition. */
export type CoordinateSystem = number | string;

export function readSystem(reader: ParameterReader): CoordinateSystem | null {
  return reader.optional("Stand_Epsg") || reader.text("Stand_Projection") || null;
}

export function systemOverrides(system: CoordinateSystem | null, source: string): Override[] {
  return [
    { name: "Stand_Epsg", value: typeof system === "number" ? system : "", source },
    { name: "Stand_Projection", value: typeof system === "string" ? system : "", source },
  ];
}

export function outlineRows({ rings, strata }: Pick<Outline, "rings" | "strata">): Cell[][] {
  let number = 0;
  return (strata.length > 0 ? strata : [{ name: "", rings }]).flatMap(({ name, rings: own }) =>
    own.flatMap((ring) => (number++, ring.map(({ x, y }) => [name, number, x, y]))),
  );
}

/** A ring ends at a blank row, at another label, or back at its first corner. Labels need be only on its first row. */
function shapesIn(rows: CellValue[][], refuse: (message: string, row: number, column: number) => never): Shape[] {
  const shapes = new Map<string, Shape>();
  let [ring, stratum, label]: [Ring | null, string, string] = [null, "", ""];
  rows.forEach((cells, row) => {
    if (cells.every(isBlank)) return void (ring = null);
    const [x, y] = [2, 3].map((column) => {
      const reading = readField(COORDINATE, cells[column] ?? "");
      return "problem" in reading
        ? refuse(`row ${row + 1}, ${column === 2 ? "X" : "Y"} ${reading.problem}`, row, column)
        : Number(reading.value);
    });
    const [ownStratum, ownLabel] = [cellText(cells[0]) || stratum, cellText(cells[1]) || label];
    if (ownStratum !== stratum || ownLabel !== label) ring = null;
    [stratum, label] = [ownStratum, ownLabel];
    const name = stratum ? `stratum ${quoted(stratum)}` : "the outline";
    const shape = shapes.get(stratum) ?? { stratum, label: name, rings: [] };
    shapes.set(stratum, shape);
    if (!ring) shape.rings.push((ring = []));
    if (ring.length > 2 && ring[0].x === x && ring[0].y === y) ring = null;
    else ring.push({ x, y });
  });
  if (shapes.has("") && shapes.size > 1)
    refuse("the first corners have no stratum, though later ones do. Name theirs.", 0, 0);
  return [...shapes.values()];
}

/** Refuses an outline that is past a limit, before any work is done on it. */
export function checkOutlineSize(shapes: Shape[]): void {
  const corners = shapes.flatMap(({ rings }) => rings.flat());
  const strata = new Set(shapes.map(({ stratum }) => stratum)).size;
  if (corners.length > LIMITS.corners)
    throw new InputError(
      `it has ${grouped(corners.length)} corners, and the limit is ${grouped(LIMITS.corners)}. Choose fewer features, or simplify it in a GIS.`,
    );
  if (strata > LIMITS.strata)
    throw new InputError(`it has ${grouped(strata)} strata, and the limit is ${LIMITS.strata}. Choose fewer.`);
  const { width, height } = boundsOf(corners);
  const widest = Math.max(width, height);
  if (widest > LIMITS.outlineSpan)
    throw new InputError(
      `it spans ${grouped(widest / 1000)} km, and the limit is ${LIMITS.outlineSpan / 1000} km. Choose one block, or correct any stray corner.`,
    );
}

/** Every step of an action reads the frame, so the outline is built once for each set of cells. */
const built = new WeakMap<CellValue[][], ReturnType<typeof blockOf>>();

/** null where there is no outline. One that is at fault is noted in the reader, and gives a block of NaN. */
export function readOutline(reader: ParameterReader): { block: Block; notes: string[] } | null {
  const rows = reader.values[OUTLINE].values;
  if (!reader.values[OUTLINE].lost && rows.every((cells) => cells.every(isBlank))) return null;
  const atFault = { block: { x: NaN, y: NaN, width: NaN, height: NaN }, notes: [] };
  if (!reader.isUsable(OUTLINE)) return atFault;
  let cell: ReturnType<typeof box> | undefined;
  try {
    if (!built.has(rows)) {
      const shapes = shapesIn(rows, (message, row, column) => {
        cell = box(row, column);
        throw new InputError(message);
      });
      checkOutlineSize(shapes);
      built.set(rows, blockOf(shapes));
    }
    return built.get(rows) ?? atFault;
  } catch (error) {
    for (const { message } of faultsIn(error)) reader.fault(OUTLINE, message, cell ?? box(0, 0));
    return atFault;
  }
}
