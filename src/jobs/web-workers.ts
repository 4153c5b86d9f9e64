import { yieldToUi, MANY_TREES } from "../yield-to-ui";
import { EVERY_COLUMN } from "../engine/stand/columns";
import type { Column, Stand } from "../engine/stand/stand";
import type { JobReply, JobRequest } from "./runner";
import { WorkerPool, type StartThread } from "./worker-pool";

const MOST_WORKERS = 8;

/** Copying a large stand in one go would freeze the page, so its columns are copied one at a time and then moved. */
async function send(worker: Worker, request: JobRequest): Promise<void> {
  const { stand } = request.input as { stand?: Stand };
  if (!stand || stand.count < MANY_TREES) return worker.postMessage(request);
  const trees: Record<string, Column> = {};
  for (const key of EVERY_COLUMN) {
    const column = stand.trees[key];
    if (column) trees[key] = await yieldToUi().then(() => column.slice());
  }
  const transfer = Object.values(trees).map(({ buffer }) => buffer as ArrayBuffer);
  worker.postMessage({ ...request, input: { ...request.input, stand: { ...stand, trees } } }, transfer);
}

const startWorker: StartThread = (onReply, onCrash) => {
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL("./web-worker.ts", import.meta.url));
  worker.onmessage = (event: MessageEvent<JobReply>) => onReply(event.data);
  worker.onerror = (event) => onCrash(event.message || "its worker could not be loaded");
  worker.onmessageerror = () => onCrash("its result could not be passed back");
  return {
    post: (request) => void send(worker, request).catch((error: unknown) => onCrash(String(error))),
    stop: () => worker.terminate(),
  };
};

export function startWorkers(): WorkerPool {
  return new WorkerPool(startWorker, Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2));
}
