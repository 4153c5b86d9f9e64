import Papa from "papaparse";
import { isBlank, type CellValue } from "../../cells/cell";
import { InputError } from "../../faults";
import { unguardText } from "./csv";
import { encodingOf, textPieces } from "./decode";
import { HEAD_ROWS, type TableSource } from "./source";

const DELIMITERS = [",", "\t", ";", "|"];
/** A quoted field may hold line ends, but one this long is a quote that was never closed. */
const LONGEST_RECORD = 1 << 24;

interface TextRecord {
  fields: string[];
  /** The line on which it starts, from 0. */
  line: number;
  badQuotes: boolean;
}

function countLines(text: string, from: number, to: number): number {
  let lines = 0;
  for (let at = text.indexOf("\n", from); at >= 0 && at < to; at = text.indexOf("\n", at + 1)) lines++;
  return lines;
}

function* records(pieces: Iterator<string>, delimiter: string): Generator<TextRecord> {
  let [rest, line] = ["", 0];
  for (let isLast = false; !isLast;) {
    const piece = pieces.next();
    isLast = piece.done === true || rest.length > LONGEST_RECORD;
    // The library would drop a second mark without counting it, so it is dropped here.
    const text = (rest + (piece.done ? "" : piece.value)).replace(/^\uFEFF+/, "");
    const parsed: (TextRecord & { start: number })[] = [];
    let start = 0;
    Papa.parse<string[]>(text, {
      delimiter,
      newline: "\n",
      step({ data, errors, meta }) {
        parsed.push({
          fields: data,
          line,
          badQuotes: errors.length > 0 || meta.cursor - start > LONGEST_RECORD,
          start,
        });
        line += countLines(text, start, meta.cursor);
        start = meta.cursor;
      },
    });
    // The last record may go on in the next piece.
    const unfinished = isLast ? undefined : parsed.pop();
    rest = unfinished ? text.slice(unfinished.start) : "";
    line = unfinished?.line ?? line;
    yield* parsed;
  }
}

function firstRecords(sample: string, delimiter: string): TextRecord[] {
  return [...records([sample].values(), delimiter)].slice(0, 20 * HEAD_ROWS);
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

/** `isHeader` knows the table's header row, and so settles which delimiter the file uses. */
export function textSource(
  bytes: Uint8Array,
  fileName: string,
  isHeader: (cells: CellValue[]) => boolean,
): TableSource {
  const encoding = encodingOf(bytes, fileName);
  const [opening] = textPieces(bytes.subarray(0, 1 << 18), encoding);
  const trials = DELIMITERS.map((delimiter) => {
    const first = firstRecords(opening, delimiter);
    const head = first.map(({ fields }) => fields.map(fieldText));
    return { delimiter, first, head, width: head.slice(0, HEAD_ROWS).find(isHeader)?.length ?? 0 };
  });
  const { delimiter, first, head } = trials.reduce((best, trial) => (trial.width > best.width ? trial : best));
  const at = (line: number): string => `${fileName}, line ${line + 1}`;

  return {
    head,
    semicolons: delimiter === ";",
    async eachRow(headerRow, columns, onRow) {
      const width = head[headerRow].length;
      for (const { fields, line, badQuotes } of records(textPieces(bytes, encoding), delimiter)) {
        if (line <= first[headerRow].line) continue;
        if (badQuotes || fields.some((field) => holdsRows(field, delimiter, width)))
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
        // An old end-of-file mark is no data.
        if (fields[0] !== "\x1a")
          onRow(
            columns.map((column) => fieldText(fields[column] ?? "")),
            line,
          );
      }
    },
    locate: (line) => ({ place: line === undefined ? fileName : at(line) }),
  };
}
