import fs from "node:fs";
import path from "node:path";
import { InputError, refuserAt } from "../faults";
import { checkFileSize, type UserFile } from "../files/tables/file-source";

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "there is no such file or folder. Check the path.",
  ENOTDIR: "part of this path is not a folder. Check the path.",
  EEXIST: "a file is in the way of this folder. Choose another path.",
  EISDIR: "this is a folder. Give a file's name.",
  EACCES: "you do not have permission to use it. Choose another place.",
  EPERM: "it cannot be changed, perhaps because it is open in Excel. Close it, or choose another name.",
  EBUSY: "it is open in another program. Close it, or choose another name.",
  ENOSPC: "the disk is full. Free some space.",
};

function explaining<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new InputError({ place: file, message: CAUSES[code] ?? message }) : error;
  }
}

export function readFile(name: string): UserFile {
  return explaining(name, () => {
    checkFileSize(name, fs.statSync(name).size);
    return { name, bytes: fs.readFileSync(name) };
  });
}

export function makeFolder(folder: string): void {
  explaining(folder, () => fs.mkdirSync(folder, { recursive: true }));
}

export function refuseExisting(file: string): void {
  if (fs.existsSync(file))
    throw new InputError({
      place: file,
      message: "this file exists. Choose another name, or add --force to replace it.",
    });
}

/** Checks, before any work is done, that a result can go here. A link to an input counts as that input. */
export function checkOutput(file: string, inputs: (string | undefined)[]): void {
  const identity = (name: string | undefined): string | undefined => {
    const stats = name === undefined ? undefined : fs.statSync(name, { throwIfNoEntry: false, bigint: true });
    return stats && `${stats.dev} ${stats.ino}`;
  };
  const refuse = refuserAt({ place: file });
  explaining(file, () => {
    fs.accessSync(path.dirname(path.resolve(file)));
    if (fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()) refuse(CAUSES.EISDIR ?? "");
    if (identity(file) && inputs.map(identity).includes(identity(file)))
      refuse("this is one of the inputs, which are never changed. Choose another name for the result.");
  });
}

export function requireExtension(file: string, ...extensions: string[]): void {
  if (!extensions.includes(path.extname(file).toLowerCase()))
    throw new InputError({ place: file, message: `this name must end in ${extensions.join(" or ")}.` });
}

/** The file takes its name only when it is whole, so that a killed command leaves no part of it there. */
export async function writeFile(
  name: string,
  fill: (write: (piece: Uint8Array | string) => void) => void | Promise<void>,
): Promise<void> {
  const stats = fs.statSync(name, { throwIfNoEntry: false });
  const target = stats?.isFile() ? fs.realpathSync(name) : name;
  // A pipe or a device cannot be replaced, and is written directly.
  const temporary =
    stats && !stats.isFile() ? name : path.join(path.dirname(target), `.survey-sim-${process.pid}.partial`);
  const descriptor = explaining(name, () => fs.openSync(temporary, "w"));
  try {
    await fill((piece) => explaining(name, () => fs.writeFileSync(descriptor, piece)));
    explaining(name, () => fs.closeSync(descriptor));
    if (temporary !== target) explaining(name, () => fs.renameSync(temporary, target));
  } catch (error) {
    if (temporary !== target) fs.rmSync(temporary, { force: true });
    throw error;
  }
}

export function writePieces(name: string, pieces: Iterable<Uint8Array | string>): Promise<void> {
  return writeFile(name, (write) => {
    for (const piece of pieces) write(piece);
  });
}
