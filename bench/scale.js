const { command, duration, figure, median, scratch, sets } = require("./measure");
const { aspen, CLUMPED, square, suckers } = require("./stands");

exports.title = "Scale: each a whole command, start-up included";
exports.headers = ["Work", "Trees", "Time", "Peak memory", "Note"];

const WELL_SPACED = { Survey_Type: "Mixedwood Well-Spaced", Survey_Design: "Random" };
const VETERANS = {
  ...aspen(50_000),
  "Natural_HeightMean[201]": 0.4,
  "Natural_HeightSD[201]": 0.1,
  "Natural_HeightMean[202]": 30,
  "Natural_Density[202]": 20,
  "Natural_DensityAspect[202]": 20,
  "Natural_DbhModel[202]": [8, 0, 1.5],
};

function measure(name, parameters, runs = 1, ...more) {
  const all = Array.from({ length: runs }, () => command(name, "--seed", "1", "--json", ...sets(parameters), ...more));
  return {
    seconds: median(all.map(({ seconds }) => seconds)),
    megabytes: Math.max(...all.map(({ megabytes }) => megabytes)),
    json: JSON.parse(all[0].stdout),
  };
}

const row = (work, { seconds, megabytes, json }, note = "") => [
  work,
  (json.stand ?? json).trees.toLocaleString("en-US"),
  duration(seconds),
  `${figure(megabytes)} MB`,
  note,
];

exports.run = function* () {
  const ten = measure("stand", square(10), 5);
  yield row("10 ha stand", ten);
  const hundred = measure("stand", square(100), 5);
  yield row("100 ha stand", hundred, `${figure(hundred.seconds / ten.seconds)} × the time of 10 ha`);
  yield row("500 ha stand", measure("stand", square(500)));
  yield row("100 ha clumped stand", measure("stand", { ...CLUMPED, ...square(100) }));
  yield row("2,000 × 10 m strip", measure("stand", { Stand_MaxX: 2000, Stand_MaxY: 10 }));
  yield row("10 × 100,000 m strip", measure("stand", { Stand_MaxX: 10, Stand_MaxY: 100_000 }));
  yield row(
    "30 m veterans over 50,000 seedlings/ha, on 4 ha",
    measure("stand", VETERANS),
    "about 7,500 neighbours a tree",
  );
  yield row(
    "100 × the nodes in every layer",
    measure("stand", {
      Terrain_NodesPer10ha: 1000,
      Primary_NodesPer10ha: 200,
      Secondary_NodesPer10ha: 100,
      ...Object.fromEntries([..."ABC"].map((set) => [`Small${set}_NodesPerHa`, 2500])),
    }),
  );

  for (const [name, more] of [
    ["", {}],
    [
      " with two preference codes",
      {
        ...aspen(50_000),
        "Natural_Species[202]": "AC",
        "Natural_Preference[202]": 2,
        "Natural_Density[202]": 50_000,
        "Natural_DensityAspect[202]": 50_000,
      },
    ],
  ]) {
    const dense = measure("survey", { ...suckers(100_000), ...square(1), ...WELL_SPACED, ...more });
    yield row(
      `100 well-spaced plots at 100,000 stems/ha${name}`,
      dense,
      `${dense.json.plots.filter(({ proven }) => proven).length} proven`,
    );
  }
  for (const plots of [10_000, 100_000])
    yield row(`${figure(plots)} well-spaced plots`, measure("survey", { ...WELL_SPACED, Survey_Plots: plots }));
  for (const repeats of [10_000, 100_000])
    yield row(
      `${figure(repeats)} repeats of 100 quadrats`,
      measure("evaluate", { Evaluate_Repeats: repeats }, 1, "--workers", "2"),
    );

  const small = { Ripley_Simulations: 0 };
  for (const hectares of [4, 100]) {
    const book = scratch("stand.xlsx");
    const written = measure("run", { ...square(hectares), ...small }, 1, "--out", book);
    yield row(
      `\`run\` on ${hectares} ha, written to .xlsx`,
      written,
      `${figure(require("node:fs").statSync(book).size / 1e6)} MB`,
    );
    const read = measure("survey", {}, 1, book);
    if (read.json.stand.seed !== 1 || read.json.stand.trees !== written.json.stand.trees)
      throw new Error("The workbook did not read back whole.");
    yield row("`survey` on that workbook", read, "read back whole");
  }
  const csv = scratch("trees.csv");
  yield row("100 ha written to CSV", measure("stand", square(100), 1, "--out", csv));
  yield row("`survey` on that CSV", measure("survey", square(100), 1, "--trees", csv));
};
