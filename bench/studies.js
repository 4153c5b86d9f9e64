const { command, duration, figure, scratch, sets } = require("./measure");

exports.title = "Batches and evaluations, on two workers";
exports.headers = ["Work", "Time", "Peak memory"];

const WELL_SPACED = { Survey_Type: "Mixedwood Well-Spaced" };

exports.run = function* () {
  const row = (work, ...args) => {
    const { seconds, megabytes } = command(...args, "--seed", "1", "--workers", "2");
    return [work, duration(seconds), `${figure(megabytes)} MB`];
  };
  for (const stands of [100, 1000]) {
    const runs = scratch("runs.csv", `Run ID,Replicates\nexample,${stands}\n`);
    yield row(
      `${figure(stands)} example stands, each with a well-spaced survey`,
      "batch",
      ...sets(WELL_SPACED),
      "--runs",
      runs,
      "--out",
      scratch("results.csv"),
    );
  }
  for (const rows of [1000, 10_000]) {
    const runs = scratch(
      "runs.csv",
      `Run ID,Planted_Density\n${Array.from({ length: rows }, (_, i) => `r${i},${500 + i / 10}\n`).join("")}`,
    );
    yield row(
      `A table of ${figure(rows)} different 30 m stands`,
      "batch",
      ...sets({ Stand_MaxX: 30, Stand_MaxY: 30 }),
      "--runs",
      runs,
      "--out",
      scratch("results.csv"),
    );
  }
  for (const type of ["Mixedwood Well-Spaced", "Well-Spaced Stocking"]) {
    const design = { Survey_Type: type, Survey_Design: "Random", Survey_Plots: 50 };
    yield row(`1,000 repeats of a 50-plot ${type} survey, with its truth`, "evaluate", ...sets(design));
  }
};
