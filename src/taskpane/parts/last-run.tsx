import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { some } from "../../wording";
import type { Pane } from "../pane";
import { useStore } from "../store";
import { Warnings } from "./figures";
import { inputsRead, type ReadStep } from "./inputs-read";

interface Props {
  pane: Pane;
  /** As the Run Log names them. */
  actions: string[];
  read: ReadStep;
  /** Whether the pane still has the whole result to show. */
  isShown: boolean;
}

/** Recalls a result from the Run Log where the pane has been closed since, and says when its inputs have changed. */
export function LastRun({ pane, actions, read, isShown }: Props): JSX.Element | null {
  const { runs, values } = useStore(pane.workbook);
  const run = runs?.find(({ action }) => actions.includes(action));
  const changed = useMemo(() => {
    if (!run || !values || Object.keys(run.parameters).length === 0) return [];
    // Real plots log their parameters beside the choices that read them.
    const logged = (run.parameters.parameters ?? run.parameters) as typeof run.parameters;
    const { used, faults } = inputsRead(values, read, logged);
    const differs = (name: string): boolean =>
      name in logged ? JSON.stringify(used[name]) !== JSON.stringify(logged[name]) : name.includes("@");
    const dropped = Object.keys(logged).filter(
      (name) => name.includes("@") && !(name in used) && name.split("@")[0] in used,
    );
    return [
      ...new Set([
        ...Object.keys(used).filter(differs),
        ...dropped,
        ...faults.flatMap(({ parameter = "" }) => (parameter in logged ? [parameter] : [])),
      ]),
    ];
  }, [run, values]);
  if (!run) return null;
  return (
    <>
      <Warnings
        lines={
          changed.length > 0
            ? [`Out of date: ${some(changed, 4)} changed after this result. Press ${run.action} again.`]
            : []
        }
      />
      {!isShown && (
        <p class="recalled">
          <small>{`${run.action}, ${run.time}`}</small>
          {run.result}
        </p>
      )}
    </>
  );
}
