import type { Command } from "commander";
import { setMaxListeners } from "node:events";
import os from "node:os";
import path from "node:path";
import { Worker } from "node:worker_threads";
import { compute, type StepInputs, type TreeStep, type Warned } from "../actions/steps/step";
import type { Session } from "../actions/support/session";
import { WorkerPool, type StartThread } from "../jobs/worker-pool";
import { wholeOption } from "./options";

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
  const count = wholeOption("--workers", workers ?? Math.min(MOST_WORKERS, os.availableParallelism()), 1, MOST_WORKERS);
  // Each job listens for a cancel, and Node would warn of more than ten.
  setMaxListeners(0);
  setMaxListeners(0, session.signal);
  const jobs = new WorkerPool(startThread, count);
  try {
    return await work({ ...session, jobs });
  } finally {
    jobs.close();
  }
}

/** Runs a step with its heavy work on the workers. */
export function computeOnWorkers<Spec, Result extends Warned>(
  step: TreeStep<Spec, Result>,
  { inputs, spec }: { inputs: StepInputs; spec: Spec },
  workers: string | undefined,
): Promise<Result> {
  return onWorkers(inputs.session, workers, (session) => compute(step, { ...inputs, session }, spec));
}
