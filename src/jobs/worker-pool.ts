import { Cancelled, InputError } from "../faults";
import type { JobInput, JobName, JobOutput } from "./jobs";
import type { JobOptions, JobReply, JobRequest, JobRunner } from "./runner";

/** A Web Worker or a Node thread. */
export interface Thread {
  post(request: JobRequest): void;
  stop(): void;
}

export type StartThread = (onReply: (reply: JobReply) => void, onCrash: (reason: string) => void) => Thread;

interface Task extends JobOptions {
  request: JobRequest;
  resolve(output: unknown): void;
  reject(error: Error): void;
}

interface Seat {
  thread?: Thread;
  task?: Task;
  /** The affinity of its latest job. */
  affinity?: string;
}

/** Workers that start when first needed. Cancelling a job ends its worker, since a busy one hears no message. */
export class WorkerPool implements JobRunner {
  private readonly seats: Seat[];
  private waiting: Task[] = [];

  constructor(
    private readonly startThread: StartThread,
    readonly width: number,
  ) {
    this.seats = Array.from({ length: width }, () => ({}));
  }

  run<Name extends JobName>(name: Name, input: JobInput<Name>, options: JobOptions = {}): Promise<JobOutput<Name>> {
    const { signal } = options;
    if (signal?.aborted) return Promise.reject(new Cancelled());
    let cancel = (): void => undefined;
    return new Promise<unknown>((resolve, reject) => {
      const task: Task = { ...options, request: { name, input }, resolve, reject };
      cancel = () => this.fail(task, new Cancelled());
      signal?.addEventListener("abort", cancel);
      this.waiting.push(task);
      this.dispatch();
    }).finally(() => signal?.removeEventListener("abort", cancel)) as Promise<JobOutput<Name>>;
  }

  /** Ends every worker. Later jobs start new ones. */
  close(): void {
    for (const task of [...this.waiting, ...this.seats.map((seat) => seat.task)])
      if (task) this.fail(task, new Cancelled());
    for (const seat of this.seats) this.vacate(seat);
  }

  private vacate(seat: Seat): void {
    seat.thread?.stop();
    seat.thread = seat.task = seat.affinity = undefined;
  }

  private fail(task: Task, error: Error): void {
    this.waiting = this.waiting.filter((other) => other !== task);
    const seat = this.seats.find((candidate) => candidate.task === task);
    if (seat) this.vacate(seat);
    task.reject(error);
    // Not at once: one Cancel may be about to remove the jobs that are waiting.
    queueMicrotask(() => this.dispatch());
  }

  private dispatch(): void {
    for (const seat of this.seats) {
      if (seat.task) continue;
      const belongsElsewhere = ({ affinity }: Task): boolean =>
        affinity !== undefined && this.seats.some((other) => other !== seat && other.affinity === affinity);
      const own = this.waiting.findIndex(({ affinity }) => affinity !== undefined && affinity === seat.affinity);
      const next = own >= 0 ? own : this.waiting.findIndex((task) => !belongsElsewhere(task));
      if (next >= 0) this.begin(seat, this.waiting.splice(next, 1)[0]);
    }
  }

  private begin(seat: Seat, task: Task): void {
    seat.task = task;
    seat.affinity = task.affinity;
    try {
      (seat.thread ??= this.start(seat)).post(task.request);
    } catch (error) {
      this.crashed(seat, String(error));
    }
  }

  private start(seat: Seat): Thread {
    // A worker that was ended may still have a message on its way.
    const thread: Thread = this.startThread(
      (reply) => seat.thread === thread && this.receive(seat, reply),
      (reason) => seat.thread === thread && this.crashed(seat, reason),
    );
    return thread;
  }

  private crashed(seat: Seat, reason: string): void {
    const message = `The calculation stopped unexpectedly (${reason}). Try again. If it stops again, memory may be short: use a smaller stand.`;
    if (seat.task) this.fail(seat.task, new InputError(message));
    else this.vacate(seat);
  }

  private receive(seat: Seat, reply: JobReply): void {
    const { task } = seat;
    if (!task) return;
    if ("progress" in reply) return task.onProgress?.(reply.progress);
    if ("defect" in reply) return this.crashed(seat, reply.defect);
    seat.task = undefined;
    if ("faults" in reply) task.reject(new InputError(reply.faults));
    else task.resolve(reply.output);
    this.dispatch();
  }
}
