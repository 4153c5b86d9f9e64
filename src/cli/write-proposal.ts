import { setUpWorkbook } from "../actions/set-up";
import { checkResults } from "../actions/steps/statuses";
import type { Inputs } from "../actions/support/open-workbook";
import { applyProposal, type Proposal, type ProposalLog } from "../actions/support/proposal";
import { withOverrides } from "../parameters/overrides";
import { parametersAbout } from "../parameters/table";
import type { ParameterValues } from "../parameters/values";
import { heldRows } from "../sheets/parameter-cells";
import { XlsxWorkbook } from "../workbook/xlsx/xlsx-workbook";
import { checkOutput, requireExtension, writePieces } from "./files";
import { bookExtension, saveBook } from "./open";
import { print, tableLines, warn } from "./terminal";

export const PROPOSAL_OUT = "a copy of the workbook with the new values, or a .json file for --params";

/** Every parameter that a stand needs: its ground, its trees and their species. One to a line. */
function standParams(values: ParameterValues): string {
  const needed = parametersAbout("frame", "block", "stand", "species");
  const lines = needed.map(({ name, rows: { kind } }) => {
    const rows = heldRows(name, values[name]);
    return `  "${name}": ${JSON.stringify(kind === "cell" ? (rows[0]?.[0] ?? "") : rows)}`;
  });
  return `{\n${lines.join(",\n")}\n}\n`;
}

/**
 * Checks `--out` before any work is done, and gives the step that writes a proposal there and prints what changed.
 * `files` are the command's input files, with the workbook first, as `inputFiles` gives them.
 */
export function proposalWriter(
  { session, values, workbook }: Inputs,
  { out, json }: { out?: string; json?: boolean },
  files: (string | undefined)[],
): (proposal: Proposal, log: ProposalLog) => Promise<void> {
  const book = workbook?.book instanceof XlsxWorkbook ? workbook.book : XlsxWorkbook.create();
  if (out !== undefined) {
    requireExtension(out, bookExtension(files[0], book), ".json");
    checkOutput(out, files);
  }
  return async (proposal, log) => {
    warn(proposal.warnings);
    if (out?.toLowerCase().endsWith(".json"))
      await writePieces(out, [standParams(withOverrides(values, proposal.overrides))]);
    else if (out !== undefined) {
      if (!workbook || session.overrides.length > 0) await setUpWorkbook({ ...session, book });
      await applyProposal({ ...session, book, overrides: [] }, proposal, log);
      await checkResults({ ...session, book, overrides: [] });
      await saveBook(book, out);
    }
    if (json) return;
    print(
      ...(proposal.changes.rows.length > 0 ? tableLines(proposal.changes) : ["No parameter changes."]),
      "",
      out === undefined ? "Add --out stand.xlsx or --out stand.json to keep these values." : `Wrote ${out}.`,
    );
  };
}
