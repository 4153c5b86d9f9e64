import type { JSX } from "preact";
import type { SpeciesRow } from "../../actions/support/species-table";
import { SPECIES_COLUMNS } from "../../engine/growth-models/formats";
import { SPECIES_GROUPS } from "../../engine/species/classing";
import { Choice, Select } from "../parts/controls";
import { NumberInput } from "../parts/number-input";

interface Props {
  rows: SpeciesRow[];
  onChange: (rows: SpeciesRow[]) => void;
}

const inGroup = (group: string): Partial<SpeciesRow> => ({
  group: group as SpeciesRow["group"],
  isCrop: group === "Conifer",
});

/** Every species that the workbook does not know, with all that it needs to be told of each. */
export function SpeciesChoices({ rows, onChange }: Props): JSX.Element | null {
  if (rows.length === 0) return null;
  const change = (row: SpeciesRow, changes: Partial<SpeciesRow>): void =>
    onChange(rows.map((other) => (other === row ? { ...row, ...changes } : other)));
  const text = (label: string, value: string, onInput: (text: string) => void): JSX.Element => (
    <input type="text" aria-label={label} value={value} onInput={(event) => onInput(event.currentTarget.value)} />
  );
  const leastHeightOf = (row: SpeciesRow): JSX.Element => (
    <NumberInput
      aria-label={`Least height of ${row.code}`}
      text={String(row.leastHeight)}
      isSmall
      onChange={(leastHeight) => change(row, { leastHeight })}
    />
  );
  const setCode = (row: SpeciesRow, column: number, code: string): void =>
    change(row, { models: row.models.map((old, i) => (i === column ? code : old)) });
  return (
    <>
      <h3>New species</h3>
      <div class="scroll tall" tabIndex={0} role="group" aria-label="New species">
        <table class="inputs species">
          <tr>
            {["Species", "Group", "Crop tree", "Least height (m)", ...SPECIES_COLUMNS].map((header) => (
              <th scope="col">{header}</th>
            ))}
          </tr>
          {rows.map((row) => (
            <tr key={row.code}>
              <th scope="row">{row.code}</th>
              <td>
                <Select
                  label={`Group of ${row.code}`}
                  aria-invalid={row.group === ""}
                  value={row.group}
                  options={[["", "Choose"], ...SPECIES_GROUPS]}
                  onChange={(group) => change(row, inGroup(group))}
                />
              </td>
              <td>
                <input
                  type="checkbox"
                  aria-label={`${row.code} is a crop tree`}
                  checked={row.isCrop}
                  onChange={(event) => change(row, { isCrop: event.currentTarget.checked })}
                />
              </td>
              <td>{row.isCrop && leastHeightOf(row)}</td>
              {SPECIES_COLUMNS.map((model, column) => (
                <td>
                  {text(`${model} code of ${row.code}`, row.models[column], (code) => setCode(row, column, code))}
                </td>
              ))}
            </tr>
          ))}
        </table>
      </div>
      {rows.filter(({ group }) => group === "").length > 1 && (
        <Choice
          label="Put all that remain in"
          value=""
          options={[["", "Choose a group"], ...SPECIES_GROUPS]}
          onChange={(group) => onChange(rows.map((row) => (row.group === "" ? { ...row, ...inGroup(group) } : row)))}
        />
      )}
      <p class="hint">
        These go on the Species, Survey and Model Species sheets. Only an export needs the models' codes.
      </p>
    </>
  );
}
