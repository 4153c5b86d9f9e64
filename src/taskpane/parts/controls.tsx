import { createContext, type ComponentChildren, type JSX } from "preact";
import { useContext, useId, useState } from "preact/hooks";

/** Whether an action is running. */
export const Busy = createContext(false);

/** It stays focusable while busy, so that a keyboard user keeps their place. */
export function ActionButton({
  label,
  onPress,
  primary,
}: {
  label: string;
  onPress: () => void;
  primary?: boolean;
}): JSX.Element {
  const busy = useContext(Busy);
  return (
    <button
      type="button"
      class={primary ? "primary" : undefined}
      aria-disabled={busy}
      onClick={() => busy || onPress()}
    >
      {label}
    </button>
  );
}

interface StepProps {
  number: number;
  title: string;
  startsOpen?: boolean;
  children: ComponentChildren;
}

/** One stage of the workflow, which folds away. */
export function Step({ number, title, startsOpen = false, children }: StepProps): JSX.Element {
  const [isOpen, setOpen] = useState(startsOpen);
  const id = useId();
  return (
    <section class="step" aria-label={title}>
      <h2>
        <button type="button" aria-expanded={isOpen} aria-controls={id} onClick={() => setOpen(!isOpen)}>
          <span class="number" aria-hidden="true">
            {number}
          </span>
          {title}
        </button>
      </h2>
      <div class="body" id={id} hidden={!isOpen}>
        {children}
      </div>
    </section>
  );
}

interface ChoiceProps {
  label: string;
  value: string;
  /** Each is its own value, or a value and its text. */
  options: (string | [string, string])[];
  onChange: (value: string) => void;
}

export function Choice({ label, value, options, onChange }: ChoiceProps): JSX.Element {
  return (
    <label class="choice">
      <span>{label}</span>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {options.map((option) =>
          typeof option === "string" ? <option>{option}</option> : <option value={option[0]}>{option[1]}</option>,
        )}
      </select>
    </label>
  );
}
