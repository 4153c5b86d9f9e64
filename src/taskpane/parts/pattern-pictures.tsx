import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { PATTERNS, type Pattern } from "../../engine/fit/describe";
import { patternSample } from "../../parameters/description";
import type { Pane } from "../pane";

const SIDE = 50;

function Picture({ pane, isPlanted, pattern }: { pane: Pane; isPlanted: boolean; pattern: Pattern }): JSX.Element {
  const [dots, setDots] = useState("");
  useEffect(() => {
    pane.jobs.run("generate", patternSample(isPlanted, pattern, SIDE)).then(
      ({ stand: { trees } }) => setDots(Array.from(trees.x, (x, i) => `M${x} ${trees.y[i]}h0`).join("")),
      (error: unknown) => pane.activity.fail("The patterns could not be drawn", error),
    );
  }, [pane, isPlanted, pattern]);
  const label = `${pattern} ${isPlanted ? "planted" : "natural"} trees`;
  return (
    <svg viewBox={`0 0 ${SIDE} ${SIDE}`} role="img" aria-label={label}>
      <path d={dots} stroke-width={isPlanted ? 1.7 : 1.2} />
    </svg>
  );
}

/** Each pattern as the generator grows it. */
export function PatternPictures({ pane }: { pane: Pane }): JSX.Element {
  return (
    <div class="patterns">
      {PATTERNS.map((pattern) => (
        <b>{pattern}</b>
      ))}
      {[true, false].flatMap((isPlanted) => [
        ...PATTERNS.map((pattern) => <Picture {...{ pane, isPlanted, pattern }} />),
        <p class="hint">{`${isPlanted ? "Planted, with 20% dead" : "Natural"}, in ${SIDE} m squares`}</p>,
      ])}
    </div>
  );
}
