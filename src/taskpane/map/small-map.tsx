import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Stand } from "../../engine/stand/stand";
import type { Pane } from "../pane";
import { StemCanvas } from "./stem-canvas";
import { useTreeClasses } from "./use-tree-classes";
import type { View } from "./view";

interface Props {
  pane: Pane;
  stand: Stand;
  label?: string;
}

/** A stand at a glance, coloured by species. */
export function SmallMap({ pane, stand, label = "Map of the trees" }: Props): JSX.Element {
  const [view, setView] = useState<View | null>(null);
  const classes = useTreeClasses(pane, stand, "Species");
  return (
    <div class="small-map">
      <StemCanvas {...{ stand, classes, view, label }} onView={setView} />
    </div>
  );
}
