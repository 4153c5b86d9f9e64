import type { Command } from "commander";
import path from "node:path";
import { InputError } from "../../faults";
import { counted, quoted } from "../../wording";
import { addInFiles, linkIssueTracker, MANIFEST, pointAt, SINGLE_FILE } from "../add-in-files";
import { makeFolder, refuseExisting, writePieces } from "../files";
import { print } from "../terminal";

interface SiteOptions {
  url: string;
  out: string;
  issues?: string;
  force?: boolean;
}

/** Null for anything but an HTTPS address that is fit to publish. */
function httpsUrl(text: string): URL | null {
  const url = URL.canParse(text) ? new URL(text) : null;
  return url?.protocol === "https:" && !url.username && !url.password ? url : null;
}

function folderAddress(text: string): string {
  const url = httpsUrl(text);
  if (!url || url.search || url.hash)
    throw new InputError({
      place: "--url",
      message: `${quoted(text)} is not a folder's HTTPS address. Write it as https://example.org/survey-sim/.`,
    });
  return url.origin + url.pathname.replace(/\/?$/, "/");
}

function trackerAddress(text: string): string {
  const url = httpsUrl(text);
  if (url) return url.href;
  throw new InputError({
    place: "--issues",
    message: `${quoted(text)} is not a page's HTTPS address. Write it as https://example.org/issues.`,
  });
}

export function addSite(program: Command): void {
  program
    .command("site")
    .description("write the add-in, its manifest and a front page as a folder for any web server")
    .requiredOption("--url <address>", "the HTTPS address that the folder will have")
    .requiredOption("--out <folder>", "the folder to write into")
    .option("--issues <address>", "an issue tracker for the support page to link to")
    .option("--force", "replace files that exist")
    .action(async ({ url, out, issues, force }: SiteOptions) => {
      const address = folderAddress(url);
      const site = await addInFiles();
      pointAt(site, address);
      if (issues !== undefined) linkIssueTracker(site, trackerAddress(issues));
      const files = [...site].map(([name, content]) => ({ file: path.join(out, name), content }));
      if (!force) for (const { file } of files) refuseExisting(file);
      for (const { file, content } of files) {
        makeFolder(path.dirname(file));
        await writePieces(file, [content]);
      }
      print(
        `Wrote ${counted(files.length, "file")} in ${out}.`,
        `1. Publish that folder at ${address}, with the header Access-Control-Allow-Origin: * on functions.json.`,
        "   Let the icons in assets be cached: no Cache-Control of no-cache or no-store on them.",
        "2. Send people to that address, whose front page says how to load the add-in. Or, for a whole organisation,",
        `   upload ${path.join(out, MANIFEST)} under Integrated apps in the Microsoft 365 admin centre.`,
        `Without Excel, people can open ${address}${SINGLE_FILE}, or download that one file to use offline.`,
      );
    });
}
