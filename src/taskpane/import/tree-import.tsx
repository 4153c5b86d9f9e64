import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { IMPORT_TREES, importTrees, previewTrees, type TreePreview } from "../../actions/import-trees";
import type { BookSession } from "../../actions/support/session";
import type { SpeciesRow } from "../../actions/support/species-table";
import { describeFrame, describeSize, hectares, type Block } from "../../engine/geometry/frame";
import { USE_PASTED, type ImportChoices } from "../../files/tables/choices";
import type { UserFile } from "../../files/tables/file-source";
import { emptyGroundWarnings } from "../../files/tables/framing";
import { describeStatement } from "../../files/tables/statement";
import { TREE_HEADINGS } from "../../files/tables/tree-headings";
import { counted } from "../../wording";
import { SmallMap } from "../map/small-map";
import type { Pane } from "../pane";
import { Choice, Review } from "../parts/controls";
import { Faults, Lines, Warnings } from "../parts/figures";
import { OptionalNumber } from "../parts/number-input";
import { FileButton } from "../parts/file-button";
import { StepButton } from "../parts/step-button";
import { SpeciesChoices } from "./species-choices";
import { ColumnChoices, Flag, MissingSpecies, RowFilter, SheetChoice } from "./table-choices";

const REPLACES_TREES =
  "This replaces trees that were edited, pasted or imported. To keep them, copy the TreeList sheet first.";
const REPLACES_OUTLINE =
  "This replaces the present outline and its strata. To keep them, copy the Outline sheet first.";

interface Props {
  pane: Pane;
  preview: TreePreview;
  onChoose: (choices: ImportChoices) => void;
  onClose: () => void;
}

interface ShapeProps extends Pick<Props, "preview" | "onChoose"> {
  frameIndex: number;
  onFrame: (index: number) => void;
}

/** The stand's ground. A rectangle's value is its place among the preview's frames. */
function StandChoice({ preview, frameIndex, onFrame, onChoose }: ShapeProps): JSX.Element {
  const { choices, frames, hasOutline, read } = preview;
  const shape = choices.shape ?? (hasOutline ? "kept" : "rectangle");
  const rectangles = frames.flatMap((each, i): [string, string][] =>
    each.outline ? [] : [[String(i), `${i === 0 ? "Fitted to the trees" : "As on the form"}: ${describeSize(each)}`]],
  );
  const options: [string, string][] = rectangles.length > 0 ? rectangles : [["0", "A rectangle fitted to the trees"]];
  if (hasOutline) options.unshift(["kept", "The present outline"]);
  options.push(["outline", "An outline round the trees"], ["circle", "A circle"]);
  const choose = (value: string): void => {
    const next = /\d/.test(value) ? "rectangle" : (value as typeof shape);
    onFrame(Number(value) || 0);
    if (next !== shape) onChoose({ ...choices, shape: next === "kept" ? undefined : next });
  };
  return (
    <>
      <Choice
        label="The stand"
        value={shape === "rectangle" ? String(frames[frameIndex] ? frameIndex : 0) : shape}
        options={options}
        onChange={choose}
      />
      {shape === "circle" && (
        <label class="field">
          Radius of the plot (m)
          <OptionalNumber value={choices.radius} onChange={(radius) => onChoose({ ...choices, radius })} />
        </label>
      )}
      {!!read?.statement.leftOut.outside && (
        <Flag name="clip" label="Leave out trees beyond the outline" choices={choices} onChoose={onChoose} />
      )}
    </>
  );
}

function Preview({ pane, preview, onChoose, onClose }: Props): JSX.Element {
  const { file, sheets, choices, read, faults, frames, replaces, hasOutline } = preview;
  const [frameIndex, setFrameIndex] = useState(0);
  const [edited, setEdited] = useState<SpeciesRow[]>([]);
  const species = preview.species.map((row) => edited.find(({ code }) => code === row.code) ?? row);
  const frame: Block | undefined = frames[frameIndex] ?? frames[0];
  const stand = useMemo(() => read && frame && { ...read, frame }, [read, frame]);
  const empty = useMemo(() => (stand && faults.length === 0 ? emptyGroundWarnings(stand, stand.frame) : []), [stand]);
  const confirm = async (session: BookSession): Promise<string[]> => {
    const { current, lines } = await importTrees(session, preview, { frame, species });
    pane.show(current);
    onClose();
    return lines;
  };
  const button = {
    label: `${file ? "Import" : "Use"} ${counted(read?.count ?? 0, "tree")}`,
    isDisabled: faults.length > 0 || !frame,
    onPress: () => void pane.perform(file ? IMPORT_TREES : USE_PASTED, confirm),
  };
  const choosing = { choices, onChoose };
  const lacksSpecies = read && (!read.trees.species || read.speciesCodes.includes(""));
  return (
    <Review onClose={onClose} title={file?.name ?? "Pasted trees"} confirm={button}>
      <SheetChoice what="trees" sheets={sheets} {...choosing} />
      {read && <ColumnChoices {...read} headings={TREE_HEADINGS} {...choosing} />}
      <Faults faults={faults} />
      {read && (
        <>
          <RowFilter sample={read.sample} {...choosing} />
          {!!read.statement.leftOut.unmapped && (
            <Flag name="skipUnmapped" label="Leave out rows with no position" {...choosing} />
          )}
          <Flag name="allRows" label="Take every row as a living tree of one stand" {...choosing} />
          {(lacksSpecies || choices.species) && <MissingSpecies {...choosing} />}
          <StandChoice {...{ preview, frameIndex, onChoose }} onFrame={setFrameIndex} />
          {stand && <SmallMap pane={pane} stand={stand} />}
          <Lines label="What was read" lines={describeStatement(read.statement)} />
          <Warnings lines={[...read.warnings, ...empty]} />
          <SpeciesChoices rows={species} onChange={setEdited} />
        </>
      )}
      {frame && faults.length === 0 && (
        <p class="hint">
          The stand will be {frame.outline ? `an outline of ${hectares(frame).toFixed(2)} ha` : describeFrame(frame)}.
        </p>
      )}
      <Warnings
        lines={[...(replaces ? [REPLACES_TREES] : []), ...(hasOutline && choices.shape ? [REPLACES_OUTLINE] : [])]}
      />
    </Review>
  );
}

/** The buttons that take the user's own trees, and the preview in which they are confirmed. */
export function TreeImport({ pane }: { pane: Pane }): JSX.Element {
  const [shown, setShown] = useState<{ preview: TreePreview; opened: number } | null>(null);
  const open = async (file: UserFile | null, session: BookSession): Promise<null> => {
    setShown({ preview: await previewTrees(session, file), opened: Date.now() });
    return null;
  };
  const choose = (choices: ImportChoices): void =>
    void pane.perform(IMPORT_TREES, async (session) => {
      if (shown)
        setShown({ ...shown, preview: await previewTrees(session, shown.preview.file, choices, shown.preview) });
      return null;
    });
  const close = (): void => setShown(null);
  return (
    <>
      <div class="buttons">
        <FileButton pane={pane} label={IMPORT_TREES} accept=".csv,.tsv,.txt,.tab,.dat,.xlsx,.xlsm" press={open} />
        <StepButton pane={pane} label={USE_PASTED} press={(_, session) => open(null, session)} />
      </div>
      {shown && <Preview key={shown.opened} pane={pane} preview={shown.preview} onChoose={choose} onClose={close} />}
    </>
  );
}
