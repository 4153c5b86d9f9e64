import type { Fault } from "../faults";
import type { JobInput, JobName } from "./jobs";

export interface JobRequest {
  name: JobName;
  input: JobInput<JobName>;
}

/** A defect is an error that was not the user's doing. */
export type JobReply = { progress: number } | { output: unknown } | { faults: Fault[] } | { defect: string };
