import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import { cellText, type Cell, type CellValue } from "../../cells/cell";
import { InputError } from "../../faults";
import { fullLabel, rowName, type Field, type Parameter } from "../../parameters/definition";
import { isNumberField, parseNumber } from "../../parameters/field";
import { fieldOf, parseTarget } from "../../parameters/overrides";
import { STRATA } from "../../parameters/table/block";
import type { ParameterValues } from "../../parameters/values";
import { percent } from "../../wording";
import type { Pane } from "../pane";
import { Busy } from "./controls";
import { NumberInput, TextBox } from "./number-input";

function textOf(field: Field, value: CellValue): string {
  return field.kind === "share" && typeof value === "number" ? percent(value) : cellText(value);
}

/** A share takes 15 for 15%. A number goes as one, so that Excel need not read it again in its own marks. */
function asEntered(field: Field, text: string): Cell {
  const number = parseNumber(text);
  if (!isNumberField(field) || !Number.isFinite(number)) return text;
  return field.kind === "share" && number > Math.min(1, field.max) ? `${text}%` : number;
}

/** A stratum's value is typed as the parameter at the head of its column is. */
function typedAs(of: Parameter, values: ParameterValues, row: number, column: number): Field {
  const { field } = of.columns[column];
  if (of.name !== STRATA || row === 0 || column === 0) return field;
  try {
    return fieldOf(parseTarget(cellText(values[STRATA].values[0]?.[column]), STRATA));
  } catch (error) {
    // The table shows the fault in its heading.
    if (error instanceof InputError) return field;
    throw error;
  }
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
  const entry = typedAs(of, values, row, column);
  const text = textOf(entry, values[of.name].values[row]?.[column] ?? "");
  const enter = (typed: string): void =>
    pane.edit({ name: of.name, row, column, value: asEntered(entry, typed.trim()) });
  const common = {
    "aria-label": [fullLabel(of), rowName(of, row), label].filter(Boolean).join(", "),
    "aria-invalid": isInvalid,
    "aria-describedby": describedBy,
    title: of.help,
    name: of.name,
    disabled: useContext(Busy),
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
  if (!choices && (isNumberField(entry) || entry.kind === "any")) {
    const isSmall = isNumberField(entry) && entry.max <= 1000;
    // A list, such as the description's, has no example to go by.
    const usual = Number(of.example[0]?.[column]) || (isNumberField(entry) ? Math.min(1000, entry.max / 100) : 0);
    return <NumberInput {...common} text={text} isSmall={isSmall} usual={usual} onChange={enter} />;
  }
  if (!choices) return <TextBox {...common} text={text} onChange={({ value }) => enter(value)} />;
  return (
    <select {...common} value={text} onChange={({ currentTarget }) => enter(currentTarget.value)}>
      {[...(choices.some(([key]) => key === text) ? [] : [[text, text]]), ...choices].map(([key, shown]) => (
        <option value={key}>{shown}</option>
      ))}
    </select>
  );
}
