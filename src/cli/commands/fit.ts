import type { Command } from "commander";
import { FIT_PLOTS, FIT_TREES, fitPlots, fitTrees, readFitPlan, type Fitted } from "../../actions/fit";
import { describeTallies } from "../../actions/support/compile-tallies";
import type { Inputs } from "../../actions/support/open-workbook";
import { groundOverrides } from "../../actions/support/stand-system";
import { InputError } from "../../faults";
import { fitTable, surveyCheckTable } from "../../figures/fit";
import { wrapped } from "../../wording";
import { inputFiles } from "../open";
import { openTallies, refuseTallyFlags, withTallyFlags, type TallyFlags } from "../open-tallies";
import { openTrees } from "../open-trees";
import { treesCommand } from "../options";
import { openingLines } from "../reports";
import { print, printJson, tableLines, warn } from "../terminal";
import { PROPOSAL_OUT, proposalWriter } from "../write-proposal";

async function openData(
  book: string | undefined,
  options: TallyFlags,
): Promise<{ inputs: Inputs; lines: string[]; fit: () => Promise<Fitted> }> {
  if (options.tallies !== undefined) {
    const { inputs, tallies, preferred } = await openTallies(book, { ...options, tallies: options.tallies });
    return { inputs, lines: describeTallies(tallies), fit: () => fitPlots(inputs, { ...tallies, preferred }) };
  }
  refuseTallyFlags(options);
  if (book === undefined && options.trees === undefined)
    throw new InputError("There is nothing to fit. Give --trees, --tallies, or a workbook that has a TreeList.");
  const { inputs, spec: plan } = await openTrees(book, options, { read: readFitPlan, needs: ["trees"] });
  const { current } = inputs;
  warn(current.warnings);
  // The copy keeps the ground that was fitted or drawn round the trees.
  const ground =
    options.trees === undefined ? [] : groundOverrides(current.stand.frame, current.system ?? null, options.trees);
  const session = { ...inputs.session, overrides: [...inputs.session.overrides, ...ground] };
  return {
    inputs: { ...inputs, session },
    lines: openingLines(current),
    fit: () => fitTrees(inputs, current.stand, plan),
  };
}

export function addFit(program: Command): void {
  withTallyFlags(treesCommand(program, "fit", "find parameters that grow stands like a stem map, or like plot tallies"))
    .option("--out <file>", PROPOSAL_OUT)
    .option("--json", "print the fit as JSON")
    .action(async (file: string | undefined, options: TallyFlags & { out?: string }) => {
      const { inputs, lines, fit } = await openData(file, options);
      const write = proposalWriter(inputs, options, [...inputFiles(file, options), options.tallies]);
      const { seed, notes, warnings, check, proposal, stand } = await fit();
      warn(warnings);
      const surveyed = surveyCheckTable(check.survey);
      if (!options.json)
        print(
          ...[...lines, "", ...notes, `Seed ${seed}.`].map((line) => wrapped(line, 110).join("\n  ")),
          "",
          ...(surveyed ? [...tableLines(surveyed), ""] : []),
          ...tableLines(fitTable(check)),
          "",
        );
      await write(proposal, { action: stand ? FIT_TREES : FIT_PLOTS, result: `Seed ${seed}. ${notes.join(" ")}` });
      const parameters = Object.fromEntries(proposal.overrides.map(({ name, value }) => [name, value]));
      if (options.json)
        printJson({ seed, notes, parameters, stocking: check.stocking, L: check.L, survey: check.survey });
    });
}
