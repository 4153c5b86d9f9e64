import { createStand } from "../../src/actions/create-stand";
import { setUpWorkbook } from "../../src/actions/set-up";
import { blankExcel, setCells } from "../support/sessions";
import { runEvaluation, runSurveys } from "../support/presses";

test("the example takes few requests, each of which is a network trip on the web", async () => {
  const { host, session } = await blankExcel();
  const requests = async (press) => {
    host.resetCounts();
    await press(session());
    return host.counts.requests;
  };
  const survey = (given) => runSurveys(given, "chosen");
  expect(await requests(setUpWorkbook)).toBeLessThanOrEqual(30);
  // Fewer repeats write the same tables.
  setCells(host, { Stand_Seed: 1, Evaluate_Repeats: 20, Evaluate_TruthPlots: 10_000 });
  expect(await requests(createStand)).toBeLessThanOrEqual(22);
  expect(await requests(survey)).toBeLessThanOrEqual(12);
  expect(await requests(runEvaluation)).toBeLessThanOrEqual(16);
  // This time the whole list is read first, in case it was edited.
  host.set("Stand_Seed", 2);
  expect(await requests(createStand)).toBeLessThanOrEqual(22);
  expect(host.defects).toEqual([]);
});
