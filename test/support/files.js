import { settled } from "../../src/files/tables/tree-reader";
import { examineTreeFile } from "../../src/sheets/results/tree-file";

export const fileOf = (content, name = "trees.csv") => ({ name, bytes: new Uint8Array(Buffer.from(content)) });

/** As the command line reads it. */
export const readTreeFile = async (file, choices) =>
  settled(await examineTreeFile(file, { front: "command", choices, system: null }));

/** A CSV file from a header and a function of the row's index. */
export const csv = (header, rows, row) =>
  [header, ...Array.from({ length: rows }, (_, i) => [row(i)].flat(2).join())].join("\n");
