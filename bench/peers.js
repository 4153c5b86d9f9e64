const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { command, duration, figure, scratch, sets, timed } = require("./measure");
const { CLUMPED, engine, square, suckers } = require("./stands");

exports.title = "Beside the peers";
exports.headers = ["Work", "Ours", "Peer", "Faster by", "Agreement"];

const SIDE = 600;
const PLOTS = 30;

const row = (work, ours, peer, name, agreement) =>
  peer === null
    ? [work, duration(ours), `${name} is missing`, "", ""]
    : [work, duration(ours), `${name}: ${duration(peer)}`, `${figure(peer / ours)} ×`, agreement];

function agree(isSo, text) {
  if (!isSo) throw new Error(`The answers differ: ${text}.`);
  return text;
}

const hasR = (name) => spawnSync("Rscript", ["-e", `loadNamespace("${name}")`]).status === 0;

function runR(script, ...args) {
  const run = spawnSync("Rscript", [path.join(__dirname, script), ...args], { encoding: "utf8" });
  if (run.status !== 0) throw new Error(run.stderr);
  return run.stdout;
}

/** A whole `survey` of a saved stand, and R's loading of the same file, by turns. */
function besideReader({ kind, hectares, extension, reader, isWholeProcess, runs }) {
  const [file, frame] = [scratch(`stand.${extension}`), sets(square(hectares))];
  command(extension === "csv" ? "stand" : "run", ...frame, "--seed", "1", "--out", file);
  const input = extension === "csv" ? ["--trees", file, ...frame] : [file];
  const hasPeer = hasR(reader);
  const turns = Array.from({ length: runs }, () => {
    const ours = command("survey", ...input, "--json");
    const { trees } = JSON.parse(ours.stdout).stand;
    if (!hasPeer) return { ...ours, trees };
    const whole = timed(() => runR("read-trees.R", file), 1);
    const [loading, peerTrees] = whole.result.split(" ").map(Number);
    agree(trees === peerTrees, `${trees} and ${peerTrees} trees`);
    return { ...ours, trees, peer: isWholeProcess ? whole.seconds : loading };
  });
  const all = (key) => turns.map((turn) => turn[key]);
  return row(
    `\`survey\` of a ${hectares} ha ${kind}, ${turns[0].trees.toLocaleString("en-US")} trees (at most ${figure(Math.max(...all("megabytes")))} MB)`,
    Math.min(...all("seconds")),
    hasPeer ? Math.min(...all("peer")) : null,
    reader,
    "the number of trees",
  );
}

function spatstat({ trees: { x, y, height } }, radius, withK) {
  if (!hasR("spatstat.explore")) return null;
  const file = scratch(
    "trees.csv",
    `x,y,height\n${Array.from(x, (_, i) => `${x[i]},${y[i]},${height[i]}`).join("\n")}\n`,
  );
  runR("spatstat.R", file, SIDE, radius + 1e-6, scratch("answers.txt"), withK);
  const [standSeconds, kSeconds, k, factors] = fs.readFileSync(scratch("answers.txt"), "utf8").split("\n");
  return {
    standSeconds: +standSeconds,
    kSeconds: +kSeconds,
    k: k.split(",").map(Number),
    factors: factors.split(",").map(Number),
  };
}

function* besideSpatstat(name, parameters, withK) {
  const made = timed(() => engine.createStand({ ...parameters, ...square(SIDE ** 2 / 10_000), Stand_Seed: 1 }), 10);
  const stand = made.result;
  const { x, y, height, spacingAll } = stand.trees;
  const radius = 0.7 * height.reduce((a, b) => Math.max(a, b));
  const peer = spatstat(stand, radius, withK);

  // The peer's circles are not cut at the edge, so only trees away from it can be compared.
  const gaps =
    peer &&
    x.map((_, i) =>
      Math.min(x[i], y[i], SIDE - x[i], SIDE - y[i]) > radius &&
      !(Number.isNaN(spacingAll[i]) && Number.isNaN(peer.factors[i]))
        ? Math.abs(spacingAll[i] - peer.factors[i])
        : 0,
    );
  yield row(
    `36 ha ${name} stand, ${stand.count.toLocaleString("en-US")} trees (first run ${duration(made.first)})`,
    made.best,
    peer?.standSeconds ?? null,
    "spatstat",
    peer &&
      agree(
        gaps.every((gap) => gap <= 0.000501),
        "spacing factors to 3 decimals",
      ),
  );
  if (!withK) return;
  const k = timed(() => engine.kFunction(x, y, engine.rectangleRegion(stand.frame), { step: 0.25, steps: 60 }), 3);
  const kGap = peer && Math.max(...k.result.map((value, i) => Math.abs(value / peer.k[i] - 1)));
  yield row(
    "K to 15 m on those trees",
    k.best,
    peer?.kSeconds ?? null,
    "spatstat",
    peer && agree(kGap < 1e-3, `within ${kGap.toExponential(0)} of K`),
  );
}

/** Circular 50 m² plots that hold exactly this many stems, cut from a stand and scaled to fit. */
function plotsOf(stems, parameters, codes) {
  const { trees, count } = engine.createStand({ ...parameters, ...square(1), Stand_Seed: 1 });
  return Array.from({ length: PLOTS }, (_, plot) => {
    const centre = [20 + 12 * (plot % 6), 20 + 12 * Math.floor(plot / 6)];
    const nearest = Array.from({ length: count }, (_, i) => [
      trees.x[i] - centre[0],
      trees.y[i] - centre[1],
      1 + (i % codes),
    ])
      .sort((a, b) => a[0] ** 2 + a[1] ** 2 - b[0] ** 2 - b[1] ** 2)
      .slice(0, stems);
    const scale = Math.sqrt(50 / Math.PI) / Math.hypot(...nearest.at(-1).slice(0, 2));
    return {
      x: nearest.map(([x]) => x * scale),
      y: nearest.map(([, y]) => y * scale),
      preference: nearest.map((tree) => tree[2]),
    };
  });
}

async function besideHighs(name, plots) {
  const { seconds, result } = timed(() => plots.map((plot) => engine.largestWellSpacedSet(plot, 2)), 15);
  let solve;
  try {
    solve = require("../test/support/highs-oracle").solveWithHighs;
  } catch {
    return row(name, seconds / PLOTS, null, "HiGHS");
  }
  await solve(plots[0], 2);
  let milliseconds = 0;
  for (const [i, plot] of plots.entries()) {
    const peer = await solve(plot, 2);
    const { picked, proven } = result[i];
    milliseconds += peer.milliseconds;
    agree(
      proven &&
        picked.length === peer.count &&
        picked.reduce((sum, tree) => sum + plot.preference[tree], 0) === peer.preferenceSum,
      `plot ${i + 1} of ${name}`,
    );
  }
  return row(name, seconds / PLOTS, milliseconds / 1000 / PLOTS, "HiGHS", `the same in all ${PLOTS} plots`);
}

exports.run = async function* () {
  yield besideReader({ kind: "workbook", hectares: 12, extension: "xlsx", reader: "readxl", runs: 3 });
  yield besideReader({
    kind: "CSV",
    hectares: 36,
    extension: "csv",
    reader: "data.table",
    isWholeProcess: true,
    runs: 5,
  });
  yield* besideSpatstat("example", {}, true);
  yield* besideSpatstat("clumped", CLUMPED, false);
  for (const stems of [100, 250]) {
    yield besideHighs(`Well spaced, ${stems} random stems a plot`, plotsOf(stems, suckers(20_000), 1));
    yield besideHighs(`Well spaced, ${stems} stems with three preference codes`, plotsOf(stems, suckers(20_000), 3));
    yield besideHighs(`Well spaced, ${stems} clumped stems`, plotsOf(stems, CLUMPED, 1));
  }
};
