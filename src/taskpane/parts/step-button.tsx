import type { JSX } from "preact";
import { Pane } from "../pane";
import type { Press } from "../presses";
import { ActionButton } from "./controls";

interface Props {
  pane: Pane;
  label: string;
  press: Press;
  primary?: boolean;
  /** It mends named ranges, so its message keeps their names. */
  isOfNames?: boolean;
}

export function StepButton({ pane, label, press, primary, isOfNames }: Props): JSX.Element {
  const onPress = (): void => void pane.perform(label, (session) => press(pane, session), isOfNames);
  return <ActionButton {...{ label, primary, onPress }} />;
}
