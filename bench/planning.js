const { command, duration, scratch, sets } = require("./measure");

exports.title = "Planning a 30 ha block with three strata, as a whole command on all cores";
exports.headers = ["Survey", "Time", "Plots", "Least chance of being right"];

const corners = [
  ["A", 0, 360],
  ["B", 360, 540],
  ["C", 540, 600],
].flatMap(([name, west, east]) =>
  [
    [west, 0],
    [east, 0],
    [east + 50, 500],
    [west + 50, 500],
  ].map((corner) => [name, ...corner].join()),
);
const BLOCK = {
  Survey_Type: "Well-Spaced Stocking",
  Planted_Density: 900,
  "Planted_Density@B": 700,
  "Planted_Density@C": 1200,
};

exports.run = function* () {
  const outline = scratch("strata.csv", ["Stratum,X,Y", ...corners].join("\n"));
  for (const [name, more] of Object.entries({
    "Well spaced, under the example's aspen": {},
    "The same, for the two risks": { Plan_Aim: "Two Risks" },
    "The same, in two stages": { Stocking_Rule: "Two Stage" },
    "A density count, in three plot sizes": { Survey_Type: "Density Count" },
  })) {
    const { seconds, stdout } = command(
      "plan",
      "--outline",
      outline,
      "--seed",
      "1",
      "--json",
      ...sets({ ...BLOCK, ...more }),
    );
    const { best } = JSON.parse(stdout);
    yield [name, duration(seconds), best.plots, `${(100 * best.right).toFixed(0)}%`];
  }
};
