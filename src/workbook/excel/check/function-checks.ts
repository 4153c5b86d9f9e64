import { inExcel } from "../batch";
import { compared, type Check, type Finding, type Scratch } from "./scratch";

const POLL_MS = 100;
const BUSY = /#BUSY!|#GETTING_DATA/;
/** How many times longer a formula is given while Excel says that it is working on it. */
const WHILE_BUSY = 12;
const FILLED_DOWN = 200;

/** Three trees in a row, 1 m apart, and one at the origin. Three of the four are 2 m apart. */
const TREES = [
  ["X", "Y"],
  [24, 25],
  [25, 25],
  [26, 25],
  [0, 0],
];

/** Functions answer in their own time, so the cells are read until they are right or the time is up. */
async function becomes(scratch: Scratch, address: string, expected: unknown[]): Promise<Finding> {
  const start = performance.now();
  for (;;) {
    const found = (await scratch.read(address)).flat();
    const wrong = expected.findIndex((cell, i) => found[i] !== cell);
    if (wrong < 0) return { passed: true, detail: "" };
    const patience = scratch.patience * (BUSY.test(found.join()) ? WHILE_BUSY : 1);
    if (performance.now() - start > patience) return compared(found[wrong], expected[wrong]);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

/** Enters formulas from E1 down, beside the trees, and waits for the cells of `address`. */
async function gives(scratch: Scratch, formulas: string[], address: string, expected: unknown[]): Promise<Finding> {
  await scratch.enter("A1:B5", TREES);
  const column = formulas.map((formula) => [`=SILVI.${formula}`]);
  await scratch.enter(`E1:E${formulas.length}`, column, "formulas");
  return becomes(scratch, address, expected);
}

export const FUNCTION_CHECKS: Check[] = [
  {
    name: "Calculation is automatic",
    async run() {
      const { calculationMode } = await inExcel((_, context) => context.application.load("calculationMode"));
      const passed = calculationMode !== "Manual";
      return { passed, detail: passed ? "" : "Choose Formulas > Calculation Options > Automatic." };
    },
  },
  {
    name: "A function answers, and follows its argument",
    async run(scratch) {
      // The linear form: 2 + 5x.
      const first = await gives(scratch, ["MODEL(8,A2,2,5)"], "E1", [122]);
      if (!first.passed) return first;
      await scratch.enter("A2", [[3]]);
      return becomes(scratch, "E1", [17]);
    },
  },
  {
    name: "A function refuses bad input",
    run: (scratch) => gives(scratch, ["MODEL(99,1,1)"], "E1", ["#VALUE!"]),
  },
  {
    name: "A function tells blank cells from zeros",
    run: (scratch) =>
      gives(
        scratch,
        ["WELLSPACED(A2:B4)", "WELLSPACED(A1:B9,2,C1,C2)", "WELLSPACED(A1:B9,2,A5,B5)"],
        "E1:E3",
        [2, 3, 1],
      ),
  },
  {
    name: "A table spills",
    run: (scratch) => gives(scratch, ["RIPLEY(A1:B5,50,50,3,1)"], "E1:E5", ["t", 1, 2, 3, ""]),
  },
  {
    name: `${FILLED_DOWN} formulas are calculated together`,
    run(scratch) {
      const formulas = Array.from({ length: FILLED_DOWN }, (_, i) => `WELLSPACED(A1:B9,2,C${i + 1},D${i + 1})`);
      const expected = formulas.map(() => 3);
      return gives(scratch, formulas, `E1:E${FILLED_DOWN}`, expected);
    },
  },
];
