import type { JSX } from "preact";
import { IMPORT_CENTRES, importCentres } from "../../actions/import-centres";
import { RUN_SURVEY } from "../../actions/run-survey";
import { SPECIES_FORM, SURVEY_FORM } from "../../sheets/forms/survey-forms";
import type { Pane } from "../pane";
import { FileButton } from "../parts/file-button";
import { ParameterFields } from "../parts/parameter-fields";
import { StepButton } from "../parts/step-button";
import { SurveyResult } from "../parts/survey-result";
import { surveying } from "../steps";
import { useStore } from "../store";
import { MyPlots } from "./my-plots";
import { SavePlots } from "./save-plots";

export function SurveySection({ pane }: { pane: Pane }): JSX.Element {
  const { surveys } = useStore(pane.results);
  return (
    <>
      <ParameterFields
        pane={pane}
        main={["Survey_Type", "Survey_Design", "Survey_GridInterval"]}
        forms={[SURVEY_FORM, SPECIES_FORM]}
      />
      <div class="buttons">
        <StepButton pane={pane} primary label={RUN_SURVEY} />
        <StepButton pane={pane} label="Run all surveys" step={surveying("all")} />
        <FileButton
          pane={pane}
          label={IMPORT_CENTRES}
          accept=".csv,.tsv,.txt,.xlsx"
          step={(file, session) => importCentres(session, file)}
        />
      </div>
      {surveys.length === 0 && (
        <p class="hint">
          Choose the type and design on the Survey sheet. The summaries appear there, and each plot on Survey Outcomes.
        </p>
      )}
      {surveys.map(({ summary }) => (
        <SurveyResult summary={summary} />
      ))}
      <SavePlots pane={pane} />
      <MyPlots pane={pane} />
    </>
  );
}
