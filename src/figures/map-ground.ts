import { boundsOf, contains, type Block, type Point, type Ring } from "../engine/geometry/frame";
import { areaOf } from "../engine/geometry/clipping";
import { centreGround, regionOf, spreadPoints, strataOf } from "../engine/geometry/regions";
import { shown } from "../wording";

// What every map shows of an outline.

export const OUTLINE_COLOUR = "#242424";
export const UNREACHED = { colour: "#C2185B", opacity: 0.35, onWhite: "#EAAEC6" };

/** The ground where no centre of a survey can fall. It lies between the block's rings and these. */
export interface Unreached {
  label: string;
  rings: Ring[];
}

/** null for a rectangle, or where no survey plots are shown. */
export function unreachedOn(
  block: Block,
  plotSets: { kind: string; radius: number; reaches?: number[] }[],
): Unreached | null {
  const survey = plotSets.find(({ kind }) => kind === "Survey");
  const { radius = 0, reaches } = survey ?? {};
  if (!block.outline || !reaches) return null;
  const rings = strataOf(block).flatMap(
    (stratum, unit) => centreGround(block, { radius, reach: reaches[unit] }, stratum)?.rings ?? [],
  );
  return { rings, label: `No plot centres (${shown(1 - areaOf(rings) / block.outline.area, "0%")})` };
}

/** Each stratum's name, well inside each of its parts. */
export function strataLabels(block: Block): (Point & { name: string })[] {
  return (block.outline?.strata ?? []).flatMap(({ name }, stratum) => {
    const region = regionOf(block, stratum);
    const most = Math.sqrt(region.area) / 2;
    const places = spreadPoints(region, 9)
      .map((point) => ({ ...point, room: region.clearance(point.x, point.y, most) }))
      .sort((a, b) => b.room - a.room);
    return region.boxes.flatMap((box) => {
      const best = places.find(({ x, y }) => contains(box, x, y));
      return best ? [{ name, x: best.x, y: best.y }] : [];
    });
  });
}

/** Rings as one line for a chart, with null for the gaps between them. Corners within `detail` of the last are left out. */
export function ringsAsLine(rings: Ring[], detail: number): (Point | null)[] {
  return rings.flatMap((ring, i) => {
    const { width, height } = boundsOf(ring);
    const least = Math.min(detail, width / 4, height / 4);
    const kept = [ring[0]];
    for (const corner of ring) {
      const last = kept[kept.length - 1];
      if (Math.hypot(corner.x - last.x, corner.y - last.y) > least) kept.push(corner);
    }
    return [...(i > 0 ? [null] : []), ...kept, ring[0]];
  });
}
