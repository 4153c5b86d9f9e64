import type { JSX } from "preact";
import { useId, useMemo, useState } from "preact/hooks";
import { box, within } from "../../cells/area";
import { cellText, isBlank } from "../../cells/cell";
import type { Fault } from "../../faults";
import { fullLabel, rowCount, rowName, type Parameter } from "../../parameters/definition";
import { IN_STRATA } from "../../parameters/fingerprints";
import { withLabels } from "../../parameters/labels";
import { ParameterReader } from "../../parameters/reader";
import { findParameter, parameter } from "../../parameters/table";
import { STRATA } from "../../parameters/table/block";
import { limitsInRegion } from "../../parameters/typed-numbers";
import type { ParameterValues } from "../../parameters/values";
import { overlaps } from "../../sheets/forms/find-again";
import { namesOn } from "../../sheets/forms/forms";
import type { Form } from "../../sheets/forms/panel";
import { capitalised, listed } from "../../wording";
import { Pane } from "../pane";
import { separators } from "../separators";
import { useStore } from "../store";
import { CellInput } from "./cell-input";

const MOST_ROWS = 200;

interface FieldProps {
  pane: Pane;
  values: ParameterValues;
  of: Parameter;
  faults: Fault[];
  isUsed: boolean;
}

const lastFilled = (rows: ParameterValues[string]["values"]): number =>
  rows.map((cells) => cells.every(isBlank)).lastIndexOf(false);

function InputTable({ pane, values, of, faults, describedBy }: FieldProps & { describedBy?: string }): JSX.Element {
  const { values: cells, area } = values[of.name];
  const group = of.name.split("_")[0];
  const species = of.rows.kind === "cohorts" ? values[`${group}_Species`].values : null;
  // The rows and columns in use, and one more for adding to.
  const wanted = of.rows.kind === "labelled" ? cells.length : lastFilled(species ?? cells) + 2;
  const rows = [...Array(Math.min(wanted, rowCount(of) ?? MOST_ROWS)).keys()];
  const columns =
    of.name === STRATA ? of.columns.slice(0, lastFilled(cells[0].map((header) => [header])) + 2) : of.columns;
  const isAtFault = (row: number, column: number): boolean =>
    !!area && faults.some((fault) => fault.area && overlaps(fault.area, within(area, box(row, column))));
  return (
    <div class="scroll">
      <table class={of.name === STRATA ? "inputs strata" : "inputs"}>
        <caption>{fullLabel(of)}</caption>
        {of.columns.length > 1 && of.name !== STRATA && (
          <tr>
            <td />
            {columns.map(({ label }) => (
              <th scope="col">{label.replace("Position ", "")}</th>
            ))}
          </tr>
        )}
        {rows.map((row) => (
          <tr>
            <th scope="row">
              {species ? cellText(species[row]?.[0]) || "New" : rowName(of, row).replace(/^\w+ /, "")}
            </th>
            {columns.map((_, column) => (
              <td>
                <CellInput {...{ pane, values, of, row, column, describedBy }} isInvalid={isAtFault(row, column)} />
              </td>
            ))}
          </tr>
        ))}
      </table>
      {wanted > MOST_ROWS + 1 && (
        <p class="hint">{`Only the first ${MOST_ROWS} rows are shown. All of them are used.`}</p>
      )}
    </div>
  );
}

function ParameterField(props: FieldProps): JSX.Element {
  const { pane, values, of, faults, isUsed } = props;
  const id = useId();
  const marks = useStore(separators);
  const describedBy = faults.length > 0 || !isUsed ? id : undefined;
  return (
    <div class={`parameter${isUsed ? "" : " unused"}${of.name === STRATA ? " broad" : ""}`}>
      {of.rows.kind === "cell" ? (
        <label class="field">
          <span title={of.name}>{fullLabel(of)}</span>
          <CellInput {...{ pane, values, of, describedBy }} isInvalid={faults.length > 0} />
        </label>
      ) : (
        <InputTable {...props} describedBy={describedBy} />
      )}
      {describedBy && (
        <p id={id} class="fault" hidden={faults.length === 0}>
          {faults.map(({ message }) => limitsInRegion(capitalised(withLabels(message)), marks)).join(" ") ||
            "Not used with the present choices."}
        </p>
      )}
    </div>
  );
}

/** `used` has a key Name@Stratum for each value that a stratum has of its own. */
function overruledHint(names: string[], used: string[]): JSX.Element | false {
  const overruled = names.filter((name) => used.some((key) => key.startsWith(name + IN_STRATA)));
  const text = `Strata have values of their own for ${listed(overruled)}, in the Strata table. A plan puts its design there.`;
  return overruled.length > 0 && <p class="hint">{withLabels(text)}</p>;
}

interface Props {
  pane: Pane;
  /** The few that matter. */
  main: string[];
  /** Without Excel, their other fields are there on request. */
  forms: Form[];
  /** Reads the parameters as the step does. */
  read: (reader: ParameterReader) => unknown;
}

/** Fields that are bound to their cells. Those that the step would not use are grey, and a fault stands beside its field. */
export function ParameterFields({ pane, main, forms, read }: Props): JSX.Element | null {
  const { values } = useStore(pane.workbook);
  const [opened, setOpened] = useState<Form[]>([]);
  const inputs = useMemo(() => {
    if (!values) return null;
    const reader = new ParameterReader(values);
    read(reader);
    return { used: reader.used(), faults: reader.faultsByParameter() };
  }, [values]);
  if (!values || !inputs) return null;
  const faultsOf = (name: string): Fault[] => inputs.faults.filter((fault) => fault.parameter === name);
  const fieldsFor = (names: string[]): JSX.Element => (
    <div class="fields">
      {names
        .filter((name) => values[name].area)
        .map((name) => (
          <ParameterField
            key={name}
            {...{ pane, values }}
            of={parameter(name)}
            faults={faultsOf(name)}
            isUsed={name in inputs.used || name === STRATA || faultsOf(name).length > 0}
          />
        ))}
      {overruledHint(names, Object.keys(inputs.used))}
    </div>
  );
  return (
    <>
      {fieldsFor(main)}
      {(pane.home.kind === "browser" ? forms : []).map((form) => {
        const rest = namesOn(form).filter((name) => findParameter(name) && !main.includes(name));
        const toggle = (isOpen: boolean): void =>
          setOpened(isOpen ? [...opened, form] : opened.filter((other) => other !== form));
        return (
          rest.length > 0 && (
            <details key={form.sheet} onToggle={(event) => toggle(event.currentTarget.open)}>
              <summary>
                {`More inputs: ${form.sheet}`}
                {rest.some((name) => faultsOf(name).length > 0) && <span class="fault"> (to mend)</span>}
              </summary>
              {opened.includes(form) && fieldsFor(rest)}
            </details>
          )
        );
      })}
    </>
  );
}
