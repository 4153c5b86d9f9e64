import { useMemo } from "preact/hooks";
import type { Stand } from "../../engine/stand/stand";
import { classifyTrees, type TreeClasses } from "../../figures/tree-classes";
import { ParameterReader } from "../../parameters/reader";
import { readSpeciesRules } from "../../parameters/survey-spec";
import type { Pane } from "../pane";
import { useStore } from "../store";

/** The trees' colours, which follow the workbook's species lists. */
export function useTreeClasses(pane: Pane, stand: Stand, colourBy: string | null): TreeClasses | null {
  const { values } = useStore(pane.workbook);
  const rules = useMemo(() => values && readSpeciesRules(new ParameterReader(values)), [values]);
  return useMemo(
    () => (rules && colourBy ? classifyTrees(stand, colourBy, rules) : null),
    [stand, colourBy, JSON.stringify(rules)],
  );
}
