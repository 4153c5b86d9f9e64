import { about, amount, byPosition, cell, COORDINATE, flag, points, share, type Entry } from "../definition";
import { seed } from "./shared";

const SIDE = amount(1, 100_000);
const BEARING = amount(0, 360);
const NODE_DENSITY = amount(0, 100_000);
const REST_OF_UPLAND = "Position 3 takes what positions 1 and 2 leave.";
const REST_OF_LOWLAND = "Position 6 takes what positions 4 and 5 leave.";

function origin(axis: string, utmName: string): Entry {
  const help = `Every coordinate is in this frame, so it may be a UTM ${utmName}.`;
  return cell(`Stand_Origin${axis}`, `${axis} of the south-west corner [m]`, COORDINATE, 0, help);
}

export const FRAME_PARAMETERS = about("frame", [
  cell("Stand_MaxX", "Width, west to east [m]", SIDE, 200, "The stand's size along X."),
  cell("Stand_MaxY", "Length, south to north [m]", SIDE, 200, "The stand's size along Y."),
  origin("X", "easting"),
  origin("Y", "northing"),
]);

const clusterNodes = (name: string, example: number, help: string): Entry =>
  cell(name, "Nodes per 10 ha", NODE_DENSITY, example, help);

function smallPatches(layer: string, mean: number, sd: number): Entry[] {
  const name = `Small${layer}`;
  return [
    cell(
      `${name}_NodesPerHa`,
      "Nodes per ha",
      NODE_DENSITY,
      25,
      `How many circular patches set ${layer} has. Overlaps count once.`,
    ),
    cell(
      `${name}_RadiusMean`,
      "Mean radius [m]",
      amount(0, 1000),
      mean,
      "Radii are normal, cut at 3 SD, and at least 1 m.",
    ),
    cell(`${name}_RadiusSD`, "Radius SD [m]", amount(0, 300), sd, "The standard deviation of the patches' radii."),
  ];
}

export const LANDSCAPE_PARAMETERS = about("stand", [
  seed("Stand_Seed", "Stand seed", "One seed always gives the same stand."),
  flag(
    "Stand_UseExistingNodes",
    "Use existing nodes",
    "1 keeps the layers on the Nodes sheet and draws only the trees afresh.",
  ),
  cell(
    "Terrain_NodesPer10ha",
    "Nodes (summits) per 10 ha",
    NODE_DENSITY,
    10,
    "Each node is a summit, with six rings of terrain round it.",
  ),
  cell(
    "Terrain_UplandArea",
    "Area in upland, positions 1 to 3",
    share(),
    0.8,
    "The rest is lowland, positions 4 to 6.",
  ),
  cell("Terrain_Radius1", "Upland radius in the core, position 1", share(), 0.2, REST_OF_UPLAND),
  cell("Terrain_Radius2", "Upland radius in the middle, position 2", share(), 0.5, REST_OF_UPLAND),
  cell("Terrain_Radius4", "Lowland radius at the edge, position 4", share(), 0.5, REST_OF_LOWLAND),
  cell("Terrain_Radius5", "Lowland radius in the middle, position 5", share(), 0.1, REST_OF_LOWLAND),
  points(
    "Terrain_Summits",
    "Listed summits",
    30,
    "When filled, these replace the random summits. They may lie outside the stand.",
  ),
  cell(
    "Aspect_Min",
    "From this bearing [°]",
    BEARING,
    135,
    "The affected aspect runs clockwise from here, as seen from the summit. 315 to 45 faces north.",
  ),
  cell(
    "Aspect_Max",
    "Clockwise to this bearing [°]",
    BEARING,
    225,
    "Equal limits mean no affected aspect, and 0 to 360 means all of the stand.",
  ),
  clusterNodes("Primary_NodesPer10ha", 2, "Each node has one large cluster. With 0, the whole stand is cluster."),
  cell(
    "Primary_ClusterArea",
    "Area in clusters, not matrix",
    share(),
    0.95,
    "The matrix is the network between clusters, such as skid trails.",
  ),
  clusterNodes("Secondary_NodesPer10ha", 1, "Each node has one large patch. With 0 there are none."),
  cell(
    "Secondary_ClusterArea",
    "Area in clusters",
    share(),
    0.03,
    "The share of the ground in these patches, such as aspen clones.",
  ),
  ...smallPatches("A", 8, 2.5),
  ...smallPatches("B", 8, 2.5),
  ...smallPatches("C", 10, 3),
  {
    name: "Cluster_Occurrence",
    label: "Cluster occurrence by terrain position",
    help: "Scales each layer's effect: 1 is the full effect, 0 is none, and 0.4 is 40% of it.",
    rows: { kind: "labelled", labels: ["1°", "2°", "3° A", "3° B", "3° C"] },
    columns: byPosition(amount(0, 1, 0)),
    example: [
      [0, 0, 0, 0, 0, 0],
      [0, 0, 0, 0, 0, 0],
      [1, 1, 1, 1, 1, 1],
      [1, 1, 1, 1, 1, 1],
      [1, 1, 1, 0, 0, 0],
    ],
  },
]);
