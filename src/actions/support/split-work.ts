import { mean } from "../../engine/estimate";
import type { ShareWork } from "../../engine/experiments/workers";
import type { JobInput } from "../../jobs/jobs";
import type { JobOptions } from "../../jobs/runner";
import { stage, type Session } from "./session";

/** Work is cut finer than the workers, so that they finish together. */
const PARTS_A_WORKER = 3;

/** Shares `count` items among the workers. How they are shared has no effect on the results. */
export async function splitWork<T>(
  session: Session,
  name: string,
  count: number,
  start: (from: number, to: number, options: JobOptions) => Promise<T>,
): Promise<T[]> {
  stage(session, name);
  const parts = Math.min(count, session.jobs.width === 1 ? 1 : PARTS_A_WORKER * session.jobs.width);
  const done = Array<number>(parts).fill(0);
  const stop = new AbortController();
  const cancel = (): void => stop.abort();
  session.signal.addEventListener("abort", cancel);
  const runPart = async (part: number): Promise<T> => {
    const onProgress = (share: number): void => {
      done[part] = share;
      session.report(name, mean(done));
    };
    const edge = (at: number): number => Math.round((at * count) / parts);
    const output = await start(edge(part), edge(part + 1), { signal: stop.signal, onProgress });
    onProgress(1);
    return output;
  };
  try {
    return await Promise.all(done.map((_, part) => runPart(part)));
  } finally {
    // When one part fails, the others are not wanted.
    cancel();
    session.signal.removeEventListener("abort", cancel);
  }
}

/** Gives an experiment the session's workers. */
export function sharedIn(session: Session): ShareWork {
  return (name, job, count, part) =>
    splitWork(session, name, count, (from, to, options) =>
      session.jobs.run(job, part(from, to) as JobInput<typeof job>, options),
    );
}
