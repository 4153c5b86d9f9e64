import { InputError } from "../faults";
import { doJob } from "./jobs";
import type { JobReply, JobRequest } from "./runner";

const PROGRESS_INTERVAL_MS = 50;

/** The buffers of the typed arrays near the top of a result, which are moved and not copied. */
function buffersIn(value: unknown, depth: number): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  if (depth === 0 || typeof value !== "object" || value === null || Array.isArray(value)) return [];
  return Object.values(value).flatMap((inner) => buffersIn(inner, depth - 1));
}

/** A worker's side of a job. */
export async function answerJob(
  { name, input }: JobRequest,
  post: (reply: JobReply, transfer: ArrayBuffer[]) => void,
): Promise<void> {
  let reported = Date.now();
  const progress = (done: number): void => {
    if (Date.now() - reported < PROGRESS_INTERVAL_MS) return;
    reported = Date.now();
    post({ progress: done }, []);
  };
  try {
    const output = await doJob(name, input, progress);
    post({ output }, [...new Set(buffersIn(output, 3))]);
  } catch (error) {
    post(error instanceof InputError ? { faults: error.faults } : { defect: String(error) }, []);
  }
}
