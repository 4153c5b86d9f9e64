import { box } from "../../cells/area";
import { MODEL_FORMATS, SPECIES_COLUMNS } from "../../engine/growth-models/formats";
import type { Parameter } from "../../parameters/definition";
import { MAP_PARAMETERS } from "../../parameters/table/pattern";
import { PLAN_PARAMETERS } from "../../parameters/table/plan";
import { EVALUATION_PARAMETERS } from "../../parameters/table/stocking";
import { noteLines, statusName, tablesName } from "../results/result-page";
import { NOT_RUN, statusStyle } from "../results/status";
import { STYLES } from "../theme";
import { fields, ownSettings, type Derived } from "./fields";
import { oneStack, type Form, type Panel } from "./panel";
import { table } from "./tables";

function statusPanel(key: string): Panel {
  const name = statusName(key);
  return {
    names: [name],
    draw({ buffer, row, column }) {
      buffer.put(row, column, NOT_RUN, statusStyle(NOT_RUN));
      buffer.style(box(row + 1, column, noteLines(key) - 1, 1), noteLines(key) > 4 ? { bold: false } : STYLES.note);
      buffer.style(box(row + noteLines(key), column), { ...STYLES.attention, bold: false });
      buffer.names.push({ name, box: box(row, column) });
      return 1 + noteLines(key);
    },
  };
}

function tablesPanel(key: string): Panel {
  const name = tablesName(key);
  return {
    names: [name],
    draw({ buffer, row, column }) {
      buffer.put(row, column, "The tables appear here.", STYLES.note);
      buffer.names.push({ name, box: box(row, column) });
      return 1;
    },
  };
}

/** A sheet with a form, its status and charts on the left, and tables on the right. */
function resultForm(sheet: string, key: string, button: string, panels: Panel[]): Form {
  return {
    sheet,
    note: `Set the yellow cells, then press ${button} in the pane. The tables on the right are rewritten each time.`,
    widths: [19, 35, 54, 3],
    bands: [
      [
        { column: 0, columns: 3, panels: [...panels, statusPanel(key)] },
        { column: 4, columns: 1, panels: [tablesPanel(key)] },
      ],
    ],
  };
}

function allOf(title: string, parameters: Parameter[]): Panel {
  const names = parameters.map(({ name }) => name);
  return fields(title, names);
}

const PLOTS_UP: Derived = {
  label: "Plots in the Y direction",
  formula: '=IFERROR(Ripley_Plots/Ripley_PlotsX,"")',
  format: "General",
  from: ["Ripley_Plots", "Ripley_PlotsX"],
  value: (plots, across) => plots / across,
};

export const STEM_MAP_FORM = resultForm("Stem Map", "StemMap", "Draw Stem Map", [allOf("Stem map", MAP_PARAMETERS)]);

export const RIPLEY_FORM = resultForm("Ripley Stats", "Ripley", "Ripley's K and L", [
  fields("Ripley's statistics", [
    "Ripley_Design",
    "Ripley_Plots",
    "Ripley_PlotsX",
    PLOTS_UP,
    "Ripley_Radius",
    "Ripley_MaxDistance",
    "Ripley_Step",
    "Ripley_Species",
    "Ripley_Simulations",
    "Ripley_Seed",
  ]),
]);

export const SPACING_FORM = resultForm("Spacing Factor", "Spacing", "Spacing Factor", [
  fields("Spacing factor", ["Spacing_Species"]),
]);

export const EVALUATION_FORM = resultForm("Evaluation", "Evaluation", "Evaluate Survey", [
  allOf("Evaluate the survey on the Survey sheet", EVALUATION_PARAMETERS),
  fields("Batch runs", ["Batch_Truth"]),
]);

export const PLAN_FORM = resultForm("Plan", "Plan", "Plan Survey", [
  allOf("Plan the survey on the Survey sheet", PLAN_PARAMETERS),
]);

const SHARED_SETTINGS = ["Model_StandAge", "Model_Year"];

export const MODEL_FORM = resultForm("Growth Modeling", "Model", "Export tree lists", [
  fields("Tree lists for growth models", [
    ...["Format", "Design", "GridInterval", "GridAngle", "Plots", "PlotArea", "Seed", "StandName"].map(
      (part) => `Model_${part}`,
    ),
    ...SHARED_SETTINGS,
  ]),
  ...ownSettings(MODEL_FORMATS, SHARED_SETTINGS),
]);

export const MODEL_SPECIES_FORM: Form = {
  sheet: "Model Species",
  note: "Each species of a stand needs a code in the column of the model that you export to. A - leaves that species out.",
  widths: [6, ...Array<number>(SPECIES_COLUMNS.length).fill(11), 20],
  bands: oneStack(2 + SPECIES_COLUMNS.length, table("Model_Species")),
};
