import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { DESCRIBED_AREA as AREA, DESCRIBED_EXAMPLES, DESCRIBED_TREES as TREES } from "../../parameters/table/describe";
import {
  DESCRIBE,
  describeBlock,
  GUIDES_EXAMPLE,
  guidesExample,
  isDescriptionSuperseded,
  previewDescription,
  type Description,
} from "../../actions/describe";
import { isBlank } from "../../cells/cell";
import type { DescribedCohort } from "../../engine/fit/describe";
import { askedAndGrown } from "../../figures/description";
import { COHORTS_A_TABLE, fullLabel } from "../../parameters/definition";
import { descriptionKey, isDescriptionPending } from "../../parameters/description";
import { frameIn } from "../../parameters/landscape-spec";
import { parameter } from "../../parameters/table";
import type { ParameterValues } from "../../parameters/values";
import { Pane } from "../pane";
import { CellInput } from "../parts/cell-input";
import { ActionButton, Choice } from "../parts/controls";
import { Lines, Table, Warnings } from "../parts/figures";
import { PatternPictures } from "../parts/pattern-pictures";
import { ProposalReview } from "../parts/proposal";
import { useStore } from "../store";

function Fields({ pane, values }: { pane: Pane; values: ParameterValues }): JSX.Element {
  const [wanted, setWanted] = useState(2);
  const [area, trees] = [parameter(AREA), parameter(TREES)];
  const isFilled = values[TREES].values.map((cells) => !cells.every(isBlank));
  const shown = Array.from({ length: Math.max(wanted, isFilled.lastIndexOf(true) + 1) }, (_, row) => isFilled[row]);
  return (
    <>
      <label class="field">
        <span>
          {fullLabel(area)}
          <small>Blank keeps the present block</small>
        </span>
        <CellInput of={area} {...{ pane, values }} />
      </label>
      {shown.map((hasTrees, row) => (
        <fieldset key={row} class="cohort">
          <legend>{`Row ${row + 1}`}</legend>
          {trees.columns.map(({ label }, column) => (
            <label>
              <span>{label.replace("Mean h", "H")}</span>
              <CellInput of={trees} {...{ row, column, pane, values }} />
            </label>
          ))}
          {hasTrees && <ActionButton label="Clear" onPress={() => pane.edit({ name: TREES, row, value: "" })} />}
        </fieldset>
      ))}
      {shown.length < 2 * COHORTS_A_TABLE && (
        <div class="buttons">
          <ActionButton label="Add a row" onPress={() => setWanted(shown.length + 1)} />
        </div>
      )}
    </>
  );
}

const descriptionIn = (values: ParameterValues): string =>
  JSON.stringify([descriptionKey(values), values[TREES].applied, frameIn(values).outline?.key]);

function Form({ pane }: { pane: Pane }): JSX.Element | null {
  const { values } = useStore(pane.workbook);
  const { current } = useStore(pane.results);
  const [preview, setPreview] = useState<(Description & { of: string }) | null>(null);
  const [grown, setGrown] = useState<{ cohorts: DescribedCohort[]; digest?: string } | null>(null);
  if (!values) return null;
  if (!values[TREES].area || !values[AREA].area)
    return <p class="hint">Press Set up workbook, to add the Describe sheet.</p>;

  const show = (describe: typeof describeBlock): void =>
    void pane.perform(DESCRIBE, async (session) => {
      setPreview(null);
      // A preview holds for the rows and the outline that it read, which the pane may not have read back yet.
      let of = "";
      const found = await previewDescription(session, (read) => ((of = descriptionIn(read)), describe(read)));
      setPreview({ ...found, of });
      return null;
    });
  const startFrom = (name: string): void => {
    if (name === GUIDES_EXAMPLE) return show(guidesExample);
    void pane.perform(DESCRIBE, async ({ ask }) => {
      const text = `This replaces your rows of trees with the example "${name}".`;
      if (!values[TREES].values.flat().every(isBlank))
        await ask({ topic: "replace values", text, answers: ["Replace them"] });
      pane.edit({ name: TREES, value: DESCRIBED_EXAMPLES[name] });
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
      <Fields pane={pane} values={values} />
      <p class="hint">Trees/ha are before deaths. For planted trees, the pattern is that of the deaths.</p>
      <PatternPictures pane={pane} />
      <div class="buttons">
        <ActionButton primary label="Preview this stand" onPress={() => show(describeBlock)} />
      </div>
      {preview?.of === descriptionIn(values) && (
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
      {current && grown?.digest === current.digest && grown.cohorts.length > 0 && !isDescriptionPending(values) && (
        <>
          <Table caption="What was asked and what grew" table={askedAndGrown(grown.cohorts, current.summary)} />
          <p class="hint">Each stand differs a little by chance, and a small or patchy one differs most.</p>
        </>
      )}
    </div>
  );
}

const SUPERSEDED =
  "The stand grows from the full forms, which a fit or an edit has made unlike your description. To use the description, preview it and apply it.";

/** A stand from a few words. Its fields are the cells of the Describe sheet. */
export function DescribeBlock({ pane }: { pane: Pane }): JSX.Element {
  const { isDescribing } = useStore(pane.view);
  const { values } = useStore(pane.workbook);
  const isSuperseded = useMemo(() => values && isDescriptionSuperseded(values), [values]);
  return (
    <>
      <details open={isDescribing} onToggle={(event) => pane.view.set({ isDescribing: event.currentTarget.open })}>
        <summary>{DESCRIBE}</summary>
        {isDescribing && <Form pane={pane} />}
      </details>
      <Warnings lines={isSuperseded ? [SUPERSEDED] : []} />
    </>
  );
}
