import type { Cell } from "../../cells/cell";
import { PATTERNS } from "../../engine/fit/describe";
import { about, amount, choice, COHORTS_A_TABLE, optional, share } from "../definition";

export const DESCRIBED_TREES = "Describe_Trees";
export const DESCRIBED_AREA = "Describe_Hectares";

export const DESCRIBE_PARAMETERS = about("description", [
  optional(
    DESCRIBED_AREA,
    "Area [ha]",
    amount(0.01, 10_000),
    "Gives a square block of this area. Blank keeps the present rectangle or outline.",
  ),
  {
    name: DESCRIBED_TREES,
    label: "Trees",
    help: "A row for each cohort. Trees/ha are before deaths. For planted trees, the pattern is that of the deaths. It must be applied before a stand is grown.",
    rows: { kind: "list", room: COHORTS_A_TABLE },
    columns: [
      { label: "Species", field: { kind: "text" } },
      { label: "Origin", field: choice("Planted", "Natural") },
      { label: "Trees/ha", field: amount(1, 100_000) },
      { label: "Dead share", field: share(0, 0.99, 0) },
      { label: "Pattern", field: choice(...PATTERNS) },
      { label: "Mean height (m)", field: amount(0.05, 60) },
    ],
    example: [],
  },
]);

/** Rows of `Describe_Trees` to start from. */
export const DESCRIBED_EXAMPLES: Record<string, Cell[][]> = {
  "Clean plantation": [["SW", "Planted", 1400, 0.05, "Even", 2]],
  "Plantation with patchy losses": [
    ["SW", "Planted", 1400, 0.25, "Patchy", 2],
    ["AT", "Natural", 1500, 0, "Very Patchy", 3],
  ],
  "Natural pine": [["PL", "Natural", 5000, 0, "Patchy", 2.5]],
};
