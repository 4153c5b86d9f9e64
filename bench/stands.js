const { loadSource } = require("../scripts/load-source");

const engine = loadSource(
  "index",
  "engine/spatial/k-function",
  "engine/geometry/rectangle",
  "engine/geometry/regions",
  "engine/surveys/well-spaced/largest-set",
);

const square = (hectares) => ({ Stand_MaxX: 100 * Math.sqrt(hectares), Stand_MaxY: 100 * Math.sqrt(hectares) });
const aspen = (perHa) => ({ "Natural_Density[201]": perHa, "Natural_DensityAspect[201]": perHa });

/** Nine tenths of the aspen are gathered into patches 6 m across. */
const CLUMPED = {
  ...aspen(1000),
  SmallB_NodesPerHa: 60,
  SmallB_RadiusMean: 3,
  SmallB_RadiusSD: 0.5,
  "Natural_Decrease[201]": 0,
  "Natural_Increase[201,3]": 50,
};

/** Aspen alone, at random, at this density. */
const suckers = (perHa) => ({ ...aspen(perHa), Planted_Density: 0, "Natural_Species[202]": "", Cluster_Occurrence: 0 });

module.exports = { aspen, CLUMPED, engine, square, suckers };
