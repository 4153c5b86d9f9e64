import { box } from "../../cells/area";
import type { Cell } from "../../cells/cell";
import { fieldOf, parseTarget } from "../../parameters/overrides";
import type { CellBuffer } from "../cell-buffer";
import { STYLES } from "../theme";
import { ALL_PARAMETERS } from "./function-inputs";
import { banner, numberFormatOf, oneStack, type Form, type Panel } from "./panel";

export const EXAMPLE_BATCH: Cell[][] = [
  ["Run ID", "Replicates", "Natural_Density[201]", "Natural_DensityAspect[201]", "Survey_Type", "Survey_MITD", "Notes"],
  ["As on the forms", 3, "", "", "", "", "A blank cell keeps the workbook's value."],
  ["Well spaced", 3, "", "", "Mixedwood Well-Spaced", 2, "The same three stands, under another survey."],
  ["Well spaced 1.6 m", 3, "", "", "Mixedwood Well-Spaced", 1.6, ""],
  ["Less aspen", 3, 2400, 2400, "Mixedwood Well-Spaced", 2, "[201] is a cohort, and [201,6] would be one cell."],
];

export const DRESSED_ROWS = 30;

/** Draws a table whose headers are Run ID, Replicates and then parameters. */
export function drawBatchTable(buffer: CellBuffer, row: number, [headers, ...runs]: Cell[][]): void {
  buffer.block(row, 0, [headers], STYLES.header);
  buffer.block(row + 1, 0, runs, STYLES.input);
  buffer.style(box(row + 1, 0, runs.length), { numberFormat: "@", align: "left" });
  headers.forEach((header, column) => {
    if (column < 2) return;
    const numberFormat = numberFormatOf(fieldOf(parseTarget(String(header), "")));
    buffer.style(box(row + 1, column, runs.length), { numberFormat });
  });
  const longest = (column: number): number =>
    [headers, ...runs].reduce((most, cells) => Math.max(most, String(cells[column]).length), 0);
  buffer.widths(headers.map((_, column) => 3 + longest(column)));
}

const batchTable: Panel = {
  names: [],
  draw({ buffer, row }) {
    const [headers, ...runs] = EXAMPLE_BATCH;
    buffer.style(box(row + 1, 0, DRESSED_ROWS, headers.length), STYLES.input);
    buffer.style(box(row + 1, 0, DRESSED_ROWS), { numberFormat: "@", align: "left" });
    buffer.style(box(row + 1, headers.length - 1, DRESSED_ROWS), { align: "left" });
    buffer.block(row, 0, [headers], STYLES.header);
    buffer.block(row + 1, 0, runs);
    return 1 + DRESSED_ROWS;
  },
};

export const BATCH_FORM: Form = {
  sheet: "Batch",
  note: "A row for each run, and a column for any parameter's name. Add or remove either, then press Run Batch in the pane.",
  widths: [22, 11, 22, 28, 24, 14, 46],
  bands: oneStack(7, batchTable),
};

export const START_EXAMPLES = "Start the live examples";

/** What stands in place of a live example until it is started. Each recalculation may cost Excel 2021 its Undo. */
export const NOT_ENTERED = "Type it to see";

/** What each gives, its formula, and whether it is a single number that is quick to keep live. */
export const EXAMPLES: [string, string, boolean][] = [
  ["The stand's stems per hectare", `SILVI.VALUE(${ALL_PARAMETERS},"stemsPerHa")`, true],
  ["Well-spaced conifers a plot", `SILVI.VALUE(${ALL_PARAMETERS},"conifer","Survey_Type=Mixedwood Well-Spaced")`, true],
  ["Height kept at a spacing factor of 0.25", "SILVI.MODEL(1,0.25,1,377.2,3.2278)", true],
  [
    "A value to fill down, beside seeds in column A",
    `SILVI.VALUE(${ALL_PARAMETERS},"conifer","Stand_Seed="&A2)`,
    false,
  ],
  ["The stand table", `SILVI.STAND(${ALL_PARAMETERS})`, false],
  ["A survey's summary", `SILVI.SURVEY(${ALL_PARAMETERS},"Survey_GridInterval=30")`, false],
  ["The trees of a small stand", `SILVI.TREES(${ALL_PARAMETERS},"Stand_MaxX=30","Stand_MaxY=30")`, false],
  ["A survey judged against the truth", `SILVI.EVALUATION(${ALL_PARAMETERS},,"Evaluate_Repeats=200")`, false],
  ["The results of a batch table", `SILVI.BATCH(${ALL_PARAMETERS},Batch!A4:G34)`, false],
  ["Well-spaced trees at 20, 20, of those in A1:C3000", "SILVI.WELLSPACED(A1:C3000,2,20,20,50)", false],
  ["Spacing factor in the same 50 m² plot", "SILVI.SPACINGFACTOR(A1:C3000,50,20,20)", false],
  ["Ripley's K and L, of the same trees", "SILVI.RIPLEY(A1:C3000,Stand_MaxX,Stand_MaxY,10,0.5)", false],
];

const examples: Panel = {
  names: [],
  draw(spot) {
    const { buffer, row } = spot;
    banner(spot, "Example formulas");
    buffer.block(row + 1, 0, [["Gives", "Type = and then", "Live result"]], STYLES.header);
    const texts = EXAMPLES.map(([gives, formula]) => [gives, formula]);
    buffer.block(row + 2, 0, texts, { ...STYLES.figure, align: "left" });
    const live = EXAMPLES.filter(([, , isLive]) => isLive).map(() => [NOT_ENTERED]);
    buffer.block(row + 2, 2, live, { ...STYLES.derived, numberFormat: "#,##0.00" });
    const how = `For live results, press ${START_EXAMPLES}, under More in the pane.`;
    buffer.put(row + 2 + EXAMPLES.length, 0, how, STYLES.note);
    return EXAMPLES.length + 3;
  },
};

export const FUNCTIONS_FORM: Form = {
  sheet: "Functions",
  note: `Functions need the add-in. ${ALL_PARAMETERS} passes them the forms' values, and each "Name=value" after it changes one. A blank seed is 1.`,
  widths: [48, 82, 14],
  bands: oneStack(3, examples),
  stage: 3,
};
