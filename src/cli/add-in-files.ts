import fs from "node:fs";
import path from "node:path";
import { InputError } from "../faults";
import { starterWorkbook } from "./starter";

export const ADD_IN_FOLDER = path.join(__dirname, "addin");
export const BUILT_PORT = 3000;
export const MANIFEST = "manifest.xml";
export const FRONT_PAGE = "index.html";
/** The page without Excel, as one file. */
export const SINGLE_FILE = "survey-simulator.html";
const BUILT_ADDRESS = `https://localhost:${BUILT_PORT}/`;

/** Each file's content, by its path in the site. */
export type AddInFiles = Map<string, Uint8Array | string>;

/** Everything that a copy of the add-in serves, still pointing at the address that it was built for. */
export async function addInFiles(): Promise<AddInFiles> {
  const singleFile = path.join(__dirname, SINGLE_FILE);
  if (!fs.existsSync(path.join(ADD_IN_FOLDER, MANIFEST)) || !fs.existsSync(singleFile))
    throw new InputError("The add-in has not been built. Run npm run build.");
  const names = fs
    .readdirSync(ADD_IN_FOLDER, { recursive: true, encoding: "utf8" })
    .filter((name) => fs.statSync(path.join(ADD_IN_FOLDER, name)).isFile());
  const files: AddInFiles = new Map(
    names.map((name) => [name.replaceAll(path.sep, "/"), fs.readFileSync(path.join(ADD_IN_FOLDER, name))]),
  );
  return files.set(SINGLE_FILE, fs.readFileSync(singleFile)).set("starter.xlsx", await starterWorkbook());
}

/** A parsed URL has no quotation mark or angle bracket left in it. */
const inMarkup = (url: string): string => url.replaceAll("&", "&amp;");

function replaceIn(files: AddInFiles, name: string, old: string, text: string): void {
  const built = Buffer.from(files.get(name) ?? "").toString();
  files.set(name, built.split(old).join(text));
}

/** Excel needs whole addresses in these two files. All the others link relatively. The address ends in a slash. */
export function pointAt(files: AddInFiles, address: string): void {
  replaceIn(files, MANIFEST, BUILT_ADDRESS, inMarkup(address));
  replaceIn(files, "functions.json", BUILT_ADDRESS, address);
}

/** Fills the place that docs/support.md keeps for it. */
export function linkIssueTracker(files: AddInFiles, url: string): void {
  const link = `<p><a class="button primary" href="${inMarkup(url)}">Report a problem in the issue tracker</a></p>`;
  replaceIn(files, "support.html", "<!-- issue tracker -->", link);
}
