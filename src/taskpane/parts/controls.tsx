import { createContext, type ComponentChildren, type JSX } from "preact";
import { useContext, useEffect, useRef } from "preact/hooks";
import { useBorrowedFocus } from "./focus";

/** Whether an action is running. */
export const Busy = createContext(false);

interface ButtonProps {
  label: string;
  onPress: () => void;
  primary?: boolean;
  isDisabled?: boolean;
}

/** It stays focusable while busy, so that a keyboard user keeps their place. */
export function ActionButton({ label, onPress, primary, isDisabled = false }: ButtonProps): JSX.Element {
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
  class?: string;
  "aria-invalid"?: boolean;
}

/** Its label is for a screen reader alone. */
export function Select({ label, options, onChange, ...rest }: ChoiceProps): JSX.Element {
  return (
    <select aria-label={label} {...rest} onChange={(event) => onChange(event.currentTarget.value)}>
      {options.map((option) =>
        typeof option === "string" ? <option>{option}</option> : <option value={option[0]}>{option[1]}</option>,
      )}
    </select>
  );
}

export function Choice(props: ChoiceProps): JSX.Element {
  return (
    <label class="choice">
      <span>{props.label}</span>
      <Select {...props} />
    </label>
  );
}

interface TickProps {
  label: string;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}

export function Tick({ label, isOn, onChange }: TickProps): JSX.Element {
  return (
    <label class="tick">
      <input type="checkbox" checked={isOn} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

interface ReviewProps {
  title: string;
  /** The button that confirms it. */
  confirm: ButtonProps;
  onClose: () => void;
  children: ComponentChildren;
}

/** Something to look over before it is confirmed. It has the focus until Esc closes it, and is still while an action runs. */
export function Review({ title, confirm, onClose, children }: ReviewProps): JSX.Element {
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
      <div class="buttons">
        <ActionButton primary {...confirm} />
        <ActionButton label="Cancel" onPress={onClose} />
      </div>
    </div>
  );
}
