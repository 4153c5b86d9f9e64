import { render } from "preact";
import { canDownload } from "../workbook/excel/host";
import { download, fileName } from "./download";
import { CopyFile } from "./parts/copy-file";

function offerToCopy(name: string, bytes: Uint8Array): void {
  const dialog = document.createElement("dialog");
  dialog.setAttribute("aria-label", `Save ${name}`);
  dialog.addEventListener("close", () => {
    render(null, dialog);
    dialog.remove();
  });
  render(<CopyFile name={name} bytes={bytes} onClose={() => dialog.close()} />, dialog);
  document.body.append(dialog);
  dialog.showModal();
}

/** Gets a file to the user by a route that works here, and gives a sentence that says where it is. */
export async function deliver(title: string, content: Blob): Promise<string> {
  const name = fileName(title);
  if (canDownload()) {
    download(name, content);
    return `Look for "${name}" in your downloads.`;
  }
  offerToCopy(name, new Uint8Array(await content.arrayBuffer()));
  return `This Excel cannot download files, so "${name}" is saved only if you copy it.`;
}
