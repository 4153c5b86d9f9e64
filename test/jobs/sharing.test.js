import { Stems } from "../../src/engine/stand/stems";
import { SharedWork } from "../../src/functions/shared-work";
import { growAndSurvey } from "../../src/jobs/grow-and-survey";
import { overridesFrom, withOverrides } from "../../src/parameters/overrides";
import { ParameterReader } from "../../src/parameters/reader";
import { readStandSpec } from "../../src/parameters/stand-spec";
import { readSurveySpec } from "../../src/parameters/survey-spec";
import { exampleValues } from "../../src/parameters/values";
import { SMALL } from "../support/sessions";

/** Called once for each stand that is grown. */
const standsGrown = jest.spyOn(Stems.prototype, "trim");

test("200 surveys of one stand build it once, and a worker forgets its oldest stands", () => {
  const reader = new ParameterReader(withOverrides(exampleValues(), overridesFrom(SMALL, "test")));
  const [spec, survey] = [readStandSpec(reader), readSurveySpec(reader)];
  for (let seed = 0; seed < 200; seed++) growAndSurvey({ order: { spec, seed: 1 }, surveys: [{ spec: survey, seed }] });
  expect(standsGrown).toHaveBeenCalledTimes(1);
  for (const seed of [...Array.from({ length: 16 }, (_, i) => i + 2), 1])
    growAndSurvey({ order: { spec, seed }, surveys: [] });
  expect(standsGrown).toHaveBeenCalledTimes(18);
});

test("shared work stops only when the last formula that wants it is cancelled", async () => {
  const shared = new SharedWork();
  const signals = [];
  const start = (signal) => (
    signals.push(signal),
    new Promise((_, reject) => (signal.onabort = () => reject(new Error("stopped"))))
  );
  const formulas = [new AbortController(), new AbortController()];
  const results = Promise.allSettled(formulas.map(({ signal }) => shared.get("same", signal, start)));
  formulas[0].abort();
  expect(signals.map(({ aborted }) => aborted)).toEqual([false]);
  formulas[1].abort();
  expect(signals[0].aborted).toBe(true);
  await results;
  expect(await shared.get("same", new AbortController().signal, async () => 5)).toBe(5);
});
