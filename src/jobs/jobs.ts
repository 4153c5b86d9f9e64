import type { Progress } from "../engine/progress";
import { generateStand } from "../engine/stand/generate";
import { surveyStand } from "../engine/surveys/survey";

/** All the heavy work. Each job takes and gives plain data, so that it can run in a worker. */
const JOBS = {
  generate: generateStand,
  survey: surveyStand,
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;

export function doJob<Name extends JobName>(name: Name, input: JobInput<Name>, progress: Progress): JobOutput<Name> {
  return (JOBS[name] as (input: JobInput<Name>, progress: Progress) => JobOutput<Name>)(input, progress);
}
