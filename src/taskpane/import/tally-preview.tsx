import type { JSX } from "preact";
import type { TallyOrder, TallyPreview } from "../../actions/my-plots";
import { describeTallies } from "../../actions/support/compile-tallies";
import type { SpeciesRow } from "../../actions/support/species-table";
import { TALLY_HEADINGS } from "../../files/tables/tally-headings";
import type { TalliesRead } from "../../files/tables/tally-reader";
import { MY_PLOTS } from "../../sheets/results/my-plots";
import { counted } from "../../wording";
import { Choice, Review } from "../parts/controls";
import { Faults, Lines, Warnings } from "../parts/figures";
import { OptionalNumber } from "../parts/number-input";
import { SpeciesChoices } from "./species-choices";
import { ColumnChoices, Flag, MissingSpecies, RowFilter, SheetChoice, Ticks, type Choosing } from "./table-choices";

type ChoiceProps = Choosing & { read: TalliesRead };

function EmptyPlots({ read: { gaps, listed }, choices, onChoose }: ChoiceProps): JSX.Element {
  const { plotCount, skipGaps } = choices;
  const set = (count?: number, skip?: boolean): void => onChoose({ ...choices, plotCount: count, skipGaps: skip });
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
        <OptionalNumber value={plotCount} placeholder={String(listed)} onChange={set} />
      </label>
    </>
  );
}

function PreferredSpecies({ read, choices, onChoose }: ChoiceProps): JSX.Element {
  const preferred = (choices.preferred ?? []).filter((code) => read.speciesCodes.includes(code));
  const set = (codes: string[]): void => onChoose({ ...choices, preferred: codes.length > 0 ? codes : undefined });
  return <Ticks legend="Preferred species" values={read.speciesCodes} ticked={preferred} onChange={set} />;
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
  const choosing: Choosing = { choices, onChoose: (next) => onChoose({ ...preview, choices: next }) };
  const setSpecies = (rows: SpeciesRow[]): void => {
    const readsSame = rows.every(({ group, isCrop }, i) => group === species[i].group && isCrop === species[i].isCrop);
    (readsSame ? onEdit : onChoose)({ ...preview, species: rows });
  };
  const label = `Compile ${counted(read?.plots.length ?? 0, "plot")}`;
  return (
    <Review onClose={onClose} title={title} confirm={{ label, onPress: onConfirm, isDisabled: !report }}>
      <SheetChoice what="tallies" sheets={sheets} {...choosing} />
      {read && <ColumnChoices {...read} headings={TALLY_HEADINGS} {...choosing} />}
      <Faults faults={faults} />
      {read && (
        <>
          <EmptyPlots read={read} {...choosing} />
          {preview.hasPreferred && <PreferredSpecies read={read} {...choosing} />}
          <RowFilter sample={read.sample} {...choosing} />
          {read.statement.columns.Species && <Flag name="allRows" label="Add up every row" {...choosing} />}
          {read.statement.columns.Count && <MissingSpecies {...choosing} />}
          <SpeciesChoices rows={species} onChange={setSpecies} />
          <Lines label="What was read" lines={[...describeTallies(read), ...(report?.notes ?? [])]} />
          <Warnings lines={report?.summary.warnings ?? read.warnings} />
        </>
      )}
      {report && <p class="finding">{report.meaning}</p>}
      <Warnings
        lines={preview.replaces ? [`This replaces all that is on ${MY_PLOTS}. To keep it, copy that sheet first.`] : []}
      />
    </Review>
  );
}
