import { sumOf } from "../collections";
import { describedRecipe, livingDensity, lostInGaps, type DescribedCohort } from "../engine/fit/describe";
import { describeSize, HECTARE, hectares, type Block } from "../engine/geometry/frame";
import { LIMITS } from "../engine/limits";
import { classSpecies, type SpeciesRules } from "../engine/species/classing";
import { InputError } from "../faults";
import { cohortSentence } from "../figures/description";
import { descriptionKey, isDescriptionPending, readDescription } from "../parameters/description";
import { frameIn, frameOverrides, readFrame } from "../parameters/landscape-spec";
import { ParameterReader } from "../parameters/reader";
import { exampleOverride, RECIPE_PARAMETERS, recipeOverrides } from "../parameters/recipe";
import { readSpeciesRules } from "../parameters/survey-spec";
import { DESCRIBED_AREA } from "../parameters/table/describe";
import { FRAME_PARAMETERS } from "../parameters/table/landscape";
import type { ParameterValues } from "../parameters/values";
import { grouped } from "../wording";
import { action } from "./support/action";
import { OpenWorkbook } from "./support/open-workbook";
import { applyProposal, propose, type Proposal, type ProposalLog } from "./support/proposal";
import type { BookSession } from "./support/session";

export const DESCRIBE = "Describe my block";
export const GUIDES_EXAMPLE = "The guide's example";

export interface Description {
  /** None for the guide's example, which says more than a description can. */
  cohorts: DescribedCohort[];
  /** The stand in words. */
  lines: string[];
  proposal: Proposal;
  log: ProposalLog;
}

const groundLine = (block: Block): string => `On ${hectares(block).toFixed(2)} ha (${describeSize(block)}).`;

function described(cohorts: DescribedCohort[], lines: string[], proposal: Proposal, warnings: string[]): Description {
  return {
    cohorts,
    lines,
    proposal: { ...proposal, warnings: [...warnings, ...proposal.warnings] },
    log: { action: DESCRIBE, result: lines.join(" ") },
  };
}

function cohortWarnings(cohorts: DescribedCohort[], rules: SpeciesRules): string[] {
  const classings = classSpecies(
    cohorts.map(({ species }) => species),
    rules,
  );
  const gapSizes = new Set(cohorts.filter((cohort) => lostInGaps(cohort) > 0).map(({ pattern }) => pattern));
  return [
    ...cohorts.flatMap(({ species, isPlanted, pattern, deadShare }, i) => [
      ...(classings[i]?.group === "Ignored" ? [`${species} is an ignored species, so no survey will count it.`] : []),
      ...(isPlanted && pattern !== "Even" && deadShare === 0
        ? [`Planted ${species} has no dead share, so it will be even. Its pattern is that of the deaths.`]
        : []),
    ]),
    ...(gapSizes.size > 1 ? ["Planted cohorts die in the same gaps, so all of them get the very patchy size."] : []),
  ];
}

/** Works out the parameters that give the stand of the Describe form. */
export function describeBlock(values: ParameterValues): Description {
  const reader = new ParameterReader(values);
  const [area, cohorts] = [reader.optional(DESCRIBED_AREA), readDescription(reader)];
  const [present, rules] = [readFrame(reader), readSpeciesRules(reader)];
  reader.finish();
  const keepsGround = area === null || area.toFixed(2) === hectares(present).toFixed(2);
  const side = Number(Math.sqrt((area ?? 0) * HECTARE).toFixed(2));
  const block = keepsGround ? present : { x: present.x, y: present.y, width: side, height: side };
  const trees = hectares(block) * sumOf(cohorts, livingDensity);
  if (trees > LIMITS.trees)
    reader.fault(
      DESCRIBED_AREA,
      `the stand would have ${grouped(trees)} trees, and the limit is ${grouped(LIMITS.trees)}. Enter a smaller area.`,
    );
  reader.finish();
  const source = "the description";
  const proposal = propose(values, [
    ...(keepsGround ? [] : frameOverrides(block, source)),
    ...recipeOverrides(describedRecipe(cohorts), rules, source),
  ]);
  return described(cohorts, [...cohorts.map(cohortSentence), groundLine(block)], proposal, [
    ...(present.outline && !keepsGround
      ? ["A square replaces your outline. To keep the outline, clear the area."]
      : []),
    ...cohortWarnings(cohorts, rules),
  ]);
}

/** Whether the forms have moved on from a description that is still there. */
export function isDescriptionSuperseded(values: ParameterValues): boolean {
  try {
    return !isDescriptionPending(values) && describeBlock(values).proposal.changes.rows.length > 0;
  } catch (error) {
    // One that is empty or at fault describes nothing.
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The guide's own parameters. An outline is kept. */
export function guidesExample(values: ParameterValues): Description {
  const { outline } = frameIn(values);
  const parameters = [...(outline ? [] : FRAME_PARAMETERS), ...RECIPE_PARAMETERS];
  const proposal = propose(
    values,
    parameters.map((each) => exampleOverride(each, GUIDES_EXAMPLE)),
  );
  const trees = "The guide's spruce and pine, planted under aspen and cottonwood that vary with the terrain.";
  return described([], [trees, outline ? "In your outline." : "On the guide's square."], proposal, []);
}

/** Reads the workbook, and changes nothing. */
export const previewDescription = action(
  async (session: BookSession, describe: typeof describeBlock = describeBlock): Promise<Description> =>
    describe((await OpenWorkbook.open(session)).values),
);

/** Applies a description that was typed or edited, unless the user sets it aside. It gives null where there is none. */
export async function settleDescription(workbook: OpenWorkbook, isAgreed = false): Promise<string[] | null> {
  const { session, values, records } = workbook;
  if (!isDescriptionPending(values)) return null;
  const text = "Your description of the block has not been applied. The stand's full forms know nothing of it yet.";
  const answers = ["Apply the description", "Use the full forms"];
  if (isAgreed || (await session.ask({ topic: "update", text, answers })) === 0) {
    const { proposal, log } = describeBlock(values);
    await applyProposal(session, proposal, log);
    return ["The description was applied.", ...proposal.warnings];
  }
  records.description = descriptionKey(values);
  await workbook.saveRecords();
  return [];
}
