const fs = require("node:fs");
const path = require("node:path");
const { commandFolder, sets } = require("../support/command");

const cli = commandFolder();
const DOCS = path.join(__dirname, "../../docs");
const read = (name) => fs.readFileSync(path.join(DOCS, name), "utf8");
const wordsOf = (line) => line.match(/"(\\"|[^"])*"|\S+/g).map((word) => (word[0] === '"' ? JSON.parse(word) : word));

const runCommands = (page) =>
  /```sh\n([^`]*)\n```/
    .exec(page)[1]
    .split("\n")
    .map((line) =>
      cli.run(
        ...wordsOf(line)
          .slice(1)
          .map((word) => word.replace(/^docs/, DOCS)),
      ),
    );

test("the tutorial's commands give a plan, its plots and a report", () => {
  const [, planned] = runCommands(read("tutorial.md"));
  const plots = Number(/(\d+) plots give each stratum/.exec(planned)[1]);
  // A grid's count hangs on its start.
  expect(Math.abs(cli.text("plots.gpx").match(/<wpt /g).length - plots)).toBeLessThan(0.3 * plots);
  expect(cli.text("report.html")).toContain(`${plots} plots give each stratum`);
});

test("the figures beside the guide's are the true ones", () => {
  const page = read("guide-check.md");
  runCommands(page);
  const rows = [...page.matchAll(/^\| ([^|]*?) *\| `(\S+)` *\|[^|]*\| ([^|]*?) *\|$/gm)];
  expect(rows).toHaveLength(5);
  for (const [, type, setting, ours] of rows) {
    const { measures } = cli.json(
      "evaluate",
      "guide.xlsx",
      ...sets({ Survey_Type: type, Evaluate_Repeats: 2 }),
      "--set",
      setting,
    );
    const truths = Object.values(measures)
      .slice(0, 4)
      .map(({ truth }) => (type.includes("Well") ? truth.toFixed(2) : (100 * truth).toFixed(1)));
    expect(ours).toBe(truths.join(", "));
  }
});
