import Papa from "papaparse";
import { isBlank, type CellValue } from "../../cells/cell";
import { bestOf } from "../../collections";
import { InputError } from "../../faults";
import { unguardText } from "./csv";
import { encodingOf, textPieces } from "./decode";
import { isNumeric } from "./numbers";
import { HEAD_ROWS, type TableSource } from "./source";

/** Spaces come last, since they also part words. */
const DELIMITERS = [",", "\t", ";", "|", " "];
/** A quoted field may hold line ends, but one this long is a quote that was never closed. */
const LONGEST_RECORD = 1 << 24;

const SAMPLE_BYTES = 1 << 18;

interface TextRecord {
  fields: string[];
  /** The line on which it starts, from 0. */
  line: number;
  /** Where it starts in the text that was parsed. */
  start: number;
  /** Whether that text had quotes, so that a field may hold line ends. */
  isQuoted: boolean;
  badQuotes: boolean;
}

function countLines(text: string, from: number, to: number): number {
  let lines = 0;
  for (let at = text.indexOf("\n", from); at >= 0 && at < to; at = text.indexOf("\n", at + 1)) lines++;
  return lines;
}

function lineFeeds(bytes: Uint8Array): number {
  let count = 0;
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) count++;
  return count;
}

/** Columns that are lined up with runs of spaces, as one space between values. */
function singleSpaced(text: string): string {
  return text.replace(/[ \t]+/g, " ").replace(/^ | (?=\n)/gm, "");
}

/** Text without quotes needs no parser. Fields in the columns that are `skipped` are left blank. */
function plainRecords(text: string, line: number, delimiter: string, skipped: boolean[]): TextRecord[] {
  const parting = delimiter.charCodeAt(0);
  const blanks = skipped.map(() => "");
  const parsed: TextRecord[] = [];
  for (let start = 0, end; start <= text.length && text !== ""; start = end + 1) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    const fields = blanks.slice();
    let column = 0;
    for (let from = start, at; from <= end; from = at + 1, column++) {
      for (at = from; at < end && text.charCodeAt(at) !== parting;) at++;
      if (skipped[column] !== true) fields[column] = text.slice(from, at);
    }
    if (column < fields.length) fields.length = column;
    parsed.push({ fields, line: line++, start, isQuoted: false, badQuotes: end - start > LONGEST_RECORD });
  }
  return parsed;
}

function quotedRecords(text: string, line: number, delimiter: string): TextRecord[] {
  const parsed: TextRecord[] = [];
  let start = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data, errors, meta }) {
      const badQuotes = errors.length > 0 || meta.cursor - start > LONGEST_RECORD;
      parsed.push({ fields: data, line, start, isQuoted: true, badQuotes });
      line += countLines(text, start, meta.cursor);
      start = meta.cursor;
    },
  });
  return parsed;
}

function* records(pieces: Iterator<string>, delimiter: string, skipped: boolean[] = []): Generator<TextRecord> {
  let [rest, line] = ["", 0];
  for (let isLast = false; !isLast;) {
    let text = rest;
    // The text at least doubles, so that parsing a long record afresh each time stays linear.
    while (!isLast && text.length <= 2 * rest.length) {
      const piece = pieces.next();
      isLast = piece.done === true || rest.length > LONGEST_RECORD;
      if (!piece.done) text += piece.value;
    }
    // The library would drop a second mark without counting it, so it is dropped here.
    text = text.replace(/^\uFEFF+/, "");
    if (delimiter === " ") text = singleSpaced(text);
    const parsed = text.includes('"')
      ? quotedRecords(text, line, delimiter)
      : plainRecords(text, line, delimiter, skipped);
    // The last record may go on in the next piece.
    const unfinished = isLast ? undefined : parsed.pop();
    rest = unfinished ? text.slice(unfinished.start) : "";
    line = unfinished?.line ?? line;
    yield* parsed;
  }
}

function firstRecords(sample: string, delimiter: string): TextRecord[] {
  const first: TextRecord[] = [];
  for (const record of records([sample].values(), delimiter)) if (first.push(record) === 20 * HEAD_ROWS) break;
  return first;
}

function fieldText(field: string): string {
  const text = field.trim();
  // A space before the opening quote hides it from the parser.
  return unguardText(field.startsWith(' "') && text.length > 1 && text.endsWith('"') ? text.slice(1, -1) : text);
}

/** Two stray quotes, such as ditto marks, would make one field of all the rows between them. */
function holdsRows(field: string, delimiter: string, width: number): boolean {
  const isRow = (cells: string[]): boolean =>
    cells.length >= width && cells.filter((cell) => /^\s*-?\d[\d.,]*\s*$/.test(cell)).length >= 2;
  return (
    field.includes("\n") &&
    field
      .split("\n")
      .slice(1)
      .some((line) => isRow(line.split(delimiter)))
  );
}

/** R's write.table gives each row a name, and gives that column no header. */
function hasRowNames(headers: string[], rows: string[][], delimiter: string): boolean {
  const names = rows.map(([name]) => name);
  // With commas, one decimal comma in each row would look the same.
  const areNames =
    delimiter === "," ? names.every((name, i) => name === String(i + 1)) : new Set(names).size === names.length;
  return (
    areNames &&
    rows.every((cells) => cells.length === headers.length + 1) &&
    rows.some((cells) => cells[headers.length] !== "")
  );
}

/** The delimiter that gives the widest header row, or where none is known, the most numbers. */
function sniff(
  opening: string,
  isHeader: (cells: CellValue[]) => boolean,
): { delimiter: string; first: TextRecord[]; head: string[][] } {
  const tries = DELIMITERS.map((delimiter) => {
    const first = firstRecords(opening, delimiter);
    const head = first.map(({ fields }) => fields.map(fieldText));
    const top = head.slice(0, HEAD_ROWS);
    const numbers = head
      .slice(0, 2 * HEAD_ROWS)
      .flatMap((cells) => (cells.length > 1 ? cells.filter(isNumeric) : [])).length;
    return { delimiter, first, head, numbers, width: top.find(isHeader)?.length ?? 0, isEven: top[0]?.length > 1 };
  });
  const marked = bestOf(tries.slice(0, -1), ({ width }) => width);
  return marked.width > 0 ? marked : bestOf(tries, ({ numbers, isEven }) => numbers * (isEven ? 2 : 1));
}

/** `isHeader` knows the table's header row, and so settles which delimiter the file uses. */
export function textSource(
  bytes: Uint8Array,
  fileName: string,
  isHeader: (cells: CellValue[]) => boolean,
): TableSource {
  const encoding = encodingOf(bytes, fileName);
  const opening = [...textPieces(bytes.subarray(0, SAMPLE_BYTES), encoding)].join("");
  const { delimiter, first, head } = sniff(
    bytes.length > SAMPLE_BYTES ? opening.slice(0, opening.lastIndexOf("\n") + 1) : opening,
    isHeader,
  );
  const top = Math.max(0, head.slice(0, HEAD_ROWS).findIndex(isHeader));
  const rows = head.slice(top + 1).filter((cells) => !cells.every(isBlank));
  if (head[top] && hasRowNames(head[top], rows, delimiter)) head[top].unshift("");
  const at = (line: number): string => `${fileName}, line ${line + 1}`;

  return {
    head,
    rows: lineFeeds(bytes) + 1,
    semicolons: delimiter === ";",
    async eachRow(headerRow, columns, onRow) {
      const width =
        headerRow < 0
          ? Math.max(...head.map((cells) => cells.length))
          : Math.max(head[headerRow].length, isHeader(head[top]) ? head[top].length : 0);
      // The checks below look at the first field, and with spaces at all of them.
      const skipped = Array.from({ length: width }, (_, i) => i > 0 && delimiter !== " " && !columns.includes(i));
      for (const { fields, line, isQuoted, badQuotes } of records(textPieces(bytes, encoding), delimiter, skipped)) {
        if (line <= (first[headerRow]?.line ?? -1)) continue;
        if (badQuotes || (isQuoted && fields.some((field) => holdsRows(field, delimiter, width))))
          throw new InputError({
            place: at(line),
            message: "a quotation mark here is not closed properly. Close it or remove it.",
          });
        if (fields.length > width && !fields.slice(width).every(isBlank)) {
          throw new InputError({
            place: at(line),
            message: `it has ${fields.length} values under ${width} headers. Give every column a header, and put quotes round any value that holds a ${delimiter === "," ? "comma" : "separator"}.`,
          });
        }
        if (delimiter === " " && fields.length < width && fields.some(isNumeric))
          throw new InputError({
            place: at(line),
            message: `it has ${fields.length} values under ${width} headers, and spaces do not show which is missing. Put NA in its place.`,
          });
        // An old end-of-file mark is no data.
        if (fields[0] === "\x1a") continue;
        const cells = columns.map((column) => fieldText(fields[column] ?? ""));
        onRow(cells, line);
      }
    },
    locate: (line) => ({ place: line === undefined ? fileName : at(line) }),
  };
}
