import type { JSX } from "preact";
import { Pane } from "../pane";
import type { Press } from "../presses";
import { ActionButton } from "./controls";

interface Props {
  pane: Pane;
  label: string;
  press: Press;
  primary?: boolean;
}

export function StepButton({ pane, label, press, primary }: Props): JSX.Element {
  const onPress = (): void => void pane.perform(label, (session) => press(pane, session));
  return <ActionButton {...{ label, primary, onPress }} />;
}
