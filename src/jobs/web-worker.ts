import { answerJob } from "./answer";
import type { JobRequest } from "./runner";

self.onmessage = (event: MessageEvent<JobRequest>) =>
  answerJob(event.data, (reply, transfer) => self.postMessage(reply, { transfer }));
