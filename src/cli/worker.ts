import { parentPort } from "node:worker_threads";
import { answerJob } from "../jobs/answer";
import type { JobRequest } from "../jobs/runner";

parentPort?.on(
  "message",
  (request: JobRequest) => void answerJob(request, (reply, transfer) => parentPort?.postMessage(reply, transfer)),
);
