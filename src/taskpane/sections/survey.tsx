import type { JSX } from "preact";
import { IMPORT_CENTRES, importCentres } from "../../actions/import-centres";
import { RUN_SURVEY } from "../../actions/run-survey";
import { readSurveySpec } from "../../parameters/survey-spec";
import { SPECIES_FORM, SURVEY_FORM } from "../../sheets/forms/survey-forms";
import type { Pane } from "../pane";
import { FileButton } from "../parts/file-button";
import type { ReadStep } from "../parts/inputs-read";
import { LastRun } from "../parts/last-run";
import { ParameterFields } from "../parts/parameter-fields";
import { StepButton } from "../parts/step-button";
import { SurveyResult } from "../parts/survey-result";
import { surveying } from "../steps";
import { useStore } from "../store";
import { SavePlots } from "./save-plots";

const MAIN = [
  ...["Type", "Design", "GridInterval", "GridAngle", "Plots", "PassMark"].map((part) => `Survey_${part}`),
  "Stocking_Minimum",
  "Stocking_MinimumPreferred",
];

const readChosen: ReadStep = (reader) => [readSurveySpec(reader), reader.seed("Survey_Seed")];

export function SurveySection({ pane }: { pane: Pane }): JSX.Element {
  const { surveys } = useStore(pane.results);
  return (
    <>
      <ParameterFields pane={pane} main={MAIN} forms={[SURVEY_FORM, SPECIES_FORM]} read={readChosen} />
      <div class="buttons">
        <StepButton pane={pane} primary label={RUN_SURVEY} />
        <StepButton pane={pane} label="Run all surveys" step={surveying("all")} />
      </div>
      <LastRun pane={pane} actions={[RUN_SURVEY]} read={readChosen} isShown={surveys.length > 0} />
      {surveys.map(({ summary }) => (
        <SurveyResult summary={summary} />
      ))}
      <SavePlots pane={pane} />
      <FileButton
        pane={pane}
        label={IMPORT_CENTRES}
        accept=".csv,.tsv,.txt,.xlsx"
        step={(file, session) => importCentres(session, file)}
      />
    </>
  );
}
