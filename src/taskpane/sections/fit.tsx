import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Fitted } from "../../actions/fit";
import type { BookSession } from "../../actions/support/session";
import { fitPage } from "../../figures/fit";
import { SmallMap } from "../map/small-map";
import type { Pane } from "../pane";
import { PageView } from "../parts/chart";
import { Lines, Warnings } from "../parts/figures";
import { ProposalReview } from "../parts/proposal";
import { StepButton } from "../parts/step-button";

function Comparison({ pane, fitted }: { pane: Pane; fitted: Fitted }): JSX.Element {
  const { notes, warnings, check, stand } = fitted;
  const page = useMemo(() => fitPage(check), [check]);
  return (
    <>
      <Lines label="What was found" lines={notes} />
      <Warnings lines={warnings} />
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
      <PageView page={page} />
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
  fit: (session: BookSession) => Promise<Fitted>;
}): JSX.Element {
  const [fitted, setFitted] = useState<Fitted | null>(null);
  const step = async (_: Pane, session: BookSession): Promise<null> => {
    setFitted(await fit(session));
    return null;
  };
  return (
    <>
      <div class="buttons">
        <StepButton {...{ pane, label, step }} />
      </div>
      {fitted && (
        <ProposalReview
          pane={pane}
          title="A stand like yours"
          proposal={fitted.proposal}
          log={{ action: label, result: `Seed ${fitted.seed}. ${fitted.notes.join(" ")}` }}
          onClose={() => setFitted(null)}
          onGrown={() => pane.view.set({ tab: "My block" })}
        >
          <Comparison pane={pane} fitted={fitted} />
        </ProposalReview>
      )}
    </>
  );
}
