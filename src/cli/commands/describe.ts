import { Option, type Command } from "commander";
import { describeBlock, guidesExample } from "../../actions/describe";
import { summariseStand } from "../../engine/stand/summary";
import { askedAndGrown } from "../../figures/description";
import { withAppliedDescription } from "../../parameters/description";
import { withOverrides } from "../../parameters/overrides";
import { DESCRIBED_EXAMPLES, DESCRIBED_TREES } from "../../parameters/table/describe";
import { inputFiles, openInputs } from "../open";
import { standFromParameters } from "../open-trees";
import { bookCommand, type CommonOptions } from "../options";
import { standJson, standLines } from "../reports";
import { print, printJson, tableLines, warn } from "../terminal";
import { PROPOSAL_OUT, proposalWriter } from "../write-proposal";

const EXAMPLES = new Map(
  Object.entries(DESCRIBED_EXAMPLES).map(([name, rows]) => [name.toLowerCase().replaceAll(" ", "-"), rows]),
);

export function addDescribe(program: Command): void {
  bookCommand(program, "describe", `work out the parameters of the stand in ${DESCRIBED_TREES}`)
    .addOption(
      new Option("--example <name>", "an example, in place of those rows").choices(["guide", ...EXAMPLES.keys()]),
    )
    .option("--out <file>", PROPOSAL_OUT)
    .option("--json", "print what was asked and what grew as JSON")
    .action(async (file: string | undefined, options: CommonOptions & { out?: string; example?: string }) => {
      const rows = EXAMPLES.get(options.example ?? "");
      const set = [...(rows ? [`${DESCRIBED_TREES}=${JSON.stringify(rows)}`] : []), ...(options.set ?? [])];
      const inputs = await openInputs(file, { ...options, set });
      const write = proposalWriter(inputs, options, inputFiles(file, options));
      const { cohorts, lines, proposal, log } = (options.example === "guide" ? guidesExample : describeBlock)(
        inputs.values,
      );
      const values = withAppliedDescription(withOverrides(inputs.values, proposal.overrides), proposal.description);
      const made = await standFromParameters({ ...inputs, values });
      warn(made.warnings);
      const grown =
        cohorts.length > 0
          ? [`With stand seed ${made.seed}:`, ...tableLines(askedAndGrown(cohorts, summariseStand(made.stand)))]
          : standLines(made);
      if (!options.json) print(...lines, "", ...grown, "");
      await write(proposal, log);
      if (options.json) printJson({ asked: cohorts, stand: standJson(made) });
    });
}
