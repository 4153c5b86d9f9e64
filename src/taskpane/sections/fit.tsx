import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Fitted } from "../../actions/fit";
import { fitStep } from "../../actions/fit-step";
import { pageParts } from "../../actions/result-parts";
import type { Made, StepSession } from "../../actions/steps/step";
import { fitPage, surveyCheckTable } from "../../figures/fit";
import { SmallMap } from "../map/small-map";
import { Pane } from "../pane";
import { Parts } from "../parts/result-parts";
import { Lines, Table, Warnings } from "../parts/figures";
import { ProposalReview } from "../parts/proposal";
import { Checked, useResults } from "../parts/result";
import { StepButton } from "../parts/step-button";
import type { Press } from "../presses";

function Comparison({ pane, fitted }: { pane: Pane; fitted: Fitted }): JSX.Element {
  const { notes, warnings, check, stand } = fitted;
  const parts = useMemo(() => pageParts(fitPage(check)), [check]);
  return (
    <>
      <Lines label="What was found" lines={notes} />
      <Warnings lines={warnings} />
      <Table table={surveyCheckTable(check.survey)} caption="Your survey, of your data and of the fitted stands" />
      <div class="pair">
        {Object.entries({ "Your trees": stand, "A fitted stand": check.grown }).map(
          ([label, trees]) =>
            trees && (
              <figure>
                <figcaption>{label}</figcaption>
                <SmallMap pane={pane} stand={trees} label={label} />
              </figure>
            ),
        )}
      </div>
      <Parts parts={parts} />
    </>
  );
}

/** A button that fits the user's data, and the review in which the fit is taken or left. */
export function FitButton({
  pane,
  label,
  fit,
}: {
  pane: Pane;
  label: string;
  fit: (session: StepSession) => Promise<Made<Fitted>>;
}): JSX.Element {
  useResults(pane);
  const [made, setMade] = useState<Made<Fitted> | null>(null);
  const press: Press = async (_, session) => {
    setMade(await fit(session));
    return null;
  };
  return (
    <>
      <div class="buttons">
        <StepButton {...{ pane, label, press }} />
      </div>
      {made && (
        <Checked {...{ pane, press }} what={fitStep.result} changes={pane.changesSince(made.record)}>
          <ProposalReview
            pane={pane}
            title="A stand like yours"
            proposal={made.result.proposal}
            log={{ action: label, result: `Seed ${made.result.seed}. ${made.result.notes.join(" ")}` }}
            onClose={() => setMade(null)}
            onGrown={() => pane.view.set({ tab: "My block" })}
          >
            <Comparison pane={pane} fitted={made.result} />
          </ProposalReview>
        </Checked>
      )}
    </>
  );
}
