import type { Command } from "commander";
import path from "node:path";
import { InputError } from "../../faults";
import { counted, quoted } from "../../wording";
import { addInFiles, MANIFEST, SINGLE_FILE } from "../add-in-files";
import { makeFolder, refuseExisting, writePieces } from "../files";
import { print } from "../terminal";

function folderAddress(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url?.protocol !== "https:" || url.search || url.hash || url.username || url.password)
    throw new InputError({
      place: "--url",
      message: `${quoted(text)} is not a folder's HTTPS address. Write it as https://example.org/survey-sim/.`,
    });
  return url.origin + url.pathname.replace(/\/?$/, "/");
}

export function addSite(program: Command): void {
  program
    .command("site")
    .description("write the add-in and its manifest as a folder for any web server")
    .requiredOption("--url <address>", "the HTTPS address that the folder will have")
    .requiredOption("--out <folder>", "the folder to write into")
    .option("--force", "replace files that exist")
    .action(async ({ url, out, force }: { url: string; out: string; force?: boolean }) => {
      const address = folderAddress(url);
      const files = [...addInFiles(address)].map(([name, content]) => ({ file: path.join(out, name), content }));
      if (!force) for (const { file } of files) refuseExisting(file);
      for (const { file, content } of files) {
        makeFolder(path.dirname(file));
        await writePieces(file, [content]);
      }
      print(
        `Wrote ${counted(files.length, "file")} in ${out}.`,
        `1. Publish that folder at ${address}, with the header Access-Control-Allow-Origin: * on functions.json.`,
        "   Let the icons in assets be cached: no Cache-Control of no-cache or no-store on them.",
        `2. Upload ${path.join(out, MANIFEST)} under Integrated apps in the Microsoft 365 admin centre.`,
        `Without Excel, people can open ${address}${SINGLE_FILE}, or download that one file to use offline.`,
      );
    });
}
