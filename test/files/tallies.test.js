import { compileTallies } from "../../src/actions/support/compile-tallies";
import { tallyOptions } from "../../src/actions/support/pasted-tallies";
import { describeFault } from "../../src/faults";
import { fileSource } from "../../src/files/tables/file-source";
import { tallyHeaderTest } from "../../src/files/tables/tally-headings";
import { examineTallies } from "../../src/files/tables/tally-reader";
import { overridesFrom, withOverrides } from "../../src/parameters/overrides";
import { exampleValues } from "../../src/parameters/values";

const valuesWith = (cells = {}) => withOverrides(exampleValues(), overridesFrom(cells, "the test"));

/** Spaces part the lines of `text`, and _ is a space. */
async function read(text, choices = {}, cells) {
  const options = { ...tallyOptions(valuesWith(cells), choices), front: "command" };
  const file = { name: "t.csv", bytes: new TextEncoder().encode(text.replaceAll(" ", "\n").replaceAll("_", " ")) };
  const tallies = await examineTallies(await fileSource(file, tallyHeaderTest(options.rules), options), options);
  return {
    ...tallies,
    counts: tallies.plots.map(({ counts }) => counts),
    said: tallies.faults.map(describeFault).join("\n"),
  };
}

const compiled = async (text, cells, choices = {}) =>
  compileTallies(valuesWith(cells), await read(text, choices, cells), choices.preferred).summary;
const means = ({ estimates }) => Object.fromEntries(Object.entries(estimates).map(([key, { mean }]) => [key, mean]));

describe("reading tallies", () => {
  test.each([
    ["a column a species", "Plot,SW,AT 1,4,11 2,6, 3,,"],
    ["plots under a blank header", ",SW,AT 1,4,11 2,6,0 3,0,0"],
    ["row numbers beside the plots", ",Plot,SW,AT 1,a,4,11 2,b,6,0 3,c,0,0"],
    ["rows of counts", "Plot,Species,Count 1,SW,4 1,AT,11 2,sw,6 2,Total,6 3,,"],
    ["dead trees", "Plot,Species,Count,Status 1,SW,4,live 1,AT,11,live 2,SW,6,live 3,SW,9,dead"],
    [
      "a title, totals and dashes",
      "Block_7 Plot_No;SW;AT;Total 1;4;11;15 2;6;-;6 3;0;0;0 Total;10;11;21 Mean;3,3;3,7;7",
    ],
    [
      "other columns",
      "Date,SW,Spruce_ht_(cm),AT,Aspen_%,Remarque 2020-01-02,4,80,11,5,wet 2020-01-02,6,90,0,0, 2020-01-03,0,,0,0,",
    ],
  ])("%s", async (_, text) => {
    expect(await read(text)).toMatchObject({
      said: "",
      speciesCodes: ["SW", "AT"],
      counts: [
        [4, 11],
        [6, 0],
        [0, 0],
      ],
    });
  });

  test.each([
    ["Plot,SW 1,2 2,-1", /line 3: "SW" is -1/],
    ["Plot,SW 1,2.5", /line 2: "SW" is 2.5/],
    ["Plot,SW 1,2 2,few", /line 3: "SW" is "few"/],
    ["Plot,SW 1,2 2,NA", /line 3: "SW" is "NA"/],
    ["Plot,SW 1,2 01,3", /line 3: plot "01" has a row already/],
    ["Plot,SW 1,2 ,2", /line 3: this row has no plot/],
    ["Plot,SW,sw 1,2,3", /"sw" has the header of an earlier column/],
    ["Plot,SW,vigour 1,2,1.5", /"vigour" is in no species list/],
    ["Plot,SW,PL,Conifers 1,2,1,3 2,1,1,2", /"Conifers" is the sum of SW and PL/],
    ["Plot,Species,Count 1,SW,2 1,SW,3", /line 3: plot "1" has a row of "SW" already/],
    ["Plot,Species,Count 1,SW,", /line 2: "SW" has no count/],
    ["Plot,Species,Height 1,SW,2", /no column is known as Count/],
    ["Plot,SW 1,1 2,1 3,1 end,", /line 5: "end" is not numbered like/],
    ["Plot,SW", /no plots/],
  ])("%s is refused", async (text, message) => expect((await read(text)).said).toMatch(message));

  test.each([
    ["Plot,SW 2,1 3,1 7,1", "4 plots: 1 and 4 to 6."],
    ["Plot,SW P01,1 P02,1 P04,1", "1 plot: P03."],
    ["Plot,SW 101,1 103,1", "1 plot: 102."],
    ["Plot,SW A1,1 A2,1 B1,1 B3,1", "1 plot: B2."],
    ["Plot,Stratum,SW 1,A,1 2,A,1 3,A,1 1,B,1 3,B,1", "1 plot: 2 in stratum B."],
  ])("%s has a gap", async (text, gap) => expect((await read(text)).warnings[0]).toContain(`skips ${gap}`));

  test("the number of plots adds empty ones, and cannot take any away", async () => {
    const text = "Plot,Species,Count 1,SW,2 3,SW,4";
    expect(await read(text, { plotCount: 4 })).toMatchObject({ counts: [[2], [4], [0], [0]], warnings: [] });
    expect((await read(text, { plotCount: 1 })).said).toMatch(/lists 2 plots/);
  });

  test("degrees are projected", async () => {
    // A zone's central meridian is at 500,000 m.
    const { plots, statement } = await read("Plot,Lat,Long,SW 1,54,-123,2 2,54.001,-123,1");
    expect([plots[0].x, statement.projected.system]).toEqual([500_000, 32610]);
    expect(plots[1].y - plots[0].y).toBeCloseTo(111.3, 0);
  });
});

describe("compiling tallies", () => {
  const TEXT = "Plot,SW,PL,AT 1,5,4,3 2,1,2,0 3,0,0,2 4,0,0,0";
  const STOCKING = { Survey_Type: "Well-Spaced Stocking" };

  test("a density count scales to hectares, and has no heights", async () => {
    const summary = await compiled(TEXT, { Survey_Type: "Density Count", Survey_CountArea: 20 });
    expect(means(summary)).toMatchObject({ conifer: 1500, deciduous: 625, stemsPerHa_PL: 750, coniferHeight: null });
  });

  test("quadrats are classed", async () => {
    const summary = await compiled(TEXT, { Survey_Type: "Stocked Quadrats", Survey_StockedBy: "Conifer" });
    expect(means(summary)).toEqual({ unstocked: 0.25, deciduous: 0.25, conifer: 0.25, mixed: 0.25, stocked: 0.5 });
  });

  test("mixedwood tallies give no total", async () => {
    const summary = await compiled(TEXT, { Survey_Type: "Mixedwood Well-Spaced" });
    expect(means(summary)).toEqual({ conifer: 3, deciduous: 1.25, total: null, deciduousPerConifer: 27 / 12 });
  });

  test("stocking counts crop trees up to the cap of 6, preferred ones first", async () => {
    const summary = await compiled(TEXT, STOCKING, { preferred: ["pl"] });
    expect(means(summary)).toEqual({ wellSpaced: (200 * 9) / 4, preferred: (200 * 6) / 4 });
    expect(summary.composition).toEqual([
      ["PL", 6 / 9],
      ["SW", 3 / 9],
    ]);
  });

  test.each([
    [TEXT, STOCKING, /Name the preferred species/],
    [TEXT, { Survey_Type: "5-5-2-2" }, /where each tree stands/],
    ["Plot,SW 1,40", STOCKING, /cannot hold 40 trees/],
    ["Plot,Stratum,SW 1,A,1 2,B,1", {}, /the block has none/],
  ])("%s is refused as %j", (text, cells, message) => expect(compiled(text, cells)).rejects.toThrow(message));
});
