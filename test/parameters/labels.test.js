import { withLabels } from "../../src/parameters/labels";

test.each([
  ["Set Plan_Aim to Two Risks.", 'Set "Plan for" to Two Risks.'],
  ["Set Stocking_SecondStage to 1, and go on.", 'Set "Further plots are added" to Yes, and go on.'],
  ["Set Planted_Density to 0.", 'Set "Planted trees per ha" to 0.'],
  ["Stocking_Minimum is 1,200.", '"Minimum" is 1,200.'],
  ["Survey_Design@A, Survey_Plots@U2.", '"Survey design" in stratum A, "Number of plots" in stratum U2.'],
  ["Natural_HeightMean", '"Mean height" (Natural)'],
  ['the formula "=2*Stand_MaxX"', 'the formula "=2*Stand_MaxX"'],
  ["My_Field in Block_14.csv", "My_Field in Block_14.csv"],
])("%s reads %s", (text, shown) => expect(withLabels(text)).toBe(shown));
