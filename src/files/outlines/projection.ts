import proj4 from "proj4";
import definitions from "proj4js-definitions";
import type { Point } from "../../engine/geometry/frame";
import { InputError } from "../../faults";
import type { CoordinateSystem } from "../../parameters/outline-spec";
import { quoted } from "../../wording";

// This file and its table are large, so they are imported only when a coordinate system is needed.

const DEFINITIONS = new Map(definitions.map(([code, definition]) => [Number(code.slice(5)), definition]));
/** Other codes for BC Albers, Web Mercator and Lambert-93. */
const SAME_AS: Record<number, number | undefined> = {
  42102: 3005,
  102190: 3005,
  900913: 3857,
  102100: 3857,
  102113: 3857,
  9793: 2154,
  9794: 2154,
};
/** Australia's MGA2020 zones are newer than the table. */
for (let zone = 46; zone <= 59; zone++)
  DEFINITIONS.set(7800 + zone, `+proj=utm +zone=${zone} +south +ellps=GRS80 +units=m`);
DEFINITIONS.set(7844, "+proj=longlat +ellps=GRS80");
/** So are the UTM zones of Canada's NAD83(CSRS) versions. */
for (const version of [22200, 22300, 22400, 22600, 22700, 22800])
  for (let zone = 7; zone <= 22; zone++)
    DEFINITIONS.set(version + zone, `+proj=utm +zone=${zone} +ellps=GRS80 +units=m`);
/** The table's definitions of these put a point tens of metres or more from where PROJ does. */
for (const code of [2065, 3167, 5513, 6984, 6991]) DEFINITIONS.delete(code);

/** Grids that count west or south, and forms that the library reads without complaint but places wrongly. */
const MISREAD = [
  /\+axis=(?!enu)|South_Orient|AXIS\["[^"]*",\s*(west|south)\]|"X_Scale",\s*1|"Scale_Factor",\s*-/i,
  /\+proj=eqc|Equidistant_Cylindrical|Equirectangular|Ferro.*Cassini|IG05/i,
  /PROJECTION\["Mercator"\].*"Standard_Parallel_1",\s*-?0*\.?0*[1-9]/i,
];

export const isKnownCode = (code: number): boolean => DEFINITIONS.has(SAME_AS[code] ?? code);

/** A .prj file from ArcGIS has a name but no code. */
const CODES_BY_NAME: [RegExp, (zone: number) => number][] = [
  [/^wgs(?:19)?84utmzone(\d+)n$/, (zone) => 32600 + zone],
  [/^wgs(?:19)?84utmzone(\d+)s$/, (zone) => 32700 + zone],
  [/^nad(?:19)?83utmzone(\d+)n$/, (zone) => 26900 + zone],
  [/^nad(?:19)?27utmzone(\d+)n$/, (zone) => 26700 + zone],
  [/^etrs(?:19)?89utmzone(\d+)n$/, (zone) => 25800 + zone],
  [/^(nad(19)?83bc(environment)?albers|pcsalbers)$/, () => 3005],
  [/tm35fin/, () => 3067],
  [/^sweref99tm$/, () => 3006],
  [/^rgf(19)?93(v1)?lambert93$/, () => 2154],
  [/britishnationalgrid$/, () => 27700],
  [/^nzgd2000newzealandtransversemercator/, () => 2193],
];
const WGS_84_DEGREES = "+proj=longlat +datum=WGS84";
/** NAD27 needs grid files that we lack, and this is its mean shift. */
const NAD27 = "+ellps=clrk66 +towgs84=-8,160,176";

/** A .prj file from ArcGIS names its datum but gives no shift. These are the codes of definitions that do. */
const DATUMS: Record<string, number | undefined> = {
  Australian_1966: 4202,
  Australian_1984: 4203,
  Belge_1972: 4313,
  Deutsches_Hauptdreiecksnetz: 4314,
  European_1950: 4230,
  GGRS_1987: 4121,
  Hungarian_1972: 4237,
  Israel: 4141,
  KKJ: 4123,
  Kuwait_Utility: 4319,
  NTF: 4275,
  New_Zealand_1949: 4272,
  North_American_1927: 4267,
  South_American_1969: 4618,
  TM65: 4299,
  TM75: 4300,
  Tokyo: 4301,
  Vietnam_2000: 4756,
};

/** A definition in the words that the library understands. */
function restated(definition: string): string {
  const datum = DEFINITIONS.get(DATUMS[/DATUM\["D_(\w+)"/.exec(definition)?.[1] ?? ""] ?? 0);
  const shift = datum && !definition.includes("TOWGS84") && parse(datum).datum_params;
  return definition
    .replace("+datum=NAD27", NAD27)
    .replace(/(New_Zealand_Map_Grid"\].*)Longitude_Of_Origin/i, "$1Central_Meridian")
    .replace(/SPHEROID\[[^\]]*\]/, (spheroid) => (shift ? `${spheroid},TOWGS84[${shift.join()}]` : spheroid));
}

const parse = (definition: string): Parsed => proj4.Proj(restated(definition));

interface Parsed {
  projName?: string;
  datum_params?: (string | number)[];
  to_meter?: number;
  a: number;
}

export class Projection {
  readonly isDegrees: boolean;
  readonly isMetres: boolean;
  readonly name: string;
  private readonly parsed: Parsed;
  private readonly converter: proj4.Converter;

  private constructor(
    readonly system: CoordinateSystem,
    definition: string,
  ) {
    this.name = typeof system === "number" ? `EPSG:${system}` : quoted(/"([^"]*)"/.exec(system)?.[1] ?? system);
    try {
      if (MISREAD.some((pattern) => pattern.test(definition))) throw new RangeError(definition);
      this.parsed = parse(definition);
      this.converter = proj4(WGS_84_DEGREES, restated(definition));
    } catch {
      throw new InputError(
        `the coordinate system ${this.name} cannot be worked out. Export the file in longitude and latitude, or in UTM.`,
      );
    }
    this.isDegrees = this.parsed.projName === "longlat";
    this.isMetres = !this.isDegrees && Math.abs((this.parsed.to_meter ?? 1) - 1) < 1e-9;
  }

  /** A definition that has a code that we know becomes that code. `near` is a point in its own coordinates. */
  static of(system: CoordinateSystem, near?: Point): Projection {
    if (typeof system === "number") {
      const code = SAME_AS[system] ?? system;
      const definition = DEFINITIONS.get(code);
      if (definition) return new Projection(code, definition);
      throw new InputError(
        `the coordinate system EPSG:${system} is not one that is known here. Use another, such as UTM, or put its definition in Stand_Projection.`,
      );
    }
    const own = new Projection(system, system);
    const name = (/"([^"]*)"/.exec(system)?.[1] ?? "").toLowerCase().replace(/[^a-z\d]/g, "");
    const stated = Number(/"EPSG",\s*"?(\d+)"?\]\s*\]\s*$/i.exec(system)?.[1]);
    const code =
      stated ||
      CODES_BY_NAME.flatMap(([pattern, codeOf]) =>
        pattern.test(name) ? [codeOf(Number(pattern.exec(name)?.[1]))] : [],
      )[0];
    if (!near || !DEFINITIONS.has(code)) return own;
    // A name may have been kept on an edited definition. The two may differ by a datum's shift, and no more.
    const coded = Projection.of(code);
    const [a, b] = [own, coded].map((projection) => projection.toDegrees(near));
    return Math.hypot(a.x - b.x, a.y - b.y) < (own.isModern ? 1e-5 : 0.005) ? coded : own;
  }

  /** The WGS 84 UTM zone of a longitude and latitude. */
  static utmAt({ x, y }: Point): Projection {
    return Projection.of((y < 0 ? 32700 : 32600) + Math.min(60, Math.floor((x + 180) / 6) + 1));
  }

  /** Datums on the GRS80 ellipsoid with no shift to speak of agree with a GPS to a metre or two. */
  private get isModern(): boolean {
    const { a, datum_params: shift = [] } = this.parsed;
    return Math.abs(a - 6_378_137) < 0.01 && Math.hypot(...shift.slice(0, 3).map(Number)) < 5;
  }

  get warnings(): string[] {
    return this.isModern
      ? []
      : [
          `${this.name} is on an older datum, and its shift to a GPS's is only approximate. Field positions may be out by metres, or by hundreds of metres where the shift is not known. Check one against a landmark.`,
        ];
  }

  private converted({ x, y }: Point, way: "forward" | "inverse"): Point {
    let found = [NaN, NaN];
    try {
      found = this.converter[way]([x, y]);
    } catch {
      // It is refused below.
    }
    const [longitude, latitude] = way === "forward" ? [x, y] : found;
    if (Number.isFinite(found[0] + found[1]) && Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90)
      return { x: found[0], y: found[1] };
    throw new InputError(
      `${x}, ${y} is not a place in ${way === "forward" ? "longitude and latitude for " : ""}${this.name}. Check the coordinates and their system.`,
    );
  }

  /** X is the longitude and Y the latitude, in WGS 84. */
  toDegrees = (point: Point): Point => this.converted(point, "inverse");
  fromDegrees = (point: Point): Point => this.converted(point, "forward");

  /** Whether its units are metres that are true to 1% at a longitude and latitude, in every direction. */
  suits(at: Point): boolean {
    if (!this.isMetres) return false;
    const [STEP, SQUASH] = [0.001, 0.00669438];
    const radians = (at.y * Math.PI) / 180;
    const curve = Math.sqrt(1 - SQUASH * Math.sin(radians) ** 2);
    const metres = (STEP * Math.PI * 6_378_137) / 180 / curve;
    const scaleTo = (x: number, y: number, length: number): number => {
      const [a, b] = [at, { x, y }].map(this.fromDegrees);
      return Math.hypot(a.x - b.x, a.y - b.y) / length;
    };
    try {
      const back = this.toDegrees(this.fromDegrees(at));
      const scales = [
        scaleTo(at.x - Math.sign(at.x || 1) * STEP, at.y, metres * Math.cos(radians)),
        scaleTo(at.x, at.y - STEP, (metres * (1 - SQUASH)) / curve ** 2),
      ];
      return Math.hypot(back.x - at.x, back.y - at.y) < 1e-6 && scales.every((scale) => Math.abs(scale - 1) <= 0.01);
    } catch {
      return false;
    }
  }
}

/** A stand's own system, which must be in metres. `parameter` is where it was given. */
export function standProjection(
  system: CoordinateSystem,
  parameter = typeof system === "number" ? "Stand_Epsg" : "Stand_Projection",
): Projection {
  try {
    const projection = Projection.of(system);
    if (projection.isMetres) return projection;
    throw new InputError(
      `${projection.name} is in ${projection.isDegrees ? "degrees" : "other units"}, but the stand's X and Y are in metres. Enter the code of a system in metres, such as a UTM zone, or clear it.`,
    );
  } catch (error) {
    throw error instanceof InputError ? new InputError({ parameter, message: error.message }) : error;
  }
}

/** Where longitudes and latitudes go: to the stand's system, or if it has none, to their own UTM zone. */
export function projectionFor(at: Point, system: CoordinateSystem | null): Projection {
  const projection = system === null ? Projection.utmAt(at) : standProjection(system);
  if (projection.suits(at)) return projection;
  throw new InputError({
    parameter: "Stand_Epsg",
    message: `${projection.name} is not true to scale at longitude ${at.x.toFixed(3)}, latitude ${at.y.toFixed(3)}. Check that the longitude comes first. If it does, clear this, or enter the local system's code.`,
  });
}
