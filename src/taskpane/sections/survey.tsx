import type { JSX } from "preact";
import { IMPORT_CENTRES, importCentres } from "../../actions/import-centres";
import { RUN_SURVEY, surveyStep } from "../../actions/survey";
import { SPECIES_FORM, SURVEY_FORM } from "../../sheets/forms/survey-forms";
import { Pane } from "../pane";
import { FileButton } from "../parts/file-button";
import { ParameterFields } from "../parts/parameter-fields";
import { Result } from "../parts/result";
import { StepButton } from "../parts/step-button";
import { running, surveyAll } from "../presses";
import { SavePlots } from "./save-plots";

const MAIN = [
  ...["Type", "Design", "GridInterval", "GridAngle", "Plots", "PassMark"].map((part) => `Survey_${part}`),
  "Stocking_Minimum",
  "Stocking_MinimumPreferred",
];

export function SurveySection({ pane }: { pane: Pane }): JSX.Element {
  const press = running(surveyStep);
  return (
    <>
      <ParameterFields pane={pane} main={MAIN} forms={[SURVEY_FORM, SPECIES_FORM]} read={surveyStep.read} />
      <div class="buttons">
        <StepButton pane={pane} primary label={RUN_SURVEY} press={press} />
        <StepButton pane={pane} label="Run all surveys" press={surveyAll} />
      </div>
      <Result {...{ pane, press }} step={surveyStep} />
      <SavePlots pane={pane} />
      <FileButton
        pane={pane}
        label={IMPORT_CENTRES}
        accept=".csv,.tsv,.txt,.xlsx"
        press={(file, session) => importCentres(session, file)}
      />
    </>
  );
}
