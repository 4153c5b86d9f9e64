import type { Command } from "commander";
import { setMaxListeners } from "node:events";
import os from "node:os";
import path from "node:path";
import { Worker } from "node:worker_threads";
import type { Session } from "../actions/session";
import { InputError } from "../faults";
import { WorkerPool, type StartThread } from "../jobs/worker-pool";
import { whole } from "../parameters/definition";
import { readField } from "../parameters/field";

const MOST_WORKERS = 256;

const startThread: StartThread = (onReply, onCrash) => {
  const worker = new Worker(path.join(__dirname, "cli-worker.js"));
  worker.on("message", onReply);
  worker.on("error", (error) => onCrash(error.message));
  return { post: (request) => worker.postMessage(request), stop: () => void worker.terminate() };
};

export function withWorkersOption(command: Command): Command {
  return command.option("--workers <n>", "how many processor cores to use (default: all)");
}

/** Gives `work` a session whose jobs run on threads, and ends them afterwards. */
export async function onWorkers<T>(
  session: Session,
  workers: string | undefined,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const reading = readField(whole(1, MOST_WORKERS), workers ?? Math.min(MOST_WORKERS, os.availableParallelism()));
  if ("problem" in reading) throw new InputError({ place: "--workers", message: `it ${reading.problem}` });
  // Each job listens for a cancel, and Node would warn of more than ten.
  setMaxListeners(0);
  setMaxListeners(0, session.signal);
  const jobs = new WorkerPool(startThread, Number(reading.value));
  try {
    return await work({ ...session, jobs });
  } finally {
    jobs.close();
  }
}
