import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { DESIGN, PLOTS, type Comparison } from "../../actions/batch/comparison";
import { splitLevels, type Factor } from "../../parameters/factors";
import { describeField, parseNumber } from "../../parameters/field";
import { fieldOf } from "../../parameters/overrides";
import { fromRegion, inRegion, limitsInRegion } from "../../parameters/typed-numbers";
import { counted } from "../../wording";
import { Tick } from "../parts/controls";
import { NumberInput } from "../parts/number-input";
import { separators } from "../separators";
import { useStore } from "../store";

const HINTS: Record<string, string | undefined> = {
  [DESIGN]: "Each gets about as many plots as the survey has now, unless you add Number of plots.",
  [PLOTS]: "A grid gets the interval that gives about this many.",
};

interface LevelsProps {
  factor: Factor;
  levels: string[];
  /** Null removes the factor. */
  onChange: (levels: string[] | null) => void;
}

function Levels({ factor: { label, choices, targets }, levels, onChange }: LevelsProps): JSX.Element {
  const marks = useStore(separators);
  const shown = levels.map((level) => inRegion(String(parseNumber(level) || level), marks));
  const [text, setText] = useState(shown.join(" "));
  const hints = [
    !choices && `Type levels with spaces between, each ${limitsInRegion(describeField(fieldOf(targets[0])), marks)}.`,
    !choices && levels.length > 0 && `${counted(levels.length, "level")}: ${shown.join("; ")}.`,
    targets.length > 1 && "A level holds for every terrain position and aspect.",
    HINTS[targets[0].name],
  ];
  return (
    <div class="factor" role="group" aria-label={label}>
      <h3>{label}</h3>
      <button type="button" class="link" aria-label={`Remove ${label}`} onClick={() => onChange(null)}>
        Remove
      </button>
      <div class="choices">
        {choices?.map((choice) => (
          <Tick
            label={choice}
            isOn={levels.includes(choice)}
            onChange={(isOn) => onChange(choices.filter((it) => (it === choice ? isOn : levels.includes(it))))}
          />
        )) ?? (
          <input
            type="text"
            aria-label={`Levels of ${label}`}
            value={text}
            onInput={({ currentTarget: { value } }) => {
              setText(value);
              // In a list, a thousands mark could also part two levels.
              onChange(splitLevels(value).map((level) => fromRegion(level, marks, { isSmall: true })));
            }}
          />
        )}
      </div>
      <p class="hint">{hints.filter(Boolean).join(" ")}</p>
    </div>
  );
}

interface Props {
  factors: Factor[];
  comparison: Comparison;
  onChange: (comparison: Comparison) => void;
  /** The buttons that use it. */
  children: ComponentChildren;
}

export function ComparisonForm({ factors, comparison, onChange, children }: Props): JSX.Element {
  const change = (changes: Partial<Comparison>): void => onChange({ ...comparison, ...changes });
  const chosen = comparison.factors;
  const named = (label: string): Factor => factors.find((factor) => factor.label === label) as Factor;
  const free = factors.filter(({ label }) => !chosen.some((it) => it.label === label));
  const runs = chosen.reduce((product, { levels }) => product * levels.length, Math.min(1, chosen.length));
  const flag = (name: "isOneStand" | "findsTruth", label: string): JSX.Element => (
    <Tick label={label} isOn={comparison[name]} onChange={(isOn) => change({ [name]: isOn })} />
  );
  const setLevels = (label: string, levels: string[] | null): void =>
    change({ factors: chosen.flatMap((it) => (it.label !== label ? it : levels ? { label, levels } : [])) });
  return (
    <div class="stack" role="group" aria-label="Comparison">
      {chosen.map(({ label, levels }) => (
        <Levels key={label} factor={named(label)} levels={levels} onChange={(now) => setLevels(label, now)} />
      ))}
      <select
        aria-label="Add a factor"
        value=""
        onChange={({ currentTarget: { value: label } }) =>
          change({ factors: [...chosen, { label, levels: named(label).choices ?? [] }] })
        }
      >
        <option value="">Add a factor…</option>
        {[...new Set(free.map(({ group }) => group))].map((group) => (
          <optgroup key={group} label={group}>
            {free.map((factor) => factor.group === group && <option key={factor.label}>{factor.label}</option>)}
          </optgroup>
        ))}
      </select>
      <div class="fields">
        <label class="field">
          <span>Replicates of {runs > 0 ? counted(runs, "run") : "each run"}</span>
          <NumberInput text={comparison.replicates} onChange={(replicates) => change({ replicates })} />
        </label>
        {flag("isOneStand", "Keep one stand, and move only the plots")}
        {flag("findsTruth", "Find the truth and bias too (slower)")}
      </div>
      <div class="buttons">{children}</div>
    </div>
  );
}
