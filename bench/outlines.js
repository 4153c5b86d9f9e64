const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { command, duration, figure, median, scratch } = require("./measure");
const { engine, square } = require("./stands");

exports.title = "In an outline";
exports.headers = ["Work", "Outline", "Compared with", "Ratio", "Note"];

/** A lobed and ragged ring of this area, in UTM metres, as a walked boundary is. */
function ragged(hectares, corners) {
  const ring = Array.from({ length: corners }, (_, i) => {
    const angle = (2 * Math.PI * i) / corners;
    const radius = 1 + 0.25 * Math.sin(5 * angle) + 0.05 * Math.sin(37 * angle) + (2 * Math.sin(i * i)) / corners;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const area = ring.reduce((sum, [x, y], i) => sum + (ring.at(i - 1)[0] * y - x * ring.at(i - 1)[1]) / 2, 0);
  const scale = Math.sqrt((hectares * 10_000) / area);
  return ring.map(([x, y]) => ["", 1, +(500_000 + x * scale).toFixed(3), +(6_000_000 + y * scale).toFixed(3)]);
}

/** Processor time, which other work on the machine changes little. */
function seconds(work) {
  const started = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(started);
  return (user + system) / 1e6;
}

function besideRectangle() {
  const corners = ragged(100, 5000);
  const runs = Array.from({ length: 6 }, (_, run) =>
    // Each run has an outline of its own, so that none finds its indexes ready.
    [{ Stand_Outline: corners.map(([stratum, ring, x, y]) => [stratum, ring, x + run, y]) }, square(100)].map(
      (ground) => seconds(() => engine.createStand({ ...ground, Stand_Seed: 1 })),
    ),
  );
  const [ours, plain] = [0, 1].map((side) => median(runs.slice(1).map((run) => run[side])));
  return [
    "100 ha stand, 5,000 corners",
    duration(ours),
    `a square: ${duration(plain)}`,
    `${figure(ours / plain)} × the time`,
    "",
  ];
}

function besideKest() {
  const corners = ragged(1, 100);
  const { frame, count, trees } = engine.createStand({ Stand_Outline: corners, Stand_Seed: 1 });
  let k;
  const work = () => (k = engine.kFunction(trees.x, trees.y, engine.regionOf(frame), { step: 0.25, steps: 60 }));
  const ours = median([0, 1, 2].map(() => seconds(work)));
  const name = `K to 15 m, ${count.toLocaleString("en-US")} trees on 1 ha, 100 corners`;
  if (spawnSync("Rscript", ["-e", "library(spatstat.explore)"]).status !== 0)
    return [name, duration(ours), "spatstat is missing", "", ""];
  const table = (file, points) =>
    scratch(file, `x,y\n${points.map(([x, y]) => `${x - frame.x},${y - frame.y}\n`).join("")}`);
  const files = [
    table(
      "trees.csv",
      Array.from(trees.x, (x, i) => [x, trees.y[i]]),
    ),
    table(
      "corners.csv",
      corners.map((row) => row.slice(2)),
    ),
    scratch("answers.txt"),
  ];
  const run = spawnSync("Rscript", [path.join(__dirname, "polygon.R"), ...files], { encoding: "utf8" });
  if (run.status !== 0) throw new Error(run.stderr);
  const [peer, ...theirs] = fs.readFileSync(files[2], "utf8").trim().split("\n").map(Number);
  const gap = Math.max(...k.map((value, i) => Math.abs(value / theirs[i] - 1)));
  if (!(gap < 1e-3)) throw new Error(`The answers differ by ${gap} of K.`);
  return [
    name,
    duration(ours),
    `spatstat: ${duration(peer)}`,
    `${figure(peer / ours)} × as fast`,
    `within ${gap.toExponential(0)} of K`,
  ];
}

function distantParts() {
  const part = ragged(10, 500);
  const [far, near] = [20_000, 500].map((gap) => {
    const Stand_Outline = [...part, ...part.map(([stratum, , x, y]) => [stratum, 2, x + gap, y + gap])];
    return command("survey", "--seed", "1", "--params", scratch("parts.json", JSON.stringify({ Stand_Outline })));
  });
  return [
    "Peak memory of `survey` on two 10 ha parts, 28 km apart",
    `${figure(far.megabytes)} MB`,
    `side by side: ${figure(near.megabytes)} MB`,
    `${figure(far.megabytes / near.megabytes)} × the memory`,
    "",
  ];
}

exports.run = function* () {
  yield besideRectangle();
  yield besideKest();
  yield distantParts();
};
