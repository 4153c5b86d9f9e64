/** Two strata side by side: "Wet" of 60 × 40 m with a 10 m square hole, and "=Dry" of 20 × 40 m. */
const RINGS = {
  Wet: [
    [
      [0, 0],
      [60, 0],
      [60, 40],
      [0, 40],
    ],
    [
      [20, 15],
      [20, 25],
      [30, 25],
      [30, 15],
    ],
  ],
  "=Dry": [
    [
      [60, 0],
      [80, 0],
      [80, 40],
      [60, 40],
    ],
  ],
};

/** On the middle meridian of UTM zone 10. */
export const CORNER = [500_000, 6_000_000];

export const BLOCK_GEOJSON = JSON.stringify({
  type: "FeatureCollection",
  crs: { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::32610" } },
  features: Object.entries(RINGS).map(([Unit, rings]) => ({
    type: "Feature",
    properties: { Unit },
    geometry: {
      type: "Polygon",
      coordinates: rings.map((ring) => [...ring, ring[0]].map(([x, y]) => [x + CORNER[0], y + CORNER[1]])),
    },
  })),
});

export const BLOCK_FILE = { name: "block.geojson", bytes: new TextEncoder().encode(BLOCK_GEOJSON) };

export const PLANTATION = {
  Natural_Density: 0,
  Natural_DensityAspect: 0,
  Planted_Mortality: 0,
  Planted_MortalityAspect: 0,
  Planted_ClusterMortality: 0,
};

/** Two strata side by side, each 100 m square. */
export const HALVES = {
  Stand_Outline: ["A", "B"].flatMap((name, i) =>
    [
      [0, 0],
      [100, 0],
      [100, 100],
      [0, 100],
    ].map(([x, y]) => [name, 1, x + 100 * i, y]),
  ),
};

/** A block of square strata in rows of six, named U1 and onward in the field Unit. With none, it is one square. */
export function blockFile(strata) {
  const side = strata > 2 ? 12 : 24;
  const features = Array.from({ length: Math.max(1, strata) }, (_, i) => {
    const [x, y] = [CORNER[0] + side * (i % 6), CORNER[1] + side * Math.floor(i / 6)];
    const ring = [
      [x, y],
      [x + side, y],
      [x + side, y + side],
      [x, y + side],
      [x, y],
    ];
    return { type: "Feature", properties: { Unit: `U${i + 1}` }, geometry: { type: "Polygon", coordinates: [ring] } };
  });
  const text = JSON.stringify({ ...JSON.parse(BLOCK_GEOJSON), features });
  return { name: "block.geojson", bytes: new TextEncoder().encode(text) };
}
