const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const BIN = path.join(__dirname, "../dist/cli.js");
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "survey-sim-bench-"));
process.on("exit", () => fs.rmSync(folder, { recursive: true }));

const scratch = (name, content) => {
  const file = path.join(folder, name);
  if (content !== undefined) fs.writeFileSync(file, content);
  return file;
};

const PEAK = scratch(
  "peak.js",
  // On Linux, maxRSS starts from the parent's size.
  `const fs = require("node:fs");
  const own = () => fs.existsSync("/proc/self/status") && /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync("/proc/self/status", "utf8"))?.[1];
  if (require("node:worker_threads").isMainThread) process.on("exit", () => console.error("peak", own() || process.resourceUsage().maxRSS));`,
);

/** Runs the built command, and gives its seconds, its peak memory in MB and what it printed. */
function attempt(...args) {
  const started = performance.now();
  const run = spawnSync(process.execPath, ["--require", PEAK, BIN, ...args], { encoding: "utf8", maxBuffer: 2 ** 30 });
  return {
    ...run,
    seconds: (performance.now() - started) / 1000,
    megabytes: Number(/peak (\d+)/.exec(run.stderr)?.[1]) / 1024,
  };
}

function command(...args) {
  const run = attempt(...args);
  if (run.status !== 0) throw new Error(`survey-sim ${args.join(" ")}: ${run.stderr}`);
  return run;
}

const median = (values) => [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];

/** The median seconds of the last `runs`, the seconds of the best and of the very first, and the result. */
function timed(work, runs, warmUps = 0) {
  let result;
  const times = Array.from({ length: warmUps + runs }, () => {
    const started = performance.now();
    result = work();
    return (performance.now() - started) / 1000;
  });
  return { seconds: median(times.slice(warmUps)), best: Math.min(...times), first: times[0], result };
}

const sets = (values) =>
  Object.entries(values).flatMap(([name, value]) => [
    "--set",
    `${name}=${Array.isArray(value) ? JSON.stringify(value) : value}`,
  ]);
const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en-US", { maximumSignificantDigits: 3 });
const duration = (seconds) => (seconds < 1 ? `${figure(seconds * 1000)} ms` : `${figure(seconds)} s`);

module.exports = { attempt, command, duration, figure, median, scratch, sets, timed };
