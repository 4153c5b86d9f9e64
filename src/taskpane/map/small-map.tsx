import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Stand } from "../../engine/stand/stand";
import type { PlotSet } from "../../figures/stem-map";
import { classifyTrees } from "../../figures/tree-classes";
import { StemCanvas } from "./stem-canvas";
import type { View } from "./view";

const NO_PLOTS: PlotSet[] = [];

/** A stand at a glance, coloured by species. */
export function SmallMap({ stand, label = "Map of the trees" }: { stand: Stand; label?: string }): JSX.Element {
  const [view, setView] = useState<View | null>(null);
  const classes = useMemo(() => classifyTrees(stand, "Species"), [stand]);
  return (
    <div class="small-map">
      <StemCanvas
        {...{ stand, classes, view, label }}
        shade={null}
        plotSets={NO_PLOTS}
        chosen={null}
        onView={setView}
      />
    </div>
  );
}
