const { attempt, duration, figure, scratch, sets } = require("./measure");
const { aspen, square } = require("./stands");

exports.title = "Refusing input past a limit";
exports.headers = ["Input", "Names", "Time", "Peak memory"];

exports.run = function* () {
  const batch = [
    "batch",
    "--runs",
    scratch("runs.csv", "Run ID,Replicates\na,1000000000\n"),
    "--out",
    scratch("results.csv"),
  ];
  const cases = [
    [
      "10,000 km² of trees",
      "Stand_MaxX",
      "stand",
      ...sets({
        ...square(1_000_000),
        ...Object.fromEntries([..."ABC"].map((set) => [`Small${set}_NodesPerHa`, 0])),
        Terrain_NodesPer10ha: 1,
      }),
    ],
    ["1,000 ha of trees", "Stand_MaxX", "stand", ...sets(square(1000))],
    [
      "100 m trees among 100,000 stems/ha",
      "Natural_HeightMean",
      "stand",
      ...sets({ ...aspen(100_000), "Natural_HeightMean[202]": 100 }),
    ],
    ["100,000 patches/ha", "SmallA_NodesPerHa", "stand", ...sets({ SmallA_NodesPerHa: 100_000 })],
    [
      "A 6 m grid of plots on 400 ha",
      "Survey_GridInterval",
      "survey",
      ...sets({ ...square(400), Survey_GridInterval: 6 }),
    ],
    [
      "A 10 cm grid of plots on 100 ha",
      "Survey_GridInterval",
      "survey",
      ...sets({ ...square(100), Survey_GridInterval: 0.1 }),
    ],
    [
      "100,000 repeats of 1,001 plots on 400 ha",
      "Evaluate_Repeats",
      "evaluate",
      ...sets({ ...square(400), Evaluate_Repeats: 1e5, Survey_Design: "Random", Survey_Plots: 1001 }),
    ],
    ["A billion replicates", "Replicates", ...batch],
  ];
  for (const [input, name, ...args] of cases) {
    const { status, stderr, seconds, megabytes } = attempt(...args);
    if (status !== 1 || !stderr.includes(name)) throw new Error(`${input} was not refused by ${name}: ${stderr}`);
    yield [input, `\`${name}\``, duration(seconds), `${figure(megabytes)} MB`];
  }
};
