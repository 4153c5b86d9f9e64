export const START_SHEET = "Start";

export interface TabGroup {
  title: string;
  colour: string;
  /** What each sheet is for, in the order of the tabs. */
  sheets: Record<string, string>;
}

/** Our sheets, under the pane's questions. They give the tabs their order and colours, and fill the Start sheet. */
export const TAB_GROUPS: TabGroup[] = [
  {
    title: "My block: what is growing there?",
    colour: "#1F5C3A",
    sheets: {
      Describe: "Your trees in a few words: species, numbers, pattern and height.",
      Outline: "The block's corners, if it is not a rectangle. Appears when you import an outline.",
      Strata: "What differs from one part of the block to another. Appears when you import strata.",
      "Stand Creation Parameters": "The stand's size, terrain and patches, in full.",
      "Stand - Planted Trees": "Each planted cohort, in full.",
      "Stand - Natural Trees": "Each natural cohort, in full.",
      TreeList: "A row for each tree, once you create, import or paste a stand.",
      "Stem Map": "A chart of where the trees are. Appears when you draw it.",
    },
  },
  {
    title: "My survey: what would the plots say?",
    colour: "#1F5A96",
    sheets: {
      Survey: "The kind of survey, its plots, the standard, and the latest summaries.",
      Species: "Which species are conifers, broadleaves or ignored.",
      "Survey Outcomes": "A row for each plot, once you run a survey.",
      "Stocking Losses": "Why trees did not count as well spaced. Appears after a stocking survey.",
      "Strata Results": "Each stratum's figures. Appears when you survey a block with strata.",
      "Field Plots": "Plot positions for the field. Appears when you save plots.",
      "My Plots": "Your real tallies. Appears when you first use My plots.",
      "My Plot Results": "What your real tallies say. Appears when you compile them.",
    },
  },
  {
    title: "Can I trust it? How often is the verdict right?",
    colour: "#A8500F",
    sheets: {
      Plan: "How many plots you need, in which design, and at what risk.",
      Evaluation: "One survey repeated many times, and judged against the truth. Appears when you evaluate.",
      Report: "The block, the survey and the plan, to print. Appears when you make a report.",
    },
  },
  {
    title: "More",
    colour: "#5F6B64",
    sheets: {
      Batch: "A table of runs to compare. Appears when you build a comparison.",
      "Batch Results": "A row for each replicate. Appears when you run a batch.",
      "Batch Summary": "The runs side by side. Appears when you run a batch.",
      "Ripley Stats": "Whether trees are clumped or evenly spaced, at each distance.",
      "Spacing Factor": "How crowded the trees are.",
      "Growth Modeling": "Sample plots for MGM, FVS and other growth models.",
      "Model Species": "Each species' code in those models.",
      "Model Lists": "Their tree lists. Appears when you export to a sheet.",
      Functions: "The SILVI formulas, with examples.",
      "Function Inputs": "What those formulas read. There is nothing to change here.",
      Nodes: "The stand's terrain and patches, to use again.",
      "Run Log": "The seeds and parameters of each run.",
    },
  },
];

/** The main job's sheets. A new workbook hides the others until they are used. */
export const MAIN_SHEETS = [
  START_SHEET,
  "Describe",
  "Stand Creation Parameters",
  "Stand - Planted Trees",
  "Stand - Natural Trees",
  "TreeList",
  "Survey",
  "Survey Outcomes",
  "Plan",
];

/** Only some surveys write these. In Excel they stay at the end, where they are added, so that the survey can be undone. */
export const UNMOVED_SHEETS = ["Stocking Losses", "Strata Results"];

const TABS = [
  { name: START_SHEET, colour: "#E0A800" },
  ...TAB_GROUPS.flatMap(({ colour, sheets }) => Object.keys(sheets).map((name) => ({ name, colour }))),
];

/** A sheet's rank among our tabs, and its colour. "TreeList 2" goes with TreeList, and a sheet that is not listed has no place. */
export function tabOf(sheet: string): { rank: number; colour: string } | undefined {
  const rank = TABS.findIndex(({ name }) => name === sheet.replace(/( \d+)?( \(sim\))?$/, ""));
  return rank < 0 ? undefined : { rank, colour: TABS[rank].colour };
}
