import { readSurveySpec } from "../parameters/survey-spec";
import type { Step } from "./steps/step";

/** A fit is only proposed, and writes nothing. Its record says whether it still suits the data and the survey. */
export const fitStep: Step = {
  name: "Fit",
  result: "the fit",
  needs: [],
  read: (reader) => readSurveySpec(reader, "real"),
};
