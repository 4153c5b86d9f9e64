import type { JSX } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";
import { cellText, type CellValue } from "../../cells/cell";
import { fullLabel, rowName, type Field, type Parameter } from "../../parameters/definition";
import { isNumberField, parseNumber } from "../../parameters/field";
import type { ParameterValues } from "../../parameters/values";
import { percent } from "../../wording";
import type { Pane } from "../pane";
import { Busy } from "./controls";

function textOf(field: Field, value: CellValue): string {
  return field.kind === "share" && typeof value === "number" ? percent(value) : cellText(value);
}

/** Takes what Excel would: 1,400 or 1 400 where a number can be that large, and 15 for 15%. */
function asTyped(field: Field, text: string): string {
  const typed = text.trim();
  if (field.kind === "share" && parseNumber(typed) > Math.min(1, field.max)) return `${typed}%`;
  const isGrouped = /^-?[1-9]\d{0,2}([,\s]\d{3})+(\.\d+)?$/.test(typed);
  // Where 1,400 could be a decimal comma's 1.4, as in a height or a distance, it is left for the user to settle.
  const isPlain = isNumberField(field) && (field.max > 1000 || !typed.includes(","));
  return isGrouped && isPlain ? typed.replace(/[,\s]/g, "") : typed;
}

interface Props {
  pane: Pane;
  values: ParameterValues;
  of: Parameter;
  row?: number;
  column?: number;
  isInvalid?: boolean;
  /** The id of a note about it. */
  describedBy?: string;
}

/** A field that is bound to one cell. */
export function CellInput({ pane, values, of, row = 0, column = 0, isInvalid, describedBy }: Props): JSX.Element {
  const { field, label } = of.columns[column];
  const text = textOf(field, values[of.name].values[row]?.[column] ?? "");
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = text;
  }, [text]);
  const common = {
    "aria-label": [fullLabel(of), rowName(of, row), label].filter(Boolean).join(", "),
    "aria-invalid": isInvalid,
    "aria-describedby": describedBy,
    title: of.help,
    name: of.name,
    disabled: useContext(Busy),
    onChange: ({ currentTarget }: { currentTarget: HTMLInputElement | HTMLSelectElement }) =>
      pane.edit({ name: of.name, row, column, value: asTyped(field, currentTarget.value) }),
  };
  const choices =
    field.kind === "choice"
      ? field.choices.map((choice) => [choice, choice])
      : field.kind === "flag"
        ? [
            ["0", "No"],
            ["1", "Yes"],
          ]
        : null;
  // A text box is not controlled, so that a redraw never undoes what is being typed.
  if (!choices) return <input {...common} ref={input} type="text" />;
  return (
    <select {...common} value={text}>
      {[...(choices.some(([key]) => key === text) ? [] : [[text, text]]), ...choices].map(([key, shown]) => (
        <option value={key}>{shown}</option>
      ))}
    </select>
  );
}
