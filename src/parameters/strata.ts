import { box, describeArea } from "../cells/area";
import { cellText, isBlank, isErrorCell } from "../cells/cell";
import type { Block } from "../engine/geometry/frame";
import { faultsIn, InputError, refuserAt } from "../faults";
import { quoted, some } from "../wording";
import { withOverrides, type Override } from "./overrides";
import { whereIs, type ParameterReader } from "./reader";
import { overrideFromCell } from "./setting-text";
import { STRATA } from "./table/block";
import type { ParameterValues } from "./values";

/** Strata share their layers, their plots' size and the trees that count, so that their figures can be added up. */
const MAY_DIFFER =
  /^(Planted_|Natural_|Cluster_Occurrence|Stocking_(?!PlotArea|BrushRadius)|Survey_(Design|Grid|Plots|LeastPlots|MITD|Pass|StockedBy))/;

function overridesIn(values: ParameterValues, row: number, reader: ParameterReader): Override[] {
  const table = values[STRATA].values;
  return table[row].flatMap((value, column) => {
    if (column === 0 || isBlank(value)) return [];
    const { area, place = `${STRATA}, row ${row + 1}` } = whereIs(values, STRATA, box(row, column));
    const source = area ? describeArea(area) : place;
    const header = cellText(table[0][column]);
    try {
      const refuse = refuserAt({ place: source });
      if (header === "") refuse("this column has no parameter's name in its first row. Enter one.");
      if (isErrorCell(value)) return refuse(`it shows ${value.error}. Mend its formula, or clear it.`);
      const override = overrideFromCell(header, value, source);
      if (MAY_DIFFER.test(override.name) && override.stratum === undefined) return [override];
      throw new InputError({
        place: source,
        parameter: override.name,
        message:
          "this is the same for the whole block. A stratum may have its own planting, natural trees, standard and plot design.",
      });
    } catch (error) {
      reader.add(faultsIn(error).map((fault) => ({ ...fault, area })));
      return [];
    }
  });
}

/** A reader for each stratum of the block, with that stratum's row of the strata table. There may be none. */
export function strataReaders(
  reader: ParameterReader,
  { outline }: Block,
): { name: string; reader: ParameterReader }[] {
  const { values } = reader;
  const names = outline?.strata.map(({ name }) => name) ?? [];
  const rowOf = new Map<string, number>();
  const rows = reader.isUsable(STRATA) && !reader.hasFault("Stand_Outline") ? values[STRATA].values : [];
  rows.forEach((cells, row) => {
    if (row === 0 || cells.slice(1).every(isBlank)) return;
    const typed = cellText(cells[0]);
    const name =
      names.find((known) => known === typed) ?? names.find((known) => known.toLowerCase() === typed.toLowerCase());
    const cure =
      names.length > 0
        ? `Use ${some(names.map(quoted), 20, "or")}, or clear the row.`
        : "Give an outline with strata, or clear the row.";
    if (name === undefined) reader.fault(STRATA, `the block has no stratum ${quoted(typed)}. ${cure}`, box(row, 0));
    else if (rowOf.has(name)) reader.fault(STRATA, `${quoted(name)} has two rows. Remove one.`, box(row, 0));
    else rowOf.set(name, row);
  });
  // Read for the Run Log's sake.
  if (rowOf.size > 0) reader.rows(STRATA, Infinity);
  return names.map((name) => {
    const row = rowOf.get(name);
    const own = row === undefined ? values : withOverrides(values, overridesIn(values, row, reader));
    return { name, reader: reader.forStratum(name, own) };
  });
}
