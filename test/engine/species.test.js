import { classSpecies } from "../../src/engine/species/classing";
import { runSurvey } from "../../src/index";

const NONE = { lists: { Conifer: [], Broadleaf: [], Ignored: [] }, unlisted: null };
const groupsOf = (codes, rules = NONE) => classSpecies(codes, rules).map((it) => it?.group);

test.each([
  ["Conifer", ["Picea abies", "white spruce", "Douglas-fir", "Épicéa", "Fichte", "Mänty", "tall", "Pin gris", "131"]],
  ["Broadleaf", ["Quercus_robur", "Trembling aspen", "pin oak", "pin cherry", "Hêtre", "björk", "Acer", "316"]],
  [undefined, ["PIAB", "tall shrub", "fire", "oak and pine", "999"]],
])("%s is known by name or number", (group, codes) => expect(groupsOf(codes)).toEqual(codes.map(() => group)));

test("numbers are not FIA's beside one that FIA does not use", () =>
  expect(groupsOf(["1", "21"])).toEqual([undefined, undefined]));

test("the lists win, and Species_Unlisted comes last", () => {
  const rules = { lists: { Conifer: [], Broadleaf: ["LARIX"], Ignored: ["AT"] }, unlisted: "Conifer" };
  expect(groupsOf(["Larix", "quaking aspen", "oak", "X1"], rules)).toEqual([
    "Broadleaf",
    "Ignored",
    "Broadleaf",
    "Conifer",
  ]);
});

describe("in a stocking survey", () => {
  const wellSpaced = (code, parameters) => {
    const trees = {
      x: Float64Array.of(4, 6),
      y: Float64Array.of(5, 5),
      species: Uint8Array.of(0, 0),
      height: Float64Array.of(0.5, 1.5),
    };
    const stand = { frame: { x: 0, y: 0, width: 10, height: 10 }, count: 2, speciesCodes: [code], trees };
    const survey = { Survey_Type: "Well-Spaced Stocking", Survey_Design: "Listed", Survey_Centres: [[5, 5]] };
    return runSurvey(stand, { ...survey, ...parameters }).summary.wellSpaced.mean;
  };

  test("white spruce is a crop from SW's least height, unless the user lists it", () => {
    expect(wellSpaced("White spruce")).toBe(200);
    expect(wellSpaced("White spruce", { "Species_Conifers+": "white spruce" })).toBe(0);
  });

  test("a name with a comma can be added to the lists", () => {
    const name = "Sitka, coastal";
    expect(wellSpaced(name, { "Species_Conifers+": `"${name}"`, "Stocking_CropSpecies+": [[name, 0.2]] })).toBe(400);
    expect(wellSpaced("SW", { "Species_Conifers+": [name], "Stocking_CropSpecies+": "X,2" })).toBe(200);
  });
});
