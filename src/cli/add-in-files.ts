import fs from "node:fs";
import path from "node:path";
import { InputError } from "../faults";

export const ADD_IN_FOLDER = path.join(__dirname, "addin");
export const BUILT_PORT = 3000;
export const MANIFEST = "manifest.xml";
/** The page without Excel, as one file. */
export const SINGLE_FILE = "survey-simulator.html";
const BUILT_ADDRESS = `https://localhost:${BUILT_PORT}/`;

/** The built add-in's files by their paths, with the manifest pointing at an address that ends in a slash. */
export function addInFiles(address: string): Map<string, Uint8Array | string> {
  const singleFile = path.join(__dirname, SINGLE_FILE);
  if (!fs.existsSync(path.join(ADD_IN_FOLDER, MANIFEST)) || !fs.existsSync(singleFile))
    throw new InputError("The add-in has not been built. Run npm run build.");
  const names = fs
    .readdirSync(ADD_IN_FOLDER, { recursive: true, encoding: "utf8" })
    .filter((name) => fs.statSync(path.join(ADD_IN_FOLDER, name)).isFile());
  const files = new Map<string, Uint8Array | string>(
    names.map((name) => [name.replaceAll(path.sep, "/"), fs.readFileSync(path.join(ADD_IN_FOLDER, name))]),
  );
  files.set(SINGLE_FILE, fs.readFileSync(singleFile));
  const manifest = fs.readFileSync(path.join(ADD_IN_FOLDER, MANIFEST), "utf8");
  return files.set(
    MANIFEST,
    manifest.replaceAll(BUILT_ADDRESS, () => address.replaceAll("&", "&amp;")),
  );
}
