import { describeBlock, guidesExample, previewDescription } from "../../src/actions/describe";
import { importOutline, previewOutline } from "../../src/actions/import-outline";
import { applyProposal, putBack } from "../../src/actions/support/proposal";
import { generateStand } from "../../src/engine/stand/generate";
import { summariseStand } from "../../src/engine/stand/summary";
import { Cancelled } from "../../src/faults";
import { overridesFrom, withOverrides } from "../../src/parameters/overrides";
import { ParameterReader } from "../../src/parameters/reader";
import { readStandSpec } from "../../src/parameters/stand-spec";
import { exampleValues } from "../../src/parameters/values";
import { BLOCK_FILE } from "../support/blocks";
import { failure, readyExcel, snapshot } from "../support/sessions";

const SPRUCE = ["SW", "Planted", 1400, 0.15, "Patchy", 2];
const ASPEN = ["AT", "Natural", 3000, 0, "Patchy", 3];

const given = (cells) => withOverrides(exampleValues(), overridesFrom(cells, "the test"));
const specOf = (values) => readStandSpec(new ParameterReader(values));
const applied = (values, describe = describeBlock) => withOverrides(values, describe(values).proposal.overrides);
const forms = (host) => snapshot(host, ["Run Log", "Previous Values", "Simulator Records"]);

async function describeIn(session, describe) {
  const { proposal, log } = await previewDescription(session, describe);
  return applyProposal(session, proposal, log);
}

test("mixed cohorts each get their own density and height, and nothing of the example is left", () => {
  const rows = [
    ["SW", "Planted", 1000, 0.3, "Very Patchy", 2],
    ["PL", "Planted", 600, 0.1, "Patchy", 0.6],
    ["AT", "Natural", 1000, 0.5, "Very Patchy", 4],
  ];
  const spec = specOf(applied(given({ Describe_Trees: rows, Describe_Hectares: 25 })));
  const { hectares, cohorts } = summariseStand(generateStand({ spec, seed: 1 }).stand);
  expect([hectares, ...cohorts.map(({ species }) => species)]).toEqual([25, "SW", "PL", "AT"]);
  [700, 540, 500].forEach((living, i) => {
    expect(Math.abs(cohorts[i].stemsPerHa / living - 1)).toBeLessThan(0.05);
    expect(cohorts[i].meanHeight).toBeCloseTo(rows[i][5], 1);
  });
});

test("the guide's example restores its exact stand", () => {
  const described = applied(given({ Describe_Trees: [SPRUCE], Describe_Hectares: 1 }));
  expect(specOf(described)).not.toEqual(specOf(exampleValues()));
  expect(specOf(applied(described, guidesExample))).toEqual(specOf(exampleValues()));
});

test("each fault names its cell", async () => {
  const { host, session } = await readyExcel();
  expect((await failure(previewDescription(session()))).message).toMatch(/no trees are described/);
  host.set("Describe_Trees", [
    ["ZZ", "Planted", 1400, 15, "Patchy", 2],
    ["", "Sown", 3000, 0, "Even", 3],
  ]);
  const { faults } = await failure(previewDescription(session()));
  expect(faults.map(({ area }) => host.values(area)[0][0])).toEqual([15, "", "Sown", "ZZ"]);
  expect(faults[3].message).toMatch(/"ZZ" is in no species list/);
});

test("values are put back a step at a time, with their formulas and outline", async () => {
  const { host, session } = await readyExcel({ Describe_Trees: [SPRUCE, ASPEN] });
  await importOutline(session(), await previewOutline(session(), { file: BLOCK_FILE, strata: "" }));
  host.set("Describe_Hectares", 1);
  host.set("Planted_Density", { formula: "=Stand_Seed*100" });
  const first = forms(host);
  expect((await previewDescription(session())).proposal.warnings.join()).toMatch(/square replaces your outline/);
  expect(await failure(describeIn(session()))).toBeInstanceOf(Cancelled);
  expect(forms(host)).toEqual(first);

  await describeIn(session({ answer: 0 }));
  const second = forms(host);
  expect([host.get("Planted_Density"), host.get("Stand_MaxX")]).toEqual([1400, 100]);
  await describeIn(session(), guidesExample);
  await putBack(session());
  expect(forms(host)).toEqual(second);
  await putBack(session());
  expect(forms(host)).toEqual(first);
  host.set("Stand_Seed", 9);
  expect(host.get("Planted_Density")).toBe(900);
  expect((await failure(putBack(session()))).message).toMatch(/no previous values/);
  expect(host.defects).toEqual([]);
});

test("an edit made since is lost only after a yes", async () => {
  const { host, session } = await readyExcel({ Describe_Trees: [SPRUCE] });
  await describeIn(session());
  host.set("Planted_Density", 1550);
  const declining = session();
  expect(await failure(putBack(declining))).toBeInstanceOf(Cancelled);
  expect(declining.asked[0].details).toEqual(["Planted_Density: from 1550 to 1200"]);
  expect(host.get("Planted_Density")).toBe(1550);
  await putBack(session({ answer: 0 }));
  expect(host.get("Planted_Density")).toBe(1200);
});

test.each(["applying", "putting back"])("values can be put back after Excel fails while %s", async (when) => {
  const { host, session } = await readyExcel({ Describe_Trees: [SPRUCE, ASPEN] });
  const first = forms(host);
  const [apply, undo] = [() => describeIn(session()), () => putBack(session())];
  const [before, failing] = when === "applying" ? [undo, apply] : [apply, undo];
  // The first time adds a sheet, which takes requests of its own.
  await apply().then(undo);
  if (failing === undo) await apply();
  host.resetCounts();
  await failing();
  const [sync] = host.changingRequests;
  await before();
  host.resetCounts();
  host.failSync(sync, { when: 0.85 });
  await failure(failing());
  expect(host.get("Planted_Density")).toMatch(/^INCOMPLETE/);
  await undo();
  expect(forms(host)).toEqual(first);
});
