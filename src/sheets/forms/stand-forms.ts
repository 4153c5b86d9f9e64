import { CURVE_FORMS } from "../../engine/stand/curves";
import { CALIBRATED } from "../../parameters/table/cohorts";
import { fields, type Derived } from "./fields";
import { explanation, type Form, type Panel, type Stack } from "./panel";
import { cohortTable, table } from "./tables";

export const FORM_NOTE = "Type in the yellow cells, and select one to see its help. Grey cells are worked out for you.";

const STAND_AREA: Derived = {
  label: "Area (ha), unless there is an outline",
  formula: "=Stand_MaxX*Stand_MaxY/10000",
  format: "0.00",
  from: ["Stand_MaxX", "Stand_MaxY"],
  value: (width, length) => (width * length) / 10_000,
};

const PLANTED_SPACING: Derived = {
  label: "Spacing between trees on a square grid (m)",
  formula: '=IF(Planted_Density>0,SQRT(10000/Planted_Density),"")',
  format: "0.00",
  from: ["Planted_Density"],
  value: (density) => Math.sqrt(10_000 / density),
};

function radiusLeft(label: string, inner: number, outer: number): Derived {
  const from = [`Terrain_Radius${inner}`, `Terrain_Radius${outer}`];
  return { label, formula: `=1-${from.join("-")}`, format: "0.0%", from, value: (a, b) => 1 - a - b };
}

function largeClusters(title: string, layer: string): Panel {
  const [nodes, share] = [`${layer}_NodesPer10ha`, `${layer}_ClusterArea`];
  const formula = `=IF(${nodes}>0,10*${share}/${nodes},"")`;
  return fields(title, [
    nodes,
    share,
    { label: "Mean cluster area (ha)", formula, format: "0.00", from: [nodes, share], value: (n, a) => (10 * a) / n },
  ]);
}

function smallPatches(layer: string): Panel {
  return fields(
    `3° horizontal structure ${layer} (small, no matrix)`,
    ["NodesPerHa", "RadiusMean", "RadiusSD"].map((part) => `Small${layer}_${part}`),
  );
}

const TERRAIN = fields("Terrain position", [
  "Terrain_NodesPer10ha",
  "Terrain_UplandArea",
  "Terrain_Radius1",
  "Terrain_Radius2",
  radiusLeft("Upland radius at the edge, position 3", 1, 2),
  "Terrain_Radius4",
  "Terrain_Radius5",
  radiusLeft("Lowland radius in the core, position 6", 4, 5),
]);

const LANDSCAPE = [
  fields("Stand", [
    "Stand_MaxX",
    "Stand_MaxY",
    STAND_AREA,
    "Stand_OriginX",
    "Stand_OriginY",
    "Stand_Seed",
    "Stand_UseExistingNodes",
    "Stand_WriteTrees",
  ]),
  fields("Block and coordinate system", ["Block_Name", "Stand_Epsg", "Stand_Projection"]),
  TERRAIN,
  fields("Affected aspect", ["Aspect_Min", "Aspect_Max"]),
  largeClusters("1° horizontal structure (large, with matrix)", "Primary"),
  largeClusters("2° horizontal structure (large, no matrix)", "Secondary"),
];

const PATCHES = [smallPatches("A"), smallPatches("B"), smallPatches("C"), table("Cluster_Occurrence")];

const MODEL_FORMS = CURVE_FORMS.map(({ name, equation }, i) => [i + 1, ` ${name}`, equation]);
const HEIGHTS = [
  cohortTable("Planted trees: height under overtopping", ["Planted_HeightModel"]),
  cohortTable("Natural trees: height under overtopping", ["Natural_HeightModel"]),
  fields("Competition: 1 all trees, 2 taller trees, 3 selected cohorts", ["Height_Competition"]),
  explanation("Model forms", [0, 1, 4], MODEL_FORMS),
  table("Terrain_Summits"),
];

const CALIBRATED_MODELS = [
  ["Height of planted white spruce under aspen"],
  ["", ...CALIBRATED.spruceHeight],
  ["Diameter of planted white spruce under aspen"],
  ["", ...CALIBRATED.spruceDbh],
  ["Diameter of aspen in a natural sucker stand"],
  ["", ...CALIBRATED.aspenDbh],
];
const DIAMETERS = [
  cohortTable("Planted trees: diameter from height", ["Planted_DbhModel"]),
  cohortTable("Natural trees: diameter from height", ["Natural_DbhModel"]),
  explanation("Calibrated models (Farnden 2009): code, then b1 to b5", [0, 2, 3, 4, 5, 6, 7], CALIBRATED_MODELS),
];

const sideBySide = (left: Panel[], right: Panel[]): Stack[] => [
  { column: 0, columns: 8, panels: left },
  { column: 9, columns: 9, panels: right },
];

export const STAND_FORM: Form = {
  sheet: "Stand Creation Parameters",
  stage: 1,
  note: FORM_NOTE,
  widths: [11, ...Array<number>(7).fill(9), 3, ...Array<number>(9).fill(9)],
  bands: [sideBySide(LANDSCAPE, PATCHES), sideBySide(HEIGHTS, DIAMETERS)],
};

function cohortForm(sheet: string, panels: Panel[], top: Panel[] = []): Form {
  return {
    sheet,
    note: `${FORM_NOTE} A row with no species is unused.`,
    widths: [8, 8, 11, ...Array<number>(12).fill(9), 12, ...Array<number>(4).fill(9), 12, 9],
    bands: [[{ column: 0, columns: 8, panels: top }], [{ column: 0, columns: 22, panels }]],
  };
}

const named = (prefix: string, ...parts: string[]): string[] => parts.map((part) => `${prefix}_${part}`);
const DESCRIPTION = ["Species", "Preference", "HeightMean", "HeightSD"];

export const PLANTED_FORM = cohortForm(
  "Stand - Planted Trees",
  [
    cohortTable(
      "Species, height and share of the planting",
      named("Planted", ...DESCRIPTION, "Share", "ShareAspect", "Age", "YearsToBH"),
      named("Planted", "Share", "ShareAspect"),
    ),
    cohortTable(
      "Mortality and competition",
      named("Planted", "Mortality", "MortalityAspect", "ClusterMortality", "Overtopped", "Selected"),
    ),
  ],
  [
    fields("Planting", [
      "Planted_Density",
      PLANTED_SPACING,
      "Planted_Tolerance",
      "Planted_RowSpacing",
      "Planted_RowBearing",
    ]),
  ],
);

export const NATURAL_FORM = cohortForm("Stand - Natural Trees", [
  cohortTable(
    "Species, height and density",
    named("Natural", ...DESCRIPTION, "Density", "DensityAspect"),
    named("Natural", "Density", "DensityAspect"),
  ),
  cohortTable(
    "Clumping, age and competition",
    named("Natural", "Decrease", "Increase", "AgeMin", "AgeMax", "YearsToBH", "Overtopped", "Selected"),
  ),
]);
