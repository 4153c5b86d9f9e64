import { box, boxAddress } from "../../cells/area";
import { cellText, orBlank } from "../../cells/cell";
import { sumOf } from "../../collections";
import { COHORTS_A_TABLE, fullLabel, type Parameter } from "../../parameters/definition";
import { ParameterReader } from "../../parameters/reader";
import { parameter } from "../../parameters/table";
import { STYLES } from "../theme";
import { banner, drawInputs, numberFormatOf, type Panel, type Spot } from "./panel";

const COHORT_ROWS = Array.from({ length: COHORTS_A_TABLE }, (_, row) => row);

const shortLabels = ({ columns }: Parameter): string[] => columns.map(({ label }) => label.replace("Position ", ""));

/** A table with labelled or numbered rows. */
export function table(name: string): Panel {
  return {
    names: [name],
    draw(spot) {
      const { buffer, row, column, values } = spot;
      const found = parameter(name);
      const { rows } = found;
      const room = Math.max(rows.kind === "list" ? rows.room : 0, values[name].values.length);
      const labels = rows.kind === "labelled" ? rows.labels : Array.from({ length: room }, (_, i) => i + 1);
      banner(spot, fullLabel(found), found.columns.length + 1);
      buffer.put(row + 1, column, name, STYLES.name);
      buffer.block(row + 2, column, [["", ...shortLabels(found)]], STYLES.header);
      buffer.column(row + 3, column, labels, STYLES.derived);
      const label = { text: name, row: row + 1, column };
      drawInputs(spot, found, { row: row + 3, column: column + 1, rows: labels.length }, label);
      return labels.length + 3;
    },
  };
}

/** Repeats each cohort's species beside a later table. */
function drawSpeciesEcho({ buffer, values }: Spot, name: string, row: number, column: number): void {
  const echo = COHORT_ROWS.map((i) => [
    { formula: `=INDEX(${name},${i + 1})&""`, value: cellText(values[name].values[i]?.[0]) },
  ]);
  buffer.put(row - 1, column, "Species", STYLES.header);
  buffer.block(row, column, echo, STYLES.derived);
}

/** Adds up the cohorts that have a species, as the simulator does. */
function drawTotals({ buffer, values }: Spot, found: Parameter, species: string, first: number, column: number): void {
  const reader = new ParameterReader(values);
  const used = COHORT_ROWS.filter((row) => reader.text(species, row));
  const totals = found.columns.map((_, i) => ({
    formula: `=SUMIF(${species},"<>",${boxAddress(box(first, column + i, COHORTS_A_TABLE, 1))})`,
    value: orBlank(sumOf(used, (row) => reader.number(found.name, row, i))),
  }));
  const numberFormat = numberFormatOf(found.columns[0].field);
  buffer.block(first + COHORTS_A_TABLE, column, [totals], { ...STYLES.derived, bold: true, numberFormat });
}

/** Parameters side by side, a row for each cohort. Those in `totalled` get a row of column totals. */
export function cohortTable(title: string, names: string[], totalled: string[] = []): Panel {
  const species = `${names[0].split("_")[0]}_Species`;
  return {
    names,
    draw(spot) {
      const { buffer, row, wanted } = spot;
      const first = row + 3;
      const shown = names.filter((name) => wanted.has(name)).map(parameter);
      const firstId = shown[0].rows.kind === "cohorts" ? shown[0].rows.first : 1;
      buffer.put(row + 2, spot.column, "Cohort", STYLES.header);
      const ids = COHORT_ROWS.map((i) => firstId + i);
      buffer.column(first, spot.column, ids, STYLES.derived);
      let column = spot.column + 1;
      if (shown[0].name !== species) drawSpeciesEcho(spot, species, first, column++);

      for (const found of shown) {
        const width = found.columns.length;
        const label = { text: fullLabel(found), row: width === 1 ? row + 2 : row + 1, column };
        buffer.put(label.row, column, label.text, width === 1 ? STYLES.header : STYLES.group, width);
        // Neighbouring groups differ in shade, to show where one ends.
        if (width > 1 && shown.indexOf(found) % 2 === 1)
          buffer.style(box(label.row, column, 1, width), STYLES.otherGroup);
        if (width > 1) buffer.block(row + 2, column, [shortLabels(found)], STYLES.header);
        drawInputs(spot, found, { row: first, column, rows: COHORTS_A_TABLE }, label);
        if (totalled.includes(found.name)) drawTotals(spot, found, species, first, column);
        column += width;
      }
      banner(spot, title, column - spot.column);
      if (shown.some(({ columns }) => columns.length === 1))
        buffer.format.rowHeights.push({ row: row + 2, height: 48 });
      const hasTotals = shown.some(({ name }) => totalled.includes(name));
      if (hasTotals) buffer.put(first + COHORTS_A_TABLE, spot.column, "Total", { ...STYLES.derived, bold: true });
      return 3 + COHORTS_A_TABLE + (hasTotals ? 1 : 0);
    },
  };
}
