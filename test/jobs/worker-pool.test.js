import { WorkerPool } from "../../src/jobs/worker-pool";
import { failure } from "../support/sessions";

/** Threads that answer only when the test says so. */
function poolOf(width) {
  const threads = [];
  const pool = new WorkerPool((reply, crash) => {
    const thread = {
      reply,
      crash,
      inputs: [],
      stopped: false,
      post: ({ input }) => thread.inputs.push(input),
      stop: () => (thread.stopped = true),
    };
    threads.push(thread);
    return thread;
  }, width);
  return { pool, threads };
}

test("jobs wait for a free worker, and report progress", async () => {
  const { pool, threads } = poolOf(2);
  const seen = [];
  const jobs = ["a", "b", "c"].map((input) =>
    pool.run("survey", input, { onProgress: (done) => seen.push([input, done]) }),
  );
  threads[1].reply({ progress: 0.5 });
  threads[1].reply({ output: "B" });
  threads[1].reply({ output: "C" });
  threads[0].reply({ output: "A" });
  expect(await Promise.all(jobs)).toEqual(["A", "B", "C"]);
  expect(threads.map(({ inputs }) => inputs)).toEqual([["a"], ["b", "c"]]);
  expect(seen).toEqual([["b", 0.5]]);
});

test("jobs with one affinity share a worker, though another is idle", async () => {
  const { pool, threads } = poolOf(2);
  const jobs = [1, 2].map((input) => pool.run("survey", input, { affinity: "one stand" }));
  threads[0].reply({ output: 1 });
  threads[0].reply({ output: 2 });
  expect(await Promise.all(jobs)).toEqual([1, 2]);
  expect(threads).toHaveLength(1);
});

test("cancelling ends the worker, drops waiting jobs, and ignores a late reply", async () => {
  const { pool, threads } = poolOf(1);
  const controller = new AbortController();
  const jobs = [1, 2].map((input) => failure(pool.run("survey", input, { signal: controller.signal })));
  controller.abort();
  expect((await Promise.all(jobs)).map(({ name }) => name)).toEqual(["Cancelled", "Cancelled"]);
  const next = pool.run("survey", 3);
  threads[0].reply({ output: "late" });
  threads[1].reply({ output: "fresh" });
  expect(await next).toBe("fresh");
  expect(threads.map(({ stopped, inputs }) => [stopped, inputs])).toEqual([
    [true, [1]],
    [false, [3]],
  ]);
});

test("a crash fails only its own job, and a fault in the input keeps the worker", async () => {
  const { pool, threads } = poolOf(1);
  const [crashed, refused] = [1, 2].map((input) => failure(pool.run("survey", input)));
  threads[0].crash("out of memory");
  expect((await crashed).message).toMatch(/out of memory.*Try again/);
  threads[1].reply({ faults: [{ parameter: "Stand_MaxX", message: "too wide." }] });
  expect((await refused).message).toBe("Stand_MaxX: too wide.");
  expect(threads[1].stopped).toBe(false);
});
