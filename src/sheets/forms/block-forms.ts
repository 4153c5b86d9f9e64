import { box } from "../../cells/area";
import { LIMITS } from "../../engine/limits";
import { parameter } from "../../parameters/table";
import { OUTLINE, STRATA } from "../../parameters/table/block";
import { STYLES } from "../theme";
import { drawInputs, oneStack, type Form, type Panel } from "./panel";

/** The name runs far past any outline, so that no pasted corner can fall outside it. Only its used rows are read. */
const OUTLINE_ROWS = 2 * LIMITS.corners;

const outline: Panel = {
  names: [OUTLINE],
  draw({ buffer, row, column }) {
    const headers = parameter(OUTLINE).columns.map(({ label }) => label);
    buffer.block(row, column, [headers], STYLES.header);
    const label = { text: headers[0], row, column };
    buffer.names.push({ name: OUTLINE, box: box(row + 1, column, OUTLINE_ROWS, headers.length), label });
    buffer.format.frozenRows = row + 1;
    buffer.format.gridlines = true;
    return 1;
  },
};

export const OUTLINE_FORM: Form = {
  sheet: "Outline",
  note: "Press Import outline, or paste corners in metres, in order round each ring. A ring inside another is a hole. Clear them to go back to the rectangle.",
  widths: [22, 8, 16, 16],
  bands: oneStack(4, outline),
};

const strata: Panel = {
  names: [STRATA],
  draw(spot) {
    const { buffer, row, column, values } = spot;
    const found = parameter(STRATA);
    const rows = Math.max(found.rows.kind === "list" ? found.rows.room : 0, values[STRATA].values.length);
    drawInputs(spot, found, { row, column, rows }, { text: "Stratum", row, column });
    buffer.style(box(row, column, 1, found.columns.length), { ...STYLES.header, wrap: false });
    return rows;
  },
};

export const STRATA_FORM: Form = {
  sheet: "Strata",
  note: "A row for each stratum of the outline, and a column for any parameter of its planting, natural trees, standard or plots. A blank keeps the block's value.",
  widths: [16, ...Array<number>(parameter(STRATA).columns.length - 1).fill(26)],
  bands: oneStack(parameter(STRATA).columns.length, strata),
};
