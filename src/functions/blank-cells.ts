import { SHEET_COLUMNS, SHEET_ROWS, type Area } from "../cells/area";
import type { CellValue } from "../cells/cell";
import { InputError } from "../faults";
import { parseAddress } from "../workbook/excel/address";
import { ExcelWorkbook } from "../workbook/excel/excel-workbook";

// Desktop Excel passes a blank cell as 0, so only the sheet can tell the two apart.

type Grids = Map<string, CellValue[][]>;

let lastRead: Promise<unknown> = Promise.resolve();
let nextRead: { wanted: Map<string, Area>; grids: Promise<Grids> } | null = null;

async function readAll(wanted: Map<string, Area>): Promise<Grids> {
  const book = new ExcelWorkbook();
  const bounded = [...wanted].filter(([, { rows, columns }]) => rows < SHEET_ROWS && columns < SHEET_COLUMNS);
  const read = await book.read(bounded.map(([, where]) => where));
  const grids: Grids = new Map(bounded.map(([address], i) => [address, read[i]]));
  for (const address of wanted.keys())
    if (!grids.has(address)) grids.set(address, (await book.readAddress(address)).values);
  return grids;
}

/**
 * The cells of the argument `name`. Excel allows 50 pending calls, so one read runs at a time, for all the formulas
 * that are waiting. None joins a read that has begun, which might be older than its arguments.
 */
export async function cellsOnSheet(address: string, name: string): Promise<CellValue[][]> {
  const where = parseAddress(address);
  if (!where)
    throw new InputError({
      place: name,
      message: "its blank cells cannot be told from zeros. Use a range in this workbook.",
    });
  if (!nextRead) {
    const wanted = new Map<string, Area>();
    const grids = lastRead.then(() => {
      nextRead = null;
      return readAll(wanted);
    });
    nextRead = { wanted, grids };
    lastRead = grids.catch(() => undefined);
  }
  nextRead.wanted.set(address, where);
  return (await nextRead.grids).get(address) ?? [];
}

/** Optional numbers, from the argument with the index `first` on. A blank cell is null, as an omitted argument is. */
export function optionalNumbers(
  { parameterAddresses }: CustomFunctions.Invocation,
  first: number,
  given: Record<string, number | null>,
): Promise<(number | null)[]> {
  return Promise.all(
    Object.entries(given).map(async ([name, value], i) => {
      const address = parameterAddresses?.[first + i];
      if (value !== 0 || !address) return value;
      return (await cellsOnSheet(address, name))[0][0] === "" ? null : 0;
    }),
  );
}
