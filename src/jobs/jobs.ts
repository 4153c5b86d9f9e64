import { EXPERIMENT_JOBS } from "../engine/experiments/workers";
import { checkFit } from "../engine/fit/check";
import { fitMap } from "../engine/fit/fit-map";
import { fitTallies } from "../engine/fit/fit-tallies";
import { siteMap } from "../engine/landscape/site-map";
import type { Progress } from "../engine/progress";
import { ripleyStatistics } from "../engine/spatial/ripley";
import { spacingDistribution } from "../engine/spatial/spacing-distribution";
import { generateStand } from "../engine/stand/generate";
import { inspectPlot } from "../engine/surveys/inspect";
import type { Candidates } from "../engine/surveys/well-spaced/conflict-graph";
import { largestWellSpacedSet } from "../engine/surveys/well-spaced/largest-set";
import { surveyStand } from "../engine/surveys/survey";
import { mapTrees } from "../figures/stem-map";
import type { OutlineOrder } from "../files/outlines/read-outline";
import { sheetNames } from "../files/tables/file-source";
import { importFile, packExport } from "./files";
import { copyOfStand, growAndSurvey } from "./grow-and-survey";

/** All the heavy work. Each job takes and gives plain data, so that it can run in a worker. */
const JOBS = {
  generate: generateStand,
  survey: surveyStand,
  inspect: inspectPlot,
  ripley: ripleyStatistics,
  spacing: spacingDistribution,
  mapTrees,
  siteMap,
  ...EXPERIMENT_JOBS,
  fitMap,
  fitTallies,
  checkFit,
  growAndSurvey,
  copyOfStand,
  packExport,
  importFile,
  // The libraries for outlines are large, so they are loaded when first needed.
  importOutline: async (order: OutlineOrder) => (await import("../files/outlines/read-outline")).readOutlineFile(order),
  sheetNames,
  wellSpaced: ({ trees, mitd }: { trees: Candidates; mitd: number }) => largestWellSpacedSet(trees, mitd),
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export async function doJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  progress: Progress,
): Promise<JobOutput<Name>> {
  return (JOBS[name] as (input: JobInput<Name>, progress: Progress) => JobOutput<Name>)(input, progress);
}
