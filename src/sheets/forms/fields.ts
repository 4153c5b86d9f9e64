import { box } from "../../cells/area";
import { orBlank } from "../../cells/cell";
import { fullLabel } from "../../parameters/definition";
import { ParameterReader } from "../../parameters/reader";
import { parameter } from "../../parameters/table";
import { STYLES } from "../theme";
import { banner, drawInputs, type Panel, type Spot } from "./panel";

/** A live cell worked out from parameters. `value` gives what a file stores until Excel calculates. */
export interface Derived {
  label: string;
  formula: string;
  format: string;
  from: string[];
  value(...inputs: number[]): number;
}

function drawDerived({ buffer, column, values }: Spot, row: number, derived: Derived): void {
  const reader = new ParameterReader(values);
  const value = orBlank(derived.value(...derived.from.map((name) => reader.number(name))));
  buffer.put(row, column, { formula: derived.formula, value }, { ...STYLES.derived, numberFormat: derived.format });
  buffer.put(row, column + 1, ` ${derived.label}`);
}

function drawField(spot: Spot, row: number, name: string): void {
  const { buffer, column, columns } = spot;
  const found = parameter(name);
  // Right-aligned text runs on to the left, so a long name has room.
  const nameColumn = column + columns - 1;
  drawInputs(spot, found, { row, column, rows: 1 }, { text: name, row, column: nameColumn });
  buffer.put(row, column + 1, ` ${fullLabel(found)}`);
  buffer.put(row, nameColumn, name, { ...STYLES.name, align: "right" });
  if (name.startsWith("Species_") && found.columns[0].field.kind === "codes") {
    buffer.style(box(row, column), { wrap: true, align: "left" });
    buffer.style(box(row, column + 1, 1, columns - 1), { wrap: true });
    buffer.format.rowHeights.push({ row, height: 48 });
  }
}

/** Single cells, one to a row: the value, then its label, then its name. */
export function fields(title: string, items: (string | Derived)[]): Panel {
  return {
    names: items.filter((item) => typeof item === "string"),
    draw(spot) {
      banner(spot, title);
      const shown = items.filter((item) =>
        (typeof item === "string" ? [item] : item.from).every((name) => spot.wanted.has(name)),
      );
      shown.forEach((item, i) =>
        typeof item === "string" ? drawField(spot, spot.row + 1 + i, item) : drawDerived(spot, spot.row + 1 + i, item),
      );
      return shown.length + 1;
    },
  };
}

/** A panel for each survey or format that has settings besides those that are shown elsewhere. */
export function ownSettings(owners: { name: string; uses: string[] }[], elsewhere: string[]): Panel[] {
  return owners.flatMap(({ name, uses }) => {
    const own = uses.filter((used) => !elsewhere.includes(used));
    return own.length > 0 ? [fields(name, own)] : [];
  });
}
