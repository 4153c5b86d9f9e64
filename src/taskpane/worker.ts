import { answerJob } from "../jobs/answer";
import type { JobRequest } from "../jobs/messages";

self.onmessage = (event: MessageEvent<JobRequest>) =>
  answerJob(event.data, (reply, transfer) => self.postMessage(reply, { transfer }));
