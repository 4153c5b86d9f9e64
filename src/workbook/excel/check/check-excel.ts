import { InputError } from "../../../faults";
import { inExcel } from "../batch";
import { protectedStructure, Refusal } from "../refusals";
import { CELL_CHECKS } from "./cell-checks";
import { FUNCTION_CHECKS } from "./function-checks";
import { Scratch, type Check, type Finding } from "./scratch";
import { SHEET_CHECKS } from "./sheet-checks";

export const CHECKS = [...CELL_CHECKS, ...SHEET_CHECKS, ...FUNCTION_CHECKS];
const REMOVAL_TRIES = 3;

export type CheckResult = Finding & { name: string };

export interface CheckReport {
  results: CheckResult[];
  /** The results as a Markdown table, under the versions of Excel and its browser. It holds nothing of the workbook. */
  text: string;
}

interface Options {
  /** Called between checks, when no scratch sheet exists. It may throw, to cancel. */
  progress?: (done: number) => void;
  checks?: Check[];
  patience?: number;
}

function reason(error: unknown): string {
  return error instanceof Refusal ? `Excel refused: ${error.reason} (${error.code})` : String(error);
}

async function remove(scratch: Scratch): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return await scratch.remove();
    } catch (error) {
      if (tries === REMOVAL_TRIES) throw error;
    }
  }
}

function asText(results: CheckResult[]): string {
  const { diagnostics, displayLanguage, requirements } = Office.context;
  let minor = 1;
  while (minor < 99 && requirements.isSetSupported("ExcelApi", `1.${minor + 1}`)) minor++;
  const row = (cells: string[]): string => `| ${cells.map((it) => it.replace(/[|\s]+/g, " ")).join(" | ")} |`;
  return [
    `Excel ${diagnostics.version} (${String(diagnostics.platform)}, ${displayLanguage}), ExcelApi 1.${minor}`,
    globalThis.navigator?.userAgent ?? "",
    "",
    row(["Result", "Check", "Detail"]),
    row(["---", "---", "---"]),
    ...results.map(({ passed, name, detail }) => row([passed ? "Pass" : "FAIL", name, detail])),
  ].join("\n");
}

/** Tries each check on a sheet of its own, which is removed whatever happens. */
export async function checkExcel({ progress, checks = CHECKS, patience = 5000 }: Options = {}): Promise<CheckReport> {
  const protection = await inExcel((workbook) => workbook.protection.load("protected"));
  if (protection.protected) throw protectedStructure("the check cannot add its sheets");
  const results: CheckResult[] = [];
  for (const [i, check] of checks.entries()) {
    progress?.(i / checks.length);
    const scratch = new Scratch(patience);
    const finding = await scratch
      .add()
      .then(() => check.run(scratch))
      .catch((error: unknown) => ({ passed: false, detail: reason(error) }));
    results.push({ name: check.name, ...finding });
    try {
      await remove(scratch);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // Going on would leave a sheet for every check.
      const detail = `${reason(error)}. The check stopped here. Delete any sheet or name called ${scratch.name}.`;
      results.push({ name: "The check removes its sheets and names", passed: false, detail });
      break;
    }
  }
  return { results, text: asText(results) };
}
