import { DESCRIBED_AREA, DESCRIBED_TREES } from "../../parameters/table/describe";
import { fields } from "./fields";
import { explanation, oneStack, type Form } from "./panel";
import { table } from "./tables";

const patterns = explanation(
  "What each pattern means",
  [0, 1, 4],
  [
    ["", "Planted trees die", "Natural trees grow"],
    ["Even", "at random", "at random"],
    ["Patchy", "60% in gaps 10 m across, the rest at random", "4 times as thick in clumps on 40% of the ground"],
    ["Very Patchy", "all in gaps 16 m across", "21 times as thick in clumps on 25% of the ground"],
  ],
);

export const DESCRIBE_FORM: Form = {
  sheet: "Describe",
  note: "Fill in a row for each cohort. Then, under Describe my block in the pane, press Preview this stand.",
  widths: [12, 14, 14, 14, 14, 15, 17],
  bands: oneStack(7, fields("Block", [DESCRIBED_AREA]), table(DESCRIBED_TREES), patterns),
};
