import { createContext, type ComponentChildren, type JSX } from "preact";
import { useContext, useEffect, useRef } from "preact/hooks";
import { useBorrowedFocus } from "./focus";

/** Whether an action is running. */
export const Busy = createContext(false);

/** It stays focusable while busy, so that a keyboard user keeps their place. */
export function ActionButton({
  label,
  onPress,
  primary,
  isDisabled = false,
}: {
  label: string;
  onPress: () => void;
  primary?: boolean;
  isDisabled?: boolean;
}): JSX.Element {
  const busy = useContext(Busy) || isDisabled;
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

export function Tick({
  label,
  isOn,
  onChange,
}: {
  label: string;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}): JSX.Element {
  return (
    <label class="tick">
      <input type="checkbox" checked={isOn} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

/** Something to look over before it is confirmed. It has the focus until Esc closes it, and is still while an action runs. */
export function Review({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: ComponentChildren;
}): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const busy = useContext(Busy);
  useBorrowedFocus(box);
  useEffect(() => void box.current?.scrollIntoView({ block: "start" }), []);
  // Disabling the controls would lose a keyboard user's place.
  const hold = (event: Event): void => {
    if (!busy || (event as KeyboardEvent).key === "Tab") return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <div
      class="review stack"
      role="region"
      aria-label={`Preview of ${title}`}
      aria-busy={busy}
      tabIndex={-1}
      ref={box}
      onClickCapture={hold}
      onKeyDownCapture={hold}
      onKeyDown={({ key }) => key === "Escape" && onClose()}
    >
      <h3>{title}</h3>
      {children}
    </div>
  );
}
