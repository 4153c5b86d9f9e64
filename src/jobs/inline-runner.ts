import { Cancelled } from "../faults";
import { doJob } from "./jobs";
import type { JobRunner } from "./runner";

/** Runs each job on the calling thread. */
export const inlineRunner: JobRunner = {
  width: 1,
  run(name, input, { onProgress, signal } = {}) {
    return doJob(name, input, (done) => {
      if (signal?.aborted) throw new Cancelled();
      onProgress?.(done);
    });
  },
};
