import type { ComponentChildren, JSX } from "preact";
import type { StepSession } from "../../actions/steps/step";
import { applyProposal, type Proposal, type ProposalLog } from "../../actions/support/proposal";
import { Cancelled } from "../../faults";
import { withLabels } from "../../parameters/labels";
import { counted } from "../../wording";
import { Pane } from "../pane";
import { makeStand } from "../presses";
import { Review } from "./controls";
import { Table, Warnings } from "./figures";

interface Props {
  pane: Pane;
  title: string;
  proposal: Proposal;
  log: ProposalLog;
  /** Called on Cancel, and once the values are written. */
  onClose: () => void;
  /** Called once the new stand is shown. */
  onGrown?: () => void;
  children?: ComponentChildren;
}

/** Shows what would change. One press then writes the values and grows the stand. */
export function ProposalReview({ pane, title, proposal, log, onClose, onGrown, children }: Props): JSX.Element {
  const { changes, warnings } = proposal;
  const rows = changes.rows.map(([name, ...values]) => [withLabels(name).replaceAll('"', ""), ...values]);
  const confirm = async (session: StepSession): Promise<string[]> => {
    const lines = await applyProposal(session, proposal, log);
    onClose();
    const grown = await makeStand(pane, session).catch((error: unknown) => {
      throw error instanceof Cancelled ? new Cancelled(`${lines[0]} The new stand was not written.`) : error;
    });
    onGrown?.();
    return [...lines, ...(grown ?? [])];
  };
  const onPress = (): void => void pane.perform(log.action, confirm);
  return (
    <Review onClose={onClose} title={title} confirm={{ label: "Apply and grow", onPress }}>
      {children}
      {changes.rows.length === 0 ? (
        <p>No parameter will change.</p>
      ) : (
        <details class="changes">
          <summary>{`${counted(changes.rows.length, "parameter")} will change`}</summary>
          <Table caption="What will change" table={{ ...changes, rows }} />
        </details>
      )}
      <Warnings lines={warnings} />
    </Review>
  );
}
