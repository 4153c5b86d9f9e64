import { unzipSync } from "fflate";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { cut } from "../../wording";
import { openNewWorkbook } from "../../workbook/excel/host";
import { Choice } from "./controls";

interface Props {
  name: string;
  bytes: Uint8Array;
}

/** A text box is slow with a whole tree list in it. */
const SHOWN_LENGTH = 2000;

/** A button, and what came of pressing it. `act` gives the words for that. */
function Attempt({ label, act }: { label: string; act: () => string | Promise<string> }): JSX.Element {
  const [note, setNote] = useState("");
  const onClick = async (): Promise<void> => setNote(await act());
  return (
    <div class="attempt">
      <button type="button" class="primary" onClick={() => void onClick()}>
        {label}
      </button>
      <span role="status">{note}</span>
    </div>
  );
}

function TextFile({ name, bytes }: Props): JSX.Element {
  const text = useMemo(() => new TextDecoder().decode(bytes), [bytes]);
  const box = useRef<HTMLTextAreaElement>(null);
  // The dialog gives it the focus, which would scroll it to its end.
  useLayoutEffect(() => box.current?.setSelectionRange(0, 0), [text]);
  const copyAll = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  const copy = (): string => {
    box.current?.select();
    return document.execCommand("copy") ? "Copied." : "It was not copied. Press ⌘C now.";
  };
  return (
    <>
      <textarea ref={box} aria-label="The file" readOnly rows={5} value={cut(text, SHOWN_LENGTH)} onCopy={copyAll} />
      {text.length > SHOWN_LENGTH && <p class="hint">This is its start. Copy takes all of it.</p>}
      <Attempt label="Copy" act={copy} />
      <ol>
        <li>Press Copy.</li>
        <li>In TextEdit, choose File &gt; New, then Format &gt; Make Plain Text. On an iPad, use a plain-text app.</li>
        <li>
          Paste, and save it as <strong>{name}</strong>. If asked, keep that ending.
        </li>
      </ol>
    </>
  );
}

function Picture({ name, bytes }: Props): JSX.Element {
  const picture = useMemo(() => new Blob([bytes as BlobPart], { type: "image/png" }), [bytes]);
  const address = useMemo(() => URL.createObjectURL(picture), [picture]);
  useEffect(() => () => URL.revokeObjectURL(address), [address]);
  // WebKit allows this only within the click, so nothing may be awaited before it.
  const copy = async (): Promise<string> => {
    try {
      await navigator.clipboard.write([new ClipboardItem({ [picture.type]: picture })]);
      return "Copied.";
    } catch {
      return "It was not copied. Take a screenshot instead.";
    }
  };
  return (
    <>
      <img src={address} alt={name} />
      <Attempt label="Copy" act={copy} />
      <ol>
        <li>Press Copy.</li>
        <li>Paste it in a document. For a file, open Preview, choose File &gt; New from Clipboard, and save.</li>
      </ol>
    </>
  );
}

function WorkbookFile({ name, bytes }: Props): JSX.Element {
  const open = (): Promise<string> =>
    openNewWorkbook(bytes).then(
      () => "Opened.",
      (error: Error) => error.message,
    );
  return (
    <>
      <Attempt label="Open as a new workbook" act={open} />
      <p>
        Then save that workbook as <strong>{name}</strong>.
      </p>
    </>
  );
}

function namesInZip(bytes: Uint8Array): string[] {
  const names: string[] = [];
  const noteAndSkip = ({ name }: { name: string }): boolean => {
    names.push(name);
    return false;
  };
  unzipSync(bytes, { filter: noteAndSkip });
  return names;
}

function ZipFile({ bytes }: Props): JSX.Element {
  const names = useMemo(() => namesInZip(bytes), [bytes]);
  const [chosen, setChosen] = useState(names[0]);
  const inner = useMemo(() => unzipSync(bytes, { filter: ({ name }) => name === chosen })[chosen], [bytes, chosen]);
  return (
    <>
      <Choice label="Take its files one at a time" value={chosen} options={names} onChange={setChosen} />
      <Route key={chosen} name={chosen} bytes={inner} />
    </>
  );
}

function Route(file: Props): JSX.Element {
  if (file.name.endsWith(".zip")) return <ZipFile {...file} />;
  if (file.name.endsWith(".xlsx")) return <WorkbookFile {...file} />;
  if (file.name.endsWith(".png")) return <Picture {...file} />;
  return <TextFile {...file} />;
}

/** How to keep a file where it cannot be downloaded. */
export function CopyFile({ onClose, ...file }: Props & { onClose: () => void }): JSX.Element {
  return (
    <div class="stack">
      <h2>{file.name}</h2>
      <p>It is not saved yet, since Excel on a Mac or iPad cannot download files.</p>
      <Route {...file} />
      <button type="button" onClick={onClose}>
        Close
      </button>
    </div>
  );
}
