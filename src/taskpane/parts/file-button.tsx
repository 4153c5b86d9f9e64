import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { StepSession } from "../../actions/steps/step";
import { checkFileSize, type UserFile } from "../../files/tables/file-source";
import { Pane } from "../pane";
import { ActionButton } from "./controls";

interface Props {
  pane: Pane;
  label: string;
  accept: string;
  press: (file: UserFile, session: StepSession) => Promise<string[] | null>;
}

/** A button that asks for a file, and then runs an action on it. */
export function FileButton({ pane, label, accept, press }: Props): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const chosen = (field: HTMLInputElement): void => {
    const [file] = field.files ?? [];
    // Otherwise choosing the same file again would not count as a change.
    field.value = "";
    if (!file) return;
    void pane.perform(label, async (session) => {
      checkFileSize(file.name, file.size);
      return press({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }, session);
    });
  };
  return (
    <>
      <ActionButton label={label} onPress={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        data-for={label}
        onChange={(event) => chosen(event.currentTarget)}
      />
    </>
  );
}
