// Surveys and blocks as plain data. It loads only the engine, since mutation testing loads it again for every fault.
import { blockOf } from "../../src/engine/geometry/outline";

const specOf = (type, settings, others) => ({
  type,
  settings,
  design: { kind: "Random", plots: 10 },
  counting: {
    lists: { Conifer: ["SW", "PL", "BL"], Broadleaf: ["AT"], Ignored: ["WILLOW"] },
    unlisted: null,
    minConiferHeight: 0,
    minBroadleafHeight: 0,
  },
  surveyor: { picksClockwise: false, missedShare: 0 },
  confidence: 0.9,
  ...others,
});

/** Plots of 50 m², so that one tree is 200 a hectare. */
export const densityCount = (settings, others) =>
  specOf("Density Count", { Survey_CountArea: 50, ...settings }, others);

export const mixedwood = () => specOf("Mixedwood Well-Spaced", { Survey_MITD: 2 });

/** They have a radius of 1 m. */
export const quadrats = (settings, others) =>
  specOf(
    "Stocked Quadrats",
    { Survey_QuadratArea: Math.PI, Survey_StockedBy: "Any Tree", Survey_PassMark: null, ...settings },
    others,
  );

/** Up to 6 spruce or pine in 50 m², against a minimum of 700 a hectare. */
export const stocking = (settings, others) =>
  specOf(
    "Well-Spaced Stocking",
    {
      Survey_MITD: 2,
      Stocking_PlotArea: 50,
      Stocking_MaxPerPlot: 6,
      Stocking_Minimum: 700,
      Stocking_MinimumPreferred: 0,
      Stocking_PreferredCode: 1,
      Stocking_CropSpecies: [
        ["SW", 0],
        ["PL", 0],
      ],
      ...settings,
    },
    others,
  );

export const TWO_STAGE = {
  Stocking_Rule: "Two Stage",
  Stocking_Precision: 100,
  Stocking_PrecisionShare: 0.1,
  Stocking_HighMean: 1000,
  Stocking_MaxPlotsPerHa: 1.5,
};

/** Gives each stratum in turn some settings, or a design, of its own. */
export const byStratum = (spec, ...changes) => ({
  ...spec,
  strata: changes.map(({ design = spec.design, leastPlots = 0, ...settings }) => ({
    design,
    leastPlots,
    settings: { ...spec.settings, ...settings },
  })),
});

export const rectangle = (width, height) => ({ x: 0, y: 0, width, height });

/** Strata of these widths from west to east, in alphabetical order, each 100 m long. "" is an undivided outline. */
export function strips(widths) {
  let east = 0;
  const shapes = Object.entries(widths).map(([stratum, width]) => {
    const west = east;
    east += width;
    const corners = [west, east, east, west].map((x, i) => ({ x, y: i < 2 ? 0 : 100 }));
    return { stratum, label: stratum, rings: [corners] };
  });
  return blockOf(shapes).block;
}

/** Student's t for 90% confidence, by degrees of freedom, from SciPy. */
export const T90 = { 1: 6.313752, 2: 2.919986, 3: 2.353363, 4: 2.131847, 5: 2.015048, 6: 1.94318, 12: 1.782288 };

/** Matches an estimate whose interval is t standard errors each way. */
export const estimateLike = (mean, se, t) => ({
  mean: expect.closeTo(mean, 8),
  se: expect.closeTo(se, 8),
  lower: expect.closeTo(mean - t * se, 3),
  upper: expect.closeTo(mean + t * se, 3),
});

export const meanOnly = (mean) => ({ mean, se: null, lower: null, upper: null });
