import type { JSX } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { cellText, type CellValue } from "../../cells/cell";
import { fullLabel, rowName, type Field, type Parameter } from "../../parameters/definition";
import { readField } from "../../parameters/field";
import { withOverrides } from "../../parameters/overrides";
import { findParameter, parameter } from "../../parameters/table";
import type { ParameterValues } from "../../parameters/values";
import { percent } from "../../wording";
import { namesOn } from "../../sheets/forms/forms";
import type { Form } from "../../sheets/forms/panel";
import { writeOverrides } from "../../sheets/parameter-cells";
import type { Pane } from "../pane";
import { useStore } from "../store";
import { Busy } from "./controls";

interface Editing {
  values: ParameterValues;
  onEdit: (name: string, row: number, column: number, text: string) => void;
}

function textOf(field: Field, value: CellValue): string {
  return field.kind === "share" && typeof value === "number" ? percent(value) : cellText(value);
}

export function CellInput({
  of,
  row = 0,
  column = 0,
  values,
  onEdit,
}: Editing & { of: Parameter; row?: number; column?: number }): JSX.Element {
  const { field, label } = of.columns[column];
  const value = values[of.name].values[row]?.[column] ?? "";
  const text = textOf(field, value);
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = text;
  }, [text]);
  const common = {
    "aria-label": [fullLabel(of), rowName(of, row), label].filter(Boolean).join(", "),
    title: of.help,
    name: of.name,
    disabled: useContext(Busy),
    onChange: ({ currentTarget }: { currentTarget: HTMLInputElement | HTMLSelectElement }) =>
      onEdit(of.name, row, column, currentTarget.value),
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
  if (choices)
    return (
      <select {...common} value={text}>
        {choices.map(([key, shown]) => (
          <option value={key}>{shown}</option>
        ))}
      </select>
    );
  // Not controlled, so that a redraw never undoes what is being typed.
  return (
    <input {...common} ref={input} type="text" aria-invalid={text !== "" && "problem" in readField(field, value)} />
  );
}

/** The rows in use, and one more for adding to. */
function rowsShown(of: Parameter, values: ParameterValues): number[] {
  const rows = values[of.name].values.map((_, row) => row);
  const marker = of.rows.kind === "cohorts" ? values[`${of.name.split("_")[0]}_Species`] : values[of.name];
  const used = marker.values.map((cells) => cells.some((cell) => cell !== "")).lastIndexOf(true);
  return of.rows.kind === "labelled" ? rows : rows.slice(0, Math.min(used + 2, 200));
}

function ParameterField({ of, ...editing }: Editing & { of: Parameter }): JSX.Element {
  if (of.rows.kind === "cell")
    return (
      <label class="field">
        <span>
          {fullLabel(of)}
          <small>{of.name}</small>
        </span>
        <CellInput of={of} {...editing} />
      </label>
    );
  return (
    <div class="scroll">
      <table class="inputs">
        <caption>{`${of.rows.kind === "cohorts" ? `${of.name.split("_")[0]}: ` : ""}${fullLabel(of)}`}</caption>
        {of.columns.length > 1 && (
          <tr>
            <td />
            {of.columns.map(({ label }) => (
              <th scope="col">{label.replace("Position ", "")}</th>
            ))}
          </tr>
        )}
        {rowsShown(of, editing.values).map((row) => (
          <tr>
            <th scope="row">{rowName(of, row).replace(/^\w+ /, "")}</th>
            {of.columns.map((_, column) => (
              <td>
                <CellInput of={of} row={row} column={column} {...editing} />
              </td>
            ))}
          </tr>
        ))}
      </table>
    </div>
  );
}

/** Without Excel, fields that stand in for a form's cells: the main ones, and the rest on request. */
export function ParameterFields({
  pane,
  main,
  forms,
}: {
  pane: Pane;
  main: string[];
  forms: Form[];
}): JSX.Element | null {
  const { values } = useStore(pane.parameters);
  const [showsAll, setShowsAll] = useState(false);
  if (!values) return null;
  const onEdit: Editing["onEdit"] = (name, row, column, value) => {
    const now = pane.parameters.state.values ?? values;
    const edited = withOverrides(now, [{ name, row, column, value, source: "the page" }])[name];
    pane.parameters.set({ values: { ...now, [name]: { ...edited, setBy: undefined } } });
    writeOverrides(pane.home.book, { [name]: edited }).catch((error: unknown) =>
      pane.activity.fail("That value was not kept", error),
    );
  };
  const fieldsFor = (names: string[]): JSX.Element[] =>
    names
      .filter((name) => values[name].area)
      .map((name) => <ParameterField key={name} of={parameter(name)} values={values} onEdit={onEdit} />);
  const rest = forms.flatMap(namesOn).filter((name) => findParameter(name) && !main.includes(name));
  return (
    <div class="fields">
      {fieldsFor(main)}
      {rest.length > 0 && (
        <details onToggle={(event) => setShowsAll(event.currentTarget.open)}>
          <summary>More parameters</summary>
          <div class="fields">{showsAll && fieldsFor(rest)}</div>
        </details>
      )}
    </div>
  );
}
