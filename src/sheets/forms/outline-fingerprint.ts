import { box, boxAddress } from "../../cells/area";
import { parameter } from "../../parameters/table";
import { OUTLINE } from "../../parameters/table/block";

/**
 * An outline is too long to join as text, so formulas reduce it to two sums that any edit changes: one of its numbers,
 * and one of its text. Each number or character has an irrational weight for its place, so that swaps count too.
 * Only the fraction of each product is kept, or large coordinates would crowd a small edit out of Excel's 15 digits.
 */
export const FINGERPRINT_LABELS = ["Outline rows", "Outline text width", "Outline numbers", "Outline text"];

/** Text is cut off here, so that one long cell cannot make the arrays huge. */
const MOST_CHARACTERS = 255;

/** An array formula for each label, for cells that run down from this one. */
export function fingerprintFormulas(row: number, column: number): string[] {
  const [rowsCell, widthCell] = [0, 1].map((down) => boxAddress(box(row + down, column)));
  const { columns } = parameter(OUTLINE);
  // The name runs far past the last corner, and blank rows would only cost time.
  const used = (first: number, last = first): string =>
    `INDEX(${OUTLINE},1,${first}):INDEX(${OUTLINE},${rowsCell},${last})`;
  const cells = used(1, columns.length);
  const rowText = columns.map((_, i) => `IF(ISTEXT(${used(i + 1)}),${used(i + 1)},"")`).join('&"¦"&');
  // 1, 2, 3 and so on across, as SEQUENCE would give. Older programs that open the file lack that.
  const places = `COLUMN(INDEX($1:$1,1,1):INDEX($1:$1,1,${widthCell}))`;
  const weighted = (value: string, across: string): string => `MOD(${value}*SQRT(ROW(${used(1)})+${across}/PI()),1)`;
  return [
    `MAX(1,MAX((1-ISBLANK(${OUTLINE}))*ROW(${OUTLINE}))-MIN(ROW(${OUTLINE}))+1)`,
    `MIN(${MOST_CHARACTERS},MAX(LEN(${rowText})))`,
    `SUM(IF(ISNUMBER(${cells}),${weighted(`(${cells}+PI())`, `COLUMN(${cells})`)},0))`,
    `SUM(IFERROR(${weighted(`UNICODE(MID(${rowText},${places},1))`, places)},0))`,
  ].map((formula) => `=IFERROR(${formula},-1)`);
}
