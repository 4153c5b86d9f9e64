/** Each unit of length in metres, and each unit of angle in degrees. */
const LENGTHS = { m: 1, dm: 0.1, cm: 0.01, mm: 0.001, km: 1000, ft: 0.3048, in: 0.0254 };
export const ANGLES = { degrees: 1, gon: 0.9 };

export type Unit = keyof typeof LENGTHS | keyof typeof ANGLES;

const OTHER_NAMES: Partial<Record<Unit, string>> = {
  m: "metre metres meter meters utm",
  ft: "feet",
  in: "inch inches",
  degrees: "deg degree degres grados",
  gon: "gons grades",
};
const SIZES: Record<Unit, number> = { ...LENGTHS, ...ANGLES };
const BY_NAME = new Map(
  (Object.keys(SIZES) as Unit[]).flatMap((unit) =>
    [unit, ...(OTHER_NAMES[unit]?.split(" ") ?? [])].map((name) => [name, unit] as const),
  ),
);

export function unitNamed(name: string): Unit | undefined {
  return BY_NAME.get(name.toLowerCase());
}

/** The units that measure the same thing as this one. */
export function unitsLike(unit: Unit): Unit[] {
  return Object.keys(unit in ANGLES ? ANGLES : LENGTHS) as Unit[];
}

export function unitScale(from: Unit, to: Unit): number {
  return Number((SIZES[from] / SIZES[to]).toPrecision(15));
}
