import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { parseNumber } from "../../parameters/field";
import { fromRegion, inRegion } from "../../parameters/typed-numbers";
import { separators } from "../separators";
import { useStore } from "../store";

/** What a text box may be given besides its text. */
export interface BoxAttributes {
  "aria-label"?: string;
  "aria-invalid"?: boolean;
  "aria-describedby"?: string;
  title?: string;
  name?: string;
  placeholder?: string;
  disabled?: boolean;
}

interface TextProps extends BoxAttributes {
  /** Null leaves whatever is in the box. */
  text: string | null;
  onChange: (input: HTMLInputElement) => void;
}

/** It is not controlled, so that a redraw never undoes what is being typed. */
export function TextBox({ text, onChange, ...attributes }: TextProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current && text !== null) input.current.value = text;
  }, [text]);
  return <input {...attributes} ref={input} type="text" onChange={({ currentTarget }) => onChange(currentTarget)} />;
}

interface NumberProps extends BoxAttributes {
  text: string | null;
  /** No value is in the thousands. */
  isSmall?: boolean;
  /** A typical value, against which 1,400 is told from 1.4. */
  usual?: number;
  onChange: (text: string) => void;
}

/** Shows and takes a number in the region's marks. Its `text`, and what `onChange` is given, have a point. */
export function NumberInput({ text, isSmall, usual, onChange, ...attributes }: NumberProps): JSX.Element {
  const marks = useStore(separators);
  const take = (input: HTMLInputElement): void => {
    const taken = fromRegion(input.value, marks, { isSmall, usual });
    input.value = inRegion(taken, marks);
    onChange(taken);
  };
  return <TextBox {...attributes} text={text && inRegion(text, marks)} onChange={take} />;
}

interface OptionalProps extends BoxAttributes {
  value: number | undefined;
  onChange: (value: number | undefined) => void;
}

/** For a preview's choice. Text that is no number gives NaN, for the preview to refuse, and stays in view. */
export function OptionalNumber({ value, onChange, ...attributes }: OptionalProps): JSX.Element {
  const text = Number.isNaN(value) ? null : String(value ?? "");
  const take = (typed: string): void => onChange(typed ? parseNumber(typed) : undefined);
  return <NumberInput {...attributes} text={text} onChange={take} />;
}
