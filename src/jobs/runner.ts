import type { Progress } from "../engine/progress";
import type { Fault } from "../faults";
import type { JobInput, JobName, JobOutput } from "./jobs";

export interface JobOptions {
  onProgress?: Progress;
  signal?: AbortSignal;
  /** Jobs with the same key go to the same worker where they can, to use what it has cached. */
  affinity?: string;
}

/** Runs jobs, here or in workers. A cancelled job rejects with `Cancelled`. */
export interface JobRunner {
  /** How many jobs can run at once. */
  readonly width: number;
  run<Name extends JobName>(name: Name, input: JobInput<Name>, options?: JobOptions): Promise<JobOutput<Name>>;
}

export interface JobRequest {
  name: JobName;
  input: JobInput<JobName>;
}

/** A defect is an error that was not the user's doing. */
export type JobReply = { progress: number } | { output: unknown } | { faults: Fault[] } | { defect: string };
