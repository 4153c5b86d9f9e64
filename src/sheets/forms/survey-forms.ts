import { SURVEY_METHODS } from "../../engine/surveys/methods";
import { parameter } from "../../parameters/table";
import { emptySummary, SUMMARY_COLUMNS, summaryNames } from "../results/survey-summary";
import { fields, ownSettings } from "./fields";
import { oneStack, type Form, type Panel } from "./panel";
import { FORM_NOTE } from "./stand-forms";
import { table } from "./tables";

const SUMMARIES: Panel[] = SURVEY_METHODS.flatMap((method) =>
  summaryNames(method).map((name) => ({
    names: [name],
    draw: ({ buffer, row, column }) => emptySummary(buffer, { row, column }, method, name),
  })),
);

const LISTS = SURVEY_METHODS.flatMap(({ uses }) => uses.filter((name) => parameter(name).rows.kind === "list"));

const USED = SURVEY_METHODS.flatMap(({ uses }) => uses);
/** Settings that more than one survey uses. */
const SHARED = [...new Set(USED.filter((name, i) => USED.indexOf(name) < i && !LISTS.includes(name)))];

const SETTINGS: Panel[] = [
  fields("Silviculture survey", [
    "Survey_Type",
    "Survey_Design",
    "Survey_GridInterval",
    "Survey_GridAngle",
    "Survey_Plots",
    "Survey_Seed",
    "Survey_Confidence",
    "Survey_LeastPlots",
  ]),
  fields("Trees that count", ["Survey_MinConiferHeight", "Survey_MinBroadleafHeight", ...SHARED]),
  fields("The surveyor", ["Survey_Picking", "Survey_MissedTrees"]),
  ...ownSettings(SURVEY_METHODS, [...LISTS, ...SHARED]),
  ...[...new Set(LISTS)].map(table),
];

export const SURVEY_FORM: Form = {
  sheet: "Survey",
  note: FORM_NOTE,
  widths: [24, 36, 24, 3, 17, ...Array<number>(SUMMARY_COLUMNS - 1).fill(16), 3, 6, 12, 12],
  bands: [
    [
      { column: 0, columns: 3, panels: SETTINGS },
      { column: 4, columns: SUMMARY_COLUMNS, panels: SUMMARIES },
      { column: 5 + SUMMARY_COLUMNS, columns: 3, panels: [table("Survey_Centres")] },
    ],
  ],
};

const SPECIES_LISTS = ["Species_Conifers", "Species_Broadleaves", "Species_Ignored", "Species_Unlisted"];

export const SPECIES_FORM: Form = {
  sheet: "Species",
  note: "The usual genera, common names and FIA numbers are known without being listed. These lists win over them.",
  widths: [56, 22, 22],
  bands: oneStack(3, fields("Species groups for surveys", SPECIES_LISTS)),
};
