const fs = require("node:fs");
const path = require("node:path");
const { commandFolder, sets } = require("../support/command");

const cli = commandFolder();
const page = fs.readFileSync(path.join(__dirname, "../../docs/tutorial.md"), "utf8");
const wordsOf = (line) => line.match(/"(\\"|[^"])*"|\S+/g).map((word) => (word[0] === '"' ? JSON.parse(word) : word));

test("the tutorial's commands print what it shows", () => {
  const blocks = [...page.matchAll(/```sh\n([^`]*)```(?:\n\n```text\n([^`]*)```)?/g)];
  expect(blocks).toHaveLength(4);
  for (const [, commands, shown] of blocks) {
    const printed = commands
      .trim()
      .split("\n")
      .map((line) => cli.run(...wordsOf(line).slice(1)));
    if (shown !== undefined) expect(printed.at(-1)).toContain(shown);
  }
});

test("its figures beside the guide's are the true ones", () => {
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
