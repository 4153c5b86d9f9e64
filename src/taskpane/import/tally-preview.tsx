import type { JSX } from "preact";
import type { TallyOrder, TallyPreview } from "../../actions/my-plots";
import { describeTallies } from "../../actions/support/compile-tallies";
import type { SpeciesRow } from "../../actions/support/species-table";
import type { ImportChoices } from "../../files/tables/choices";
import { TALLY_HEADINGS } from "../../files/tables/tally-headings";
import type { TalliesRead } from "../../files/tables/tally-reader";
import { MY_PLOTS } from "../../sheets/results/my-plots";
import { counted } from "../../wording";
import { ActionButton, Choice, Review, Tick } from "../parts/controls";
import { Faults, Lines, Warnings } from "../parts/figures";
import { SpeciesChoices } from "./species-choices";
import { ColumnChoices, RowFilter } from "./table-choices";

interface ChoiceProps {
  read: TalliesRead;
  choices: ImportChoices;
  onChange: (choices: ImportChoices) => void;
}

function EmptyPlots({ read: { gaps, listed }, choices, onChange }: ChoiceProps): JSX.Element {
  const { plotCount, skipGaps } = choices;
  const set = (count?: number, skip?: boolean): void => onChange({ ...choices, plotCount: count, skipGaps: skip });
  return (
    <>
      {gaps && (
        <Choice
          label="The skipped plots"
          value={plotCount !== undefined ? "empty" : skipGaps ? "skipped" : ""}
          options={[
            ["", "Choose"],
            ["empty", "Were empty: count them"],
            ["skipped", "Were not surveyed"],
          ]}
          onChange={(answer) => set(answer === "empty" ? listed + gaps.plots : undefined, answer === "skipped")}
        />
      )}
      <label class="field">
        Plots in all, with empty ones
        <input
          key={plotCount}
          type="number"
          min={listed}
          placeholder={String(listed)}
          defaultValue={plotCount}
          onChange={({ currentTarget: { value } }) => set(value ? Number(value) : undefined)}
        />
      </label>
    </>
  );
}

function PreferredSpecies({ read, choices, onChange }: ChoiceProps): JSX.Element {
  const preferred = (choices.preferred ?? []).filter((code) => read.speciesCodes.includes(code));
  const tick = (code: string, isOn: boolean): void => {
    const codes = isOn ? [...preferred, code] : preferred.filter((other) => other !== code);
    onChange({ ...choices, preferred: codes.length > 0 ? codes : undefined });
  };
  return (
    <fieldset class="values">
      <legend>Preferred species</legend>
      {read.speciesCodes.map((code) => (
        <Tick label={code} isOn={preferred.includes(code)} onChange={(isOn) => tick(code, isOn)} />
      ))}
    </fieldset>
  );
}

interface Props {
  preview: TallyPreview;
  /** Reads the tallies again. */
  onChoose: (order: TallyOrder) => void;
  /** For an edit that changes nothing that was read. */
  onEdit: (preview: TallyPreview) => void;
  onConfirm: () => void;
  onClose: () => void;
}

export function TallyReview({ preview, onChoose, onEdit, onConfirm, onClose }: Props): JSX.Element {
  const { title, sheets, choices, read, faults, report, species } = preview;
  const onChange = (next: ImportChoices): void => onChoose({ ...preview, choices: next });
  const setSpecies = (rows: SpeciesRow[]): void =>
    (rows.every(({ group, isCrop }, i) => group === species[i].group && isCrop === species[i].isCrop)
      ? onEdit
      : onChoose)({
      ...preview,
      species: rows,
    });
  return (
    <Review onClose={onClose} title={title}>
      {sheets.length > 1 && (
        <Choice
          label="Sheet"
          value={choices.sheet ?? ""}
          options={[["", "The one that has tallies"], ...sheets]}
          onChange={(sheet) => onChange(sheet ? { sheet } : {})}
        />
      )}
      {read && <ColumnChoices {...read} headings={TALLY_HEADINGS} {...{ choices, onChange }} />}
      <Faults faults={faults} />
      {read && (
        <>
          <EmptyPlots {...{ read, choices, onChange }} />
          {preview.hasPreferred && <PreferredSpecies {...{ read, choices, onChange }} />}
          <RowFilter sample={read.sample} {...{ choices, onChange }} />
          {read.statement.columns.Species && (
            <Tick
              label="Add up every row"
              isOn={!!choices.allRows}
              onChange={(allRows) => onChange({ ...choices, allRows })}
            />
          )}
          {read.statement.columns.Count && (
            <label class="field">
              Species of trees that have none
              <input
                type="text"
                defaultValue={choices.species}
                onChange={(event) => onChange({ ...choices, species: event.currentTarget.value.trim() || undefined })}
              />
            </label>
          )}
          <SpeciesChoices rows={species} onChange={setSpecies} />
          <Lines label="What was read" lines={[...describeTallies(read), ...(report?.notes ?? [])]} />
          <Warnings lines={report?.summary.warnings ?? read.warnings} />
        </>
      )}
      {report && <p class="finding">{report.meaning}</p>}
      <Warnings
        lines={preview.replaces ? [`This replaces all that is on ${MY_PLOTS}. To keep it, copy that sheet first.`] : []}
      />
      <div class="buttons">
        <ActionButton
          primary
          label={`Compile ${counted(read?.plots.length ?? 0, "plot")}`}
          isDisabled={!report}
          onPress={onConfirm}
        />
        <ActionButton label="Cancel" onPress={onClose} />
      </div>
    </Review>
  );
}
