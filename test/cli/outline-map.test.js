import { sheetsOf } from "../support/books";
import { commandFolder } from "../support/command";
import { boxRing, outlineOf } from "../support/outlines";

const cli = commandFolder();

/** Two 50 × 100 m strata. Centres keep 4 m from their edges, which leaves 42 × 92 m of each. */
const BLOCK = {
  Stand_Seed: 1,
  Stand_Outline: [...outlineOf([boxRing(0, 0, 50, 100)], "A&<B>"), ...outlineOf([boxRing(50, 0, 50, 100)], "East")],
  Survey_QuadratArea: 16 * Math.PI,
  Map_SurveyPlots: 1,
};
const params = (more) => ["--params", cli.write("block.json", JSON.stringify({ ...BLOCK, ...more }))];

function drawn(more) {
  cli.run("map", ...params(more), "--out", "map.svg");
  return cli.text("map.svg");
}

test("the drawing names each stratum on its own ground, and shades what plots cannot reach", () => {
  const svg = drawn();
  expect(svg).toMatch(/<text x="200"[^>]*>A&#38;&#60;B&#62;</);
  expect(svg).toMatch(/<text x="600"[^>]*>East</);
  expect(svg).toContain("No plot centres (23%)");
  const corners = /evenodd" d="([^"]*)/
    .exec(svg)[1]
    .match(/[\d.]+/g)
    .map((at) => Math.round(at / 8));
  expect(new Set(corners)).toEqual(new Set([0, 4, 46, 54, 96, 100, ...corners.filter((at) => at === 50)]));
  expect(drawn({ Map_SurveyPlots: 0 })).not.toContain("No plot centres");
});

test("the share follows each stratum's own reach", () => {
  // In the east, centres keep 1 m further from the three sides that are the block's edge.
  const stocking = {
    Survey_Type: "Well-Spaced Stocking",
    Stocking_PlotArea: 16 * Math.PI,
    "Stocking_FreeGrowing@East": 1,
  };
  expect(drawn(stocking)).toContain(`No plot centres (${Math.round(100 - (42 * 92 + 41 * 90) / 100)}%)`);
});

test("the sheet's chart has closed lines, with a gap between rings", async () => {
  cli.run("run", ...params({ Ripley_Simulations: 0 }), "--out", "block.xlsx");
  const rows = (await sheetsOf(cli.bytes("block.xlsx")))["Stem Map"];
  const line = (name) =>
    rows
      .filter((row) => row.includes(name))
      .map((row) =>
        row
          .slice(row.indexOf(name) + 1)
          .filter((cell) => typeof cell === "number")
          .map(Math.round)
          .join(),
      );
  const reach = line("No plot centres (23%)");
  expect([reach.length, reach[4], reach[5]]).toEqual([11, reach[0], ""]);
  expect(new Set(reach.slice(0, 5))).toEqual(new Set(["4,4", "46,4", "46,96", "4,96"]));
  expect(line("Outline")).toEqual(expect.arrayContaining(["0,0", "100,0", "100,100", "0,100"]));
  expect(line("Stratum East")).toEqual([expect.stringMatching(/^75,/)]);
});
