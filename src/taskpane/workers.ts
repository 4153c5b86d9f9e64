import type { JobReply } from "../jobs/messages";
import { WorkerPool, type StartThread } from "../jobs/worker-pool";

const MOST_WORKERS = 8;

const startWorker: StartThread = (onReply, onCrash) => {
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL("./worker.ts", import.meta.url));
  worker.onmessage = (event: MessageEvent<JobReply>) => onReply(event.data);
  worker.onerror = (event) => onCrash(event.message || "its worker could not be loaded");
  worker.onmessageerror = () => onCrash("its result could not be passed back");
  return { post: (request) => worker.postMessage(request), stop: () => worker.terminate() };
};

export function startWorkers(): WorkerPool {
  return new WorkerPool(startWorker, Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2));
}
