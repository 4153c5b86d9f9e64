import { median } from "../../engine/estimate";
import { areaOf, merged, ringArea } from "../../engine/geometry/clipping";
import { boundsOf, HECTARE, hectares, middleOf, type Block, type Point, type Ring } from "../../engine/geometry/frame";
import { blockOf, type Shape } from "../../engine/geometry/outline";
import { faultsIn, InputError, type Fault } from "../../faults";
import { checkOutlineSize, type CoordinateSystem } from "../../parameters/outline-spec";
import { counted, grouped, quoted, some } from "../../wording";
import { cure, type ImportOptions } from "../tables/choices";
import type { UserFile } from "../tables/file-source";
import { columnNamed } from "../tables/layout";
import { comparable, inOrder } from "../tables/rows";
import type { Sample } from "../tables/statement";
import { isNearOrigin, WGS_84, type Feature } from "./features";
import { readFeatures } from "./read-features";

const MOST_FEATURES = 20_000;

export interface OutlineOrder extends Pick<ImportOptions, "front"> {
  file: UserFile;
  /** The values to keep, by field. */
  where?: Record<string, string[]>;
  /** The field that names the strata. "" is none. */
  strata?: string;
  /** The stand's own system, to which degrees and feet go. */
  system: CoordinateSystem | null;
}

/** What a file gave, as far as it could be read. */
export interface OutlineRead {
  /** The features' fields. */
  sample: Sample;
  strata: string;
  /** null where there are faults. */
  block: Block | null;
  system: CoordinateSystem | null;
  lines: string[];
  warnings: string[];
  faults: Fault[];
}

const valueIn = ({ fields }: Feature, field: string): string => (Object.hasOwn(fields, field) ? fields[field] : "");
const cornersOf = ({ polygons, tracks }: Feature): Point[] => [...polygons.flat(2), ...tracks.flat()];

/** A block is far less than a degree across, and far more than a metre. */
function looksLikeDegrees(features: Feature[]): boolean {
  const boxes = features.map((feature) => boundsOf(cornersOf(feature)));
  return (
    boxes.every(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) <= 180) &&
    median(boxes.map(({ width, height }) => Math.max(width, height))) < 1
  );
}

interface Placing {
  system: CoordinateSystem | null;
  place: (point: Point) => Point;
  describe?: (point: Point) => string;
  line: string;
  warnings: string[];
}

/** A file that names no system is in the stand's own, unless it is plainly measured from a point on the ground. */
function unplaced(features: Feature[], own: CoordinateSystem | null): Placing {
  const isLocal = features.flatMap(cornersOf).every(isNearOrigin);
  const warnings = [];
  if (isLocal && own !== null)
    warnings.push("The outline is measured from a local origin, so the stand now has no coordinate system.");
  if (!features[0].isTable)
    warnings.push(
      "If the file is not in metres, its area is wrong. Set its coordinate system in a GIS, and export it again.",
    );
  return {
    system: isLocal ? null : own,
    place: (point) => point,
    line: "The file names no coordinate system, so it is taken as the stand's own metres.",
    warnings,
  };
}

/** Settles where a file's coordinates go. True metres stay as they are. */
async function placing(features: Feature[], own: CoordinateSystem | null): Promise<Placing> {
  const systems = new Set(features.map(({ system }) => system));
  if (systems.size > 1)
    throw new InputError("its layers have different coordinate systems. Keep the features of one layer.");
  const given = [...systems][0] ?? (looksLikeDegrees(features) ? WGS_84 : null);
  if (given === null) return unplaced(features, own);

  const { Projection, projectionFor } = await import("./projection");
  const bounds = boundsOf(features.flatMap(cornersOf));
  const middle = middleOf(bounds);
  if (Projection.of(given).isDegrees && Math.abs(middle.y) > 90)
    throw new InputError(
      Math.abs(middle.x) <= 90 && Math.abs(middle.y) <= 180
        ? `${middle.x.toFixed(4)}, ${middle.y.toFixed(4)} seems to have its latitude first. Put the longitude first.`
        : `it claims to be in degrees, but has coordinates such as ${bounds.x}, ${bounds.y}. Set its true coordinate system in a GIS, and export it again.`,
    );
  const from = Projection.of(given, middle);
  if (!from.isDegrees && looksLikeDegrees(features))
    throw new InputError(
      `it claims to be in ${from.name}, but its coordinates look like degrees. Set its true coordinate system in a GIS, and export it again.`,
    );
  const at = from.toDegrees(middle);
  const to = from.suits(at) ? from : projectionFor(at, own);
  const place = (point: Point): string => `longitude ${point.x.toFixed(6)}, latitude ${point.y.toFixed(6)}`;
  const isChanged = own !== null && to === from && own !== to.system;
  return {
    system: to.system,
    place: (point) => (to === from ? point : to.fromDegrees(from.toDegrees(point))),
    describe: to === from ? undefined : (point) => place(to.toDegrees(point)),
    line: `The file is in ${from.name}${to === from ? "" : `, and is projected to ${to.name}`}. Its middle is at ${place(at)}.`,
    warnings: [
      ...new Set([...from.warnings, ...to.warnings]),
      ...(isChanged
        ? [`The stand's coordinate system is now the outline's, ${to.name}. Any trees or plots must be in it too.`]
        : []),
    ],
  };
}

const gapOf = (ring: Ring): number =>
  ring.length > 0 ? Math.hypot(ring[0].x - ring[ring.length - 1].x, ring[0].y - ring[ring.length - 1].y) : 0;

/** A receiver starts a new segment when it loses its fix, and its wander leaves small loops. */
function trackRings(segments: Ring[], mended: Set<string>): Ring[] {
  const areRings = segments.every((segment) => gapOf(segment) < 0.2 * Math.sqrt(Math.abs(ringArea(segment))));
  return (areRings ? segments : [segments.flat()]).map((track) => {
    if (gapOf(track) > 0.01)
      mended.add(`A track ended ${grouped(gapOf(track))} m from its start, and was closed with a straight line.`);
    const loops = merged([track]);
    const large = loops.filter((loop) => Math.abs(ringArea(loop)) > 0.01 * areaOf(loops));
    if (large.length === 1 && loops.length > 1) mended.add("Small loops in a track were taken out.");
    return large.length === 1 ? large[0] : track;
  });
}

function shapesOf(
  features: Feature[],
  numbers: number[],
  strata: string,
  { place }: Placing,
  mended: Set<string>,
): Shape[] {
  const shapes: Shape[] = [];
  features.forEach(({ polygons, tracks, isTable, misclosure = 0 }, i) => {
    if (misclosure >= 0.05)
      mended.add(`The traverse ended ${misclosure.toFixed(1)} m from its start, and that was shared among its legs.`);
    const stratum = strata === "" ? "" : valueIn(features[i], strata);
    const label =
      features.length > 1 ? `feature ${numbers[i] + 1}${stratum && ` (${quoted(stratum)})`}` : "the outline";
    if (strata !== "" && stratum === "")
      throw new InputError(
        `${label} has no value under ${quoted(strata)}, so it is in no stratum. Give it one, or leave it out.`,
      );
    const placed = (rings: Ring[]): Ring[] => rings.map((ring) => ring.map(place));
    for (const rings of polygons.map(placed)) {
      if (!isTable && rings.some((ring) => gapOf(ring) > 0.001))
        mended.add("A ring did not end at its start, and was closed.");
      if (rings.some((ring) => ring.some((corner, at) => at > 0 && gapOf([corner, ring[at - 1]]) === 0)))
        mended.add("Repeated corners were taken once.");
      shapes.push({ stratum, label, rings });
    }
    if (polygons.length > 0) return;
    // A track inside another goes round a hole.
    const together = shapes.find((shape) => shape.stratum === stratum);
    const segments = placed(tracks);
    checkOutlineSize([{ stratum, label, rings: segments }]);
    const rings = trackRings(segments, mended);
    if (together) together.rings.push(...rings);
    else shapes.push({ stratum, label: "the track", rings });
  });
  return shapes;
}

export function describeBlock(block: Block): string {
  const { rings = [], strata = [] } = block.outline ?? {};
  const holes = rings.filter((ring) => ringArea(ring) < 0).length;
  const named = strata.map(({ name, area }) => `${name} (${(area / HECTARE).toFixed(2)} ha)`);
  return `The block is ${hectares(block).toFixed(2)} ha, in ${counted(rings.length - holes, "part")}${holes > 0 ? ` with ${counted(holes, "hole")}` : ""}.${named.length > 0 ? ` Strata: ${some(named, 12)}.` : ""}`;
}

async function drawnFeatures({ file, where = {}, strata }: OutlineOrder): Promise<Feature[]> {
  const all = await readFeatures(file, [...Object.keys(where), ...(strata ? [strata] : [])]).catch((error: unknown) => {
    // A reader that could not be fetched says nothing about the file.
    if (error instanceof InputError || /^(ChunkLoad|Network)Error/.test(String(error))) throw error;
    throw new InputError(
      `it is damaged, or is not an outline (${String(error).slice(0, 120).replace(/\s+/g, " ")}). Export it again.`,
    );
  });
  const polygons = all.filter((feature) => feature.polygons.flat(2).length > 0);
  const drawn = polygons.length > 0 ? polygons : all.filter(({ tracks }) => tracks.flat().length > 2);
  if (drawn.length === 0)
    throw new InputError("it has no polygon, and no track that could go round a block. Export the block as a polygon.");
  if (drawn.length > MOST_FEATURES)
    throw new InputError(
      `it has ${grouped(drawn.length)} features, and the limit is ${grouped(MOST_FEATURES)}. Export the block alone.`,
    );
  if (!drawn.every((feature) => cornersOf(feature).every(({ x, y }) => Math.abs(x) + Math.abs(y) < 1e8)))
    throw new InputError("it has a corner that is not a place. Export it again.");
  return drawn;
}

export async function readOutlineFile(order: OutlineOrder): Promise<OutlineRead> {
  const read: OutlineRead = {
    sample: { headers: [], rows: [], values: {} },
    strata: "",
    block: null,
    system: null,
    lines: [],
    warnings: [],
    faults: [],
  };
  try {
    const features = await drawnFeatures(order);
    const headers = [...new Set(features.flatMap(({ fields }) => Object.keys(fields)))];
    const fieldNamed = (name: string): string => {
      const field = headers[columnNamed(headers, name)];
      if (field !== undefined) return field;
      throw new InputError(
        `it has no field ${quoted(name)}. ${headers.length > 0 ? `Its fields are ${some(headers.map(quoted), 60)}.` : "It has none."}`,
      );
    };
    const filters = Object.entries(order.where ?? {}).map(([name, values]) => ({ field: fieldNamed(name), values }));
    const valuesOf = (field: string): string[] =>
      inOrder(new Set(features.map((feature) => valueIn(feature, field) || "NA")));
    const numbers = [...features.keys()].filter((i) =>
      filters.every(
        ({ field, values }) =>
          values.length === 0 || values.map(comparable).includes(comparable(valueIn(features[i], field))),
      ),
    );
    const chosen = numbers.map((i) => features[i]);
    read.sample = {
      headers,
      rows: chosen.slice(0, 50).map((feature) => headers.map((field) => valueIn(feature, field))),
      values: Object.fromEntries(filters.map(({ field }) => [field, valuesOf(field)])),
    };
    for (const { field, values } of filters) {
      const absent = values.filter((value) => !valuesOf(field).map(comparable).includes(comparable(value)));
      if (absent.length > 0)
        throw new InputError(
          `no feature has ${some(absent.map(quoted), 12, "or")} under ${quoted(field)}. It has ${some(valuesOf(field), 30)}.`,
        );
    }
    if (chosen.length === 0) throw new InputError("no feature has all of those values. Choose others.");
    const named = headers.find((field) => chosen[0].isTable && /^stratum$/i.test(field) && valueIn(chosen[0], field));
    read.strata = order.strata ? fieldNamed(order.strata) : (order.strata ?? named ?? "");

    const placed = await placing(chosen, order.system);
    const mended = new Set<string>();
    const shapes = shapesOf(chosen, numbers, read.strata, placed, mended);
    checkOutlineSize(shapes);
    const { block, notes } = blockOf(shapes, placed.describe);
    const isAll = chosen.length > 1 && read.strata === "" && filters.every(({ values }) => values.length === 0);
    const together = `All ${grouped(chosen.length)} features together are the block. ${cure(order, "keep only some", "--outline-where FIELD=VALUE", "If that is too many,")}`;
    return {
      ...read,
      block,
      system: placed.system,
      lines: [
        `Used ${grouped(chosen.length)} of ${counted(features.length, "feature")}. ${describeBlock(block)}`,
        placed.line,
      ],
      warnings: [...(isAll ? [together] : []), ...placed.warnings, ...mended, ...notes],
    };
  } catch (error) {
    return { ...read, faults: faultsIn(error).map((fault) => ({ place: order.file.name, ...fault })) };
  }
}
