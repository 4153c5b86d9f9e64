import type { ComponentChildren, JSX } from "preact";
import type { ImportChoices } from "../../files/tables/choices";
import type { Heading } from "../../files/tables/headers";
import type { Sample, Statement } from "../../files/tables/statement";
import { unitsLike } from "../../files/tables/units";
import { Choice, Select, Tick } from "../parts/controls";

/** What the user has said about a table, and where to send a change. */
export interface Choosing<Choices = ImportChoices> {
  choices: Choices;
  onChoose: (choices: Choices) => void;
}

const MOST_VALUES = 300;

function without<T>(record: Record<string, T> | undefined, key: string | undefined): Record<string, T> {
  return Object.fromEntries(Object.entries(record ?? {}).filter(([other]) => other !== key));
}

interface SheetProps extends Choosing {
  what: string;
  sheets: string[];
}

export function SheetChoice({ what, sheets, choices, onChoose }: SheetProps): JSX.Element | null {
  if (sheets.length < 2) return null;
  const any: [string, string] = ["", `The one that has ${what}`];
  const onChange = (sheet: string): void => onChoose(sheet ? { sheet } : {});
  return <Choice label="Sheet" value={choices.sheet ?? ""} options={[any, ...sheets]} onChange={onChange} />;
}

interface ColumnProps extends Choosing {
  headings: Heading<string>[];
  sample: Sample;
  statement: Statement;
}

/** The top of a table, with a meaning and a unit to choose above each column. */
export function ColumnChoices({ headings, sample, statement, choices, onChoose }: ColumnProps): JSX.Element {
  const meaningOf = (header: string): string | undefined =>
    Object.entries(statement.columns).find(([, used]) => used === header)?.[0];
  // Tallies may have a column for each species.
  const isSpecies = (header: string): boolean =>
    Object.hasOwn(statement.species, header) && !statement.passedOver.includes(header);
  const isUsed = (header: string): boolean => !!meaningOf(header) || isSpecies(header);
  const setMeaning = (header: string, meaning: string): void => {
    const before = meaningOf(header);
    const columns = { ...choices.columns, ...(before && { [before]: "" }), ...(meaning && { [meaning]: header }) };
    onChoose({ ...choices, columns, units: without(without(choices.units, before), meaning) });
  };
  const choicesAbove = (header: string): JSX.Element => {
    const meaning = meaningOf(header) ?? "";
    const unit = headings.find((it) => it.header === meaning)?.unit;
    return (
      <td>
        <Select
          label={`Meaning of ${header}`}
          class={isUsed(header) ? "used" : ""}
          value={meaning}
          options={[["", isSpecies(header) ? "Trees" : "Not used"], ...headings.map((it) => it.header)]}
          onChange={(chosen) => setMeaning(header, chosen)}
        />
        {unit && (
          <Select
            label={`Unit of ${header}`}
            value={statement.units[meaning]}
            options={unitsLike(unit)}
            onChange={(name) => onChoose({ ...choices, units: { ...choices.units, [meaning]: name } })}
          />
        )}
      </td>
    );
  };
  return (
    <div class="scroll" tabIndex={0} role="group" aria-label="The first rows">
      <table class="preview">
        <thead>
          <tr>{sample.headers.map(choicesAbove)}</tr>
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
                <td class={isUsed(sample.headers[column]) ? undefined : "unused"}>{text}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface TicksProps {
  legend: string;
  values: string[];
  ticked: string[];
  onChange: (ticked: string[]) => void;
  children?: ComponentChildren;
}

export function Ticks({ legend, values, ticked, onChange, children }: TicksProps): JSX.Element {
  const set = (value: string, isOn: boolean): void =>
    onChange(isOn ? [...ticked, value] : ticked.filter((other) => other !== value));
  return (
    <fieldset class="values">
      <legend>{legend}</legend>
      {values.map((value) => (
        <Tick label={value} isOn={ticked.includes(value)} onChange={(isOn) => set(value, isOn)} />
      ))}
      {children}
    </fieldset>
  );
}

type FilterProps<Choices> = Choosing<Choices> & { sample: Sample; what?: string };

/** The values to keep in each column that the user chose, or that must be chosen from. */
export function RowFilter<Choices extends ImportChoices>(props: FilterProps<Choices>): JSX.Element {
  const { sample, choices, onChoose, what = "rows" } = props;
  const keep = (header: string, values: string[]): void =>
    onChoose({ ...choices, where: { ...choices.where, [header]: values } });
  const others = sample.headers.filter((header) => !Object.hasOwn(sample.values, header));
  return (
    <>
      {Object.entries(sample.values).map(([header, values]) => {
        const kept = choices.where?.[header] ?? [];
        return (
          <Ticks
            key={header}
            legend={`Keep ${what} whose ${header} is${kept.length > 0 ? "" : " (any)"}`}
            values={values.slice(0, MOST_VALUES)}
            ticked={kept}
            onChange={(ticked) => keep(header, ticked)}
          >
            {values.length > MOST_VALUES && (
              <input
                type="text"
                aria-label={`Another value of ${header}`}
                placeholder="Type another value"
                onChange={(event) => keep(header, [...kept, event.currentTarget.value].filter(Boolean))}
              />
            )}
          </Ticks>
        );
      })}
      <Choice
        label={`Filter the ${what} by`}
        value=""
        options={[["", what === "rows" ? "Choose a column" : "Choose a field"], ...others]}
        onChange={(header) => keep(header, [])}
      />
    </>
  );
}

type FlagProps = Choosing & { label: string; name: "allRows" | "skipUnmapped" | "clip" };

export function Flag({ label, name, choices, onChoose }: FlagProps): JSX.Element {
  return <Tick label={label} isOn={!!choices[name]} onChange={(isOn) => onChoose({ ...choices, [name]: isOn })} />;
}

export function MissingSpecies({ choices, onChoose }: Choosing): JSX.Element {
  const set = (text: string): void => onChoose({ ...choices, species: text.trim() || undefined });
  return (
    <label class="field">
      Species of trees that have none
      <input type="text" defaultValue={choices.species} onChange={(event) => set(event.currentTarget.value)} />
    </label>
  );
}
