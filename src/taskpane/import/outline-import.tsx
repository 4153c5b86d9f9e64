import type { ComponentChildren, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import {
  IMPORT_OUTLINE,
  importOutline,
  previewOutline,
  type OutlineChoices,
  type OutlinePreview,
} from "../../actions/import-outline";
import type { BookSession } from "../../actions/support/session";
import { hectares } from "../../engine/geometry/frame";
import { SmallMap } from "../map/small-map";
import { Pane } from "../pane";
import { Choice, Review } from "../parts/controls";
import { Faults, Lines, Table, Warnings } from "../parts/figures";
import { FileButton } from "../parts/file-button";
import { RowFilter } from "./table-choices";

const NO_TREES = { count: 0, speciesCodes: [], trees: { x: new Float64Array(), y: new Float64Array() } };
const FEATURES_SHOWN = 6;

interface Props {
  pane: Pane;
  preview: OutlinePreview;
  onChoose: (choices: OutlineChoices) => void;
  onClose: () => void;
}

function Preview({ pane, preview, onChoose, onClose }: Props): JSX.Element {
  const { choices, read, replaces } = preview;
  const { block, sample } = read;
  const stand = useMemo(() => block && { ...NO_TREES, frame: block }, [block]);
  const confirm = async (session: BookSession): Promise<string[]> => {
    const lines = await importOutline(session, preview);
    onClose();
    return lines;
  };
  const label = block ? `Import ${hectares(block).toFixed(2)} ha` : "Import";
  const onPress = (): void => void pane.perform(IMPORT_OUTLINE, confirm);
  const features = { ...sample, rows: sample.rows.slice(0, FEATURES_SHOWN), labels: Infinity };
  return (
    <Review onClose={onClose} title={choices.file.name} confirm={{ label, onPress, isDisabled: !block }}>
      {stand && <SmallMap pane={pane} stand={stand} label="Map of the outline" />}
      <Faults faults={read.faults} />
      <Lines label="What was read" lines={read.lines} />
      {sample.headers.length > 0 && (
        <>
          <Table caption="The first features" table={features} />
          <RowFilter what="features" sample={sample} choices={choices} onChoose={onChoose} />
          <Choice
            label="Strata are named by"
            value={choices.strata ?? read.strata}
            options={[["", "No strata"], ...sample.headers]}
            onChange={(field) => onChoose({ ...choices, strata: field })}
          />
        </>
      )}
      <Warnings lines={[...read.warnings, ...(replaces ? ["This replaces the corners on the Outline sheet."] : [])]} />
    </Review>
  );
}

/** The button that takes the user's own block, and the preview in which it is confirmed. */
export function OutlineImport({ pane, children }: { pane: Pane; children: ComponentChildren }): JSX.Element {
  const [preview, setPreview] = useState<OutlinePreview | null>(null);
  const read = async (choices: OutlineChoices, session: BookSession): Promise<null> => {
    setPreview(await previewOutline(session, choices));
    return null;
  };
  const choose = (choices: OutlineChoices): void =>
    void pane.perform(IMPORT_OUTLINE, (session) => read(choices, session));
  return (
    <>
      <div class="buttons">
        <FileButton
          pane={pane}
          label={IMPORT_OUTLINE}
          accept=".geojson,.json,.kml,.kmz,.zip,.gpkg,.gpx,.csv,.tsv,.txt,.xlsx"
          press={(file, session) => read({ file }, session)}
        />
        {children}
      </div>
      {preview && <Preview pane={pane} preview={preview} onChoose={choose} onClose={() => setPreview(null)} />}
    </>
  );
}
