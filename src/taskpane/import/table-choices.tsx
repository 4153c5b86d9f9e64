import type { JSX } from "preact";
import type { ImportChoices } from "../../files/tables/choices";
import type { Heading } from "../../files/tables/headers";
import type { Sample, Statement } from "../../files/tables/statement";
import { unitsLike } from "../../files/tables/units";
import { Choice, Tick } from "../parts/controls";

interface Props {
  headings: Heading<string>[];
  sample: Sample;
  statement: Statement;
  choices: ImportChoices;
  onChange: (choices: ImportChoices) => void;
}

const MOST_VALUES = 300;

function without<T>(record: Record<string, T> | undefined, key: string | undefined): Record<string, T> {
  return Object.fromEntries(Object.entries(record ?? {}).filter(([other]) => other !== key));
}

/** The top of a table, with a meaning and a unit to choose above each column. */
export function ColumnChoices({ headings, sample, statement, choices, onChange }: Props): JSX.Element {
  const meaningOf = (header: string): string | undefined =>
    Object.entries(statement.columns).find(([, used]) => used === header)?.[0];
  // Tallies may have a column for each species.
  const isSpecies = (header: string): boolean =>
    Object.hasOwn(statement.species, header) && !statement.passedOver.includes(header);
  const setMeaning = (header: string, meaning: string): void => {
    const before = meaningOf(header);
    const columns = { ...choices.columns, ...(before && { [before]: "" }), ...(meaning && { [meaning]: header }) };
    onChange({ ...choices, columns, units: without(without(choices.units, before), meaning) });
  };
  return (
    <div class="scroll" tabIndex={0} role="group" aria-label="The first rows">
      <table class="preview">
        <thead>
          <tr>
            {sample.headers.map((header) => {
              const meaning = meaningOf(header) ?? "";
              const unit = headings.find((it) => it.header === meaning)?.unit;
              return (
                <td>
                  <select
                    aria-label={`Meaning of ${header}`}
                    class={meaning || isSpecies(header) ? "used" : ""}
                    value={meaning}
                    onChange={(event) => setMeaning(header, event.currentTarget.value)}
                  >
                    <option value="">{isSpecies(header) ? "Trees" : "Not used"}</option>
                    {headings.map((it) => (
                      <option>{it.header}</option>
                    ))}
                  </select>
                  {unit && (
                    <select
                      aria-label={`Unit of ${header}`}
                      value={statement.units[meaning]}
                      onChange={(event) =>
                        onChange({ ...choices, units: { ...choices.units, [meaning]: event.currentTarget.value } })
                      }
                    >
                      {unitsLike(unit).map((name) => (
                        <option>{name}</option>
                      ))}
                    </select>
                  )}
                </td>
              );
            })}
          </tr>
          <tr>
            {sample.headers.map((header) => (
              <th scope="col">{header}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sample.rows.map((cells) => (
            <tr>
              {cells.map((text, column) => (
                <td
                  class={meaningOf(sample.headers[column]) || isSpecies(sample.headers[column]) ? undefined : "unused"}
                >
                  {text}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The values to keep in each column that the user chose, or that must be chosen from. */
export function RowFilter({
  sample,
  choices,
  onChange,
  what = "rows",
}: Pick<Props, "sample" | "choices" | "onChange"> & { what?: string }): JSX.Element {
  const keep = (header: string, values: string[]): void =>
    onChange({ ...choices, where: { ...choices.where, [header]: values } });
  return (
    <>
      {Object.entries(sample.values).map(([header, values]) => {
        const kept = choices.where?.[header] ?? [];
        return (
          <fieldset class="values" key={header}>
            <legend>{`Keep ${what} whose ${header} is${kept.length > 0 ? "" : " (any)"}`}</legend>
            {values.slice(0, MOST_VALUES).map((value) => (
              <Tick
                label={value}
                isOn={kept.includes(value)}
                onChange={(isOn) => keep(header, isOn ? [...kept, value] : kept.filter((other) => other !== value))}
              />
            ))}
            {values.length > MOST_VALUES && (
              <input
                type="text"
                aria-label={`Another value of ${header}`}
                placeholder="Type another value"
                onChange={(event) => keep(header, [...kept, event.currentTarget.value].filter(Boolean))}
              />
            )}
          </fieldset>
        );
      })}
      <Choice
        label={`Filter the ${what} by`}
        value=""
        options={[
          ["", what === "rows" ? "Choose a column" : "Choose a field"],
          ...sample.headers.filter((header) => !Object.hasOwn(sample.values, header)),
        ]}
        onChange={(header) => keep(header, [])}
      />
    </>
  );
}
