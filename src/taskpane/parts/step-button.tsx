import type { JSX } from "preact";
import type { Pane } from "../pane";
import { LOGGED_STEPS, type PaneStep } from "../steps";
import { ActionButton } from "./controls";

interface Props {
  pane: Pane;
  label: string;
  /** By default, the logged step with this label. */
  step?: PaneStep;
  primary?: boolean;
}

export function StepButton({ pane, label, step = LOGGED_STEPS[label], primary }: Props): JSX.Element {
  return (
    <ActionButton
      label={label}
      primary={primary}
      onPress={() => void pane.perform(label, (session) => step(pane, session))}
    />
  );
}
