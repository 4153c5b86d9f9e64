import { runBatch } from "../../src/actions/batch/run-batch";
import { createStand } from "../../src/actions/create-stand";
import { evaluationStep } from "../../src/actions/evaluate";
import { compileMyPlots, previewTallies } from "../../src/actions/my-plots";
import { setUpWorkbook } from "../../src/actions/set-up";
import { runStep } from "../../src/actions/steps/run-step";
import { surveyStep } from "../../src/actions/survey";
import { openPane } from "../support/excel-pane";
import { blankExcel, excelWithStand, setCells } from "../support/sessions";

test("the example takes few requests, with the pane's own reading counted, since each is a network trip on the web", async () => {
  const { host } = await blankExcel();
  const { cost, press } = await openPane(host);
  const requests = async (work) => (await cost(() => press(work))).requests;
  const survey = (session) => runStep(session, surveyStep);
  expect(await requests(setUpWorkbook)).toBeLessThanOrEqual(30);
  // Fewer repeats write the same tables.
  await cost(() => setCells(host, { Stand_Seed: 1, Evaluate_Repeats: 20, Evaluate_TruthPlots: 10_000 }));
  expect(await requests(createStand)).toBeLessThanOrEqual(22);
  expect(await requests(survey)).toBeLessThanOrEqual(12);
  expect(await requests((session) => runStep(session, evaluationStep))).toBeLessThanOrEqual(16);
  await cost(() => host.set("Survey_Type", "Well-Spaced Stocking"));
  expect(await requests(survey)).toBeLessThanOrEqual(12);
  // This time the whole list is read first, in case it was edited.
  await cost(() => host.set("Stand_Seed", 2));
  expect(await requests(createStand)).toBeLessThanOrEqual(22);
  expect(host.defects).toEqual([]);
});

test("tallies and a batch in the workbook cost a survey no further request", async () => {
  const { host } = await excelWithStand();
  const { cost, press } = await openPane(host);
  const survey = async () => (await cost(() => press((session) => runStep(session, surveyStep)))).requests;
  await survey();
  const alone = await survey();
  const file = { name: "plots.csv", bytes: new TextEncoder().encode("Plot,SW\n1,2\n2,0\n3,1") };
  await cost(() => press(async (session) => compileMyPlots(session, await previewTallies(session, { file }))));
  await cost(() => press(runBatch));
  expect(await survey()).toBe(alone);
});
