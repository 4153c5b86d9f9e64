import type { JSX } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import {
  DESCRIBE,
  describeBlock,
  GUIDES_EXAMPLE,
  guidesExample,
  previewDescription,
  type Description,
} from "../../actions/describe";
import { isBlank } from "../../cells/cell";
import type { DescribedCohort } from "../../engine/fit/describe";
import { askedAndGrown } from "../../figures/description";
import { fullLabel, type Field } from "../../parameters/definition";
import { parseNumber } from "../../parameters/field";
import { withOverrides, type Override } from "../../parameters/overrides";
import { parameter } from "../../parameters/table";
import { DESCRIBED_AREA as AREA, DESCRIBED_EXAMPLES, DESCRIBED_TREES as TREES } from "../../parameters/table/describe";
import type { ParameterValues } from "../../parameters/values";
import { readParameterValues, writeOverrides } from "../../sheets/parameter-cells";
import type { Pane } from "../pane";
import { ActionButton, Busy, Choice } from "../parts/controls";
import { Lines, Table } from "../parts/figures";
import { CellInput } from "../parts/parameter-fields";
import { PatternPictures } from "../parts/pattern-pictures";
import { ProposalReview, PutBackButton } from "../parts/proposal";
import { useStore } from "../store";

type Edit = Omit<Override, "source">;

/** Takes what Excel would: 1,400 where a number can be that large, and 15 for 15%. */
function asTyped(field: Field, text: string): string {
  const typed = text.trim();
  if (field.kind === "share" && parseNumber(typed) >= 1) return `${typed}%`;
  const isGrouped = field.kind === "number" && field.max >= 1000 && /^[1-9]\d{0,2}([, ]\d{3})+$/.test(typed);
  return isGrouped ? typed.replace(/\D/g, "") : typed;
}

/** The form's cells. They are read again after each edit or action, and when the user comes back from the sheet. */
function useCells(pane: Pane): {
  values: ParameterValues | null;
  edit: (edit: Edit) => void;
  saved: () => Promise<void>;
} {
  const [values, setValues] = useState<ParameterValues | null>(null);
  const queue = useRef(Promise.resolve());
  const busy = useContext(Busy);
  const sync = (edit?: Edit): void => {
    const { book } = pane.home;
    const work = async (): Promise<void> => {
      const read = (): Promise<ParameterValues> => readParameterValues(book, [AREA, TREES]);
      if (edit) await writeOverrides(book, withOverrides(await read(), [{ ...edit, source: "the pane" }]));
      setValues(await read());
    };
    queue.current = queue.current
      .then(work)
      .catch((error: unknown) =>
        pane.activity.fail(edit ? "That value was not kept" : "The description was not read", error),
      );
  };
  useEffect(() => {
    if (busy) return undefined;
    const read = (): void => sync();
    read();
    window.addEventListener("focus", read);
    return () => window.removeEventListener("focus", read);
  }, [busy]);
  return { values, edit: sync, saved: () => queue.current };
}

function Fields({ values, edit }: { values: ParameterValues; edit: (edit: Edit) => void }): JSX.Element {
  const [wanted, setWanted] = useState(2);
  const [area, trees] = [parameter(AREA), parameter(TREES)];
  const isFilled = values[TREES].values.map((cells) => !cells.every(isBlank));
  const shown = isFilled.slice(0, Math.max(wanted, isFilled.lastIndexOf(true) + 1));
  const onEdit = (name: string, row: number, column: number, text: string): void =>
    edit({ name, row, column, value: asTyped(parameter(name).columns[column].field, text) });
  return (
    <>
      <label class="field">
        <span>
          {fullLabel(area)}
          <small>Blank keeps the present block</small>
        </span>
        <CellInput of={area} values={values} onEdit={onEdit} />
      </label>
      {shown.map((hasTrees, row) => (
        <fieldset key={row} class="cohort">
          <legend>{`Row ${row + 1}`}</legend>
          {trees.columns.map(({ label }, column) => (
            <label>
              <span>{label.replace("Mean h", "H")}</span>
              <CellInput of={trees} {...{ row, column, values, onEdit }} />
            </label>
          ))}
          {hasTrees && <ActionButton label="Clear" onPress={() => edit({ name: TREES, row, value: "" })} />}
        </fieldset>
      ))}
      {shown.length < isFilled.length && (
        <div class="buttons">
          <ActionButton label="Add a row" onPress={() => setWanted(shown.length + 1)} />
        </div>
      )}
    </>
  );
}

function Form({ pane }: { pane: Pane }): JSX.Element | null {
  const cells = useCells(pane);
  const { current } = useStore(pane.results);
  const [preview, setPreview] = useState<Description | null>(null);
  const [grown, setGrown] = useState<{ cohorts: DescribedCohort[]; digest?: string } | null>(null);
  const { values } = cells;
  if (!values) return null;
  if (!values[TREES].area || !values[AREA].area)
    return <p class="hint">Press Set up workbook, to add the Describe sheet.</p>;

  const edit = (change: Edit): void => {
    setPreview(null);
    cells.edit(change);
  };
  const show = (describe: typeof describeBlock): void =>
    void pane.perform(DESCRIBE, async (session) => {
      setPreview(null);
      await cells.saved();
      setPreview(await previewDescription(session, describe));
      return null;
    });
  const startFrom = (name: string): void => {
    if (name === GUIDES_EXAMPLE) return show(guidesExample);
    void pane.perform(DESCRIBE, async ({ ask }) => {
      const text = `This replaces your rows of trees with the example "${name}".`;
      if (!values[TREES].values.flat().every(isBlank))
        await ask({ topic: "replace values", text, answers: ["Replace them"] });
      edit({ name: TREES, value: DESCRIBED_EXAMPLES[name] });
      await cells.saved();
      return null;
    });
  };
  return (
    <div class="stack">
      <Choice
        label="Start from"
        value=""
        options={[["", "An example…"], GUIDES_EXAMPLE, ...Object.keys(DESCRIBED_EXAMPLES)]}
        onChange={startFrom}
      />
      <Fields values={values} edit={edit} />
      <p class="hint">Trees/ha are before deaths. For planted trees, the pattern is that of the deaths.</p>
      <PatternPictures pane={pane} />
      <div class="buttons">
        <ActionButton primary label="Preview this stand" onPress={() => show(describeBlock)} />
      </div>
      {preview && (
        <ProposalReview
          pane={pane}
          title="The stand to grow"
          proposal={preview.proposal}
          log={preview.log}
          onClose={() => setPreview(null)}
          onGrown={() => setGrown({ cohorts: preview.cohorts, digest: pane.results.state.current?.digest })}
        >
          <Lines label="What was asked" lines={preview.lines} />
        </ProposalReview>
      )}
      {current && grown?.digest === current.digest && grown.cohorts.length > 0 && (
        <>
          <Table caption="What was asked and what grew" table={askedAndGrown(grown.cohorts, current.summary)} />
          <p class="hint">Each stand differs a little by chance, and a small or patchy one differs most.</p>
        </>
      )}
    </div>
  );
}

/** A stand from a few words. Its fields are the cells of the Describe sheet. */
export function DescribeBlock({ pane }: { pane: Pane }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <details onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary>{DESCRIBE}</summary>
        {isOpen && <Form pane={pane} />}
      </details>
      <div class="buttons">
        <PutBackButton pane={pane} />
      </div>
    </>
  );
}
