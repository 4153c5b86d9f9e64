/** Input past one of these is refused as soon as that can be known. docs/limits.md lists them. */
export const LIMITS = {
  trees: 6_000_000,
  /** Places tried for natural trees, which far exceed the trees when a cohort is dense only in rare spots. */
  treesTried: 100_000_000,
  neighboursPerTree: 100_000,
  neighbourPairs: 20_000_000_000,
  nodesPerLayer: 500_000,
  plots: 100_000,
  corners: 50_000,
  strata: 100,
  /** The side of the box round an outline, in metres. */
  outlineSpan: 100_000,
  ripleySteps: 2_000,
  species: 5_000,
  /** For a survey that has figures for each. */
  speciesReported: 200,
  repeats: 100_000,
  /** Repeats times the plots in each. */
  repeatedPlots: 100_000_000,
  /** An evaluation's figures, times its repeats and a tenth of its truth plots. */
  evaluatedFigures: 2_500_000,
  batchRuns: 50_000,
  /** Result rows: each run's replicates, added up. */
  batchRows: 250_000,
} as const;
