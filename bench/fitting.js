const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { command, duration, scratch, sets } = require("./measure");
const { engine, square } = require("./stands");

exports.title = "Fitting real patterns: the miss in unstocked share, in points";
exports.headers = ["Pattern", "Trees", "Ours", "kppm Thomas", "kppm MatClust", "kppm Cauchy", "Our whole command"];

const points = (share) => (100 * share).toFixed(1);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function fitted(file, ...flags) {
  const { seconds } = command("fit", "--trees", file, "--seed", "1", "--out", scratch("fit.json"), ...flags);
  return { seconds, parameters: JSON.parse(fs.readFileSync(scratch("fit.json"), "utf8")) };
}

exports.run = function* () {
  const peer = spawnSync("Rscript", [path.join(__dirname, "kppm.R"), scratch("")], { encoding: "utf8" });
  if (peer.status !== 0) return yield ["spatstat.model or spatstat.data is missing", "", "", "", "", "", ""];
  const misses = [];
  for (const line of peer.stdout.trim().split("\n")) {
    const [name, ...figures] = line.trim().split(" ");
    const [trees, Stand_MaxX, Stand_MaxY, ...shares] = figures.map(Number);
    const { seconds, parameters } = fitted(
      scratch(`${name}.csv`),
      ...sets({ Stand_MaxX: Stand_MaxX + 0.001, Stand_MaxY: Stand_MaxY + 0.001 }),
    );
    const stand = engine.createStand({ ...parameters, ...square(64) });
    const survey = { Survey_Design: "Random", Survey_Plots: 40_000, Survey_Seed: 1 };
    const ours = [5, 10, 20].map((area, i) =>
      Math.abs(engine.runSurvey(stand, { ...survey, Survey_QuadratArea: area }).summary.unstocked.mean - shares[i]),
    );
    misses.push([mean(ours), ...shares.slice(3)]);
    yield [name, trees, ...misses.at(-1).map(points), duration(seconds)];
  }
  yield ["Mean", "", ...misses[0].map((_, i) => points(mean(misses.map((row) => row[i])))), ""];

  const { trees } = JSON.parse(
    command("stand", "--seed", "1", ...sets(square(0.5)), "--out", scratch("example.csv"), "--json").stdout,
  );
  yield ["The example, with four species", trees, "", "", "", "", duration(fitted(scratch("example.csv")).seconds)];
};
