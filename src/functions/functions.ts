import type { TableSource } from "../files/tables/source";
import { rangeSource } from "./arguments";
import { optionalNumbers } from "./blank-cells";
import { call } from "./call";
import { evaluationTable, planResults } from "./experiments";
import { batchResults, oneValue, readerOf, standTable, surveySummaryTable, treeTable } from "./on-parameters";
import { modelValue, ripleyTable, spacingFactorIn, wellSpacedCount } from "./on-trees";

// The SILVI functions. The build reads these signatures and comments to write functions.json, which is Excel's help.
// A help address is a heading of docs/functions.md. `serve` and `site` move it to their own address.
// A repeating range must be marked optional, or Excel on the web installs none of the functions.

/**
 * Runs a batch table, and spills a row for each replicate.
 * @customfunction BATCH
 * @helpurl https://localhost:3000/manual.html#functions/batch
 * @param parameters The range All_Parameters.
 * @param table The batch table, with its headers: Run ID, Replicates and any parameters.
 * @cancelable
 * @requiresParameterAddresses
 */
export function batch(
  parameters: unknown[][],
  table: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call(invocation, async (session) =>
    batchResults(session, parameters, await rangeSource(table, "table", invocation.parameterAddresses?.[1])),
  );
}

/**
 * Generates a stand, and spills its trees, stems/ha, height and DBH by cohort.
 * @customfunction STAND
 * @helpurl https://localhost:3000/manual.html#functions/stand
 * @param parameters The range All_Parameters.
 * @param [settings] Text that changes a parameter, such as "Stand_Seed=2", or a range of such text.
 * @cancelable
 */
export function stand(
  parameters: unknown[][],
  settings: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call(invocation, async (session) => standTable(session, await readerOf(parameters, settings)));
}

/**
 * Generates a stand of up to 4,000 trees, and spills its tree list.
 * @customfunction TREES
 * @helpurl https://localhost:3000/manual.html#functions/trees
 * @param parameters The range All_Parameters.
 * @param [settings] Text that changes a parameter, such as "Stand_MaxX=30", or a range of such text.
 * @cancelable
 */
export function trees(
  parameters: unknown[][],
  settings: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call(invocation, async (session) => treeTable(session, await readerOf(parameters, settings)));
}

/**
 * Generates a stand and surveys it, and spills each measure with its interval.
 * @customfunction SURVEY
 * @helpurl https://localhost:3000/manual.html#functions/survey
 * @param parameters The range All_Parameters.
 * @param [settings] Text that changes a parameter, such as "Survey_Type=5-5-2-2", or a range of such text.
 * @cancelable
 */
export function survey(
  parameters: unknown[][],
  settings: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call(invocation, async (session) => surveySummaryTable(session, await readerOf(parameters, settings)));
}

/**
 * Gives one figure of a generated stand or of its survey.
 * @customfunction VALUE
 * @helpurl https://localhost:3000/manual.html#functions/value
 * @param parameters The range All_Parameters.
 * @param measure A key from SILVI.SURVEY, such as "conifer" or "conifer.lower", or "trees", "stemsPerHa", "meanHeight" or "meanDbh".
 * @param [settings] Text that changes a parameter, such as "Survey_MITD="&A2, or a range of such text.
 * @cancelable
 */
export function value(
  parameters: unknown[][],
  measure: string,
  settings: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<number> {
  return call(invocation, async (session) => oneValue(session, await readerOf(parameters, settings), measure ?? ""));
}

/** The second argument, which may be omitted. */
async function givenTrees(
  trees: unknown[][] | null,
  { parameterAddresses }: CustomFunctions.Invocation,
): Promise<TableSource | null> {
  return trees?.some((cells) => cells.some(Boolean)) ? rangeSource(trees, "trees", parameterAddresses?.[1]) : null;
}

/**
 * Repeats a survey, and spills each measure's truth, bias, SD, RMSE and coverage, with the plots needed.
 * @customfunction EVALUATION
 * @helpurl https://localhost:3000/manual.html#functions/evaluation
 * @param parameters The range All_Parameters.
 * @param [trees] A tree list with its headers. If omitted, a stand is generated.
 * @param [settings] Text that changes a parameter, such as "Evaluate_Repeats=200", or a range of such text.
 * @cancelable
 * @requiresParameterAddresses
 */
export function evaluation(
  parameters: unknown[][],
  trees: unknown[][],
  settings: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call(invocation, async (session) =>
    evaluationTable(session, await readerOf(parameters, settings), await givenTrees(trees, invocation)),
  );
}

/**
 * Finds the least field work that gives the right verdict, and spills each stratum's design, plots, hours and risks.
 * @customfunction PLAN
 * @helpurl https://localhost:3000/manual.html#functions/plan
 * @param parameters The range All_Parameters.
 * @param [trees] A tree list with its headers. If omitted, a stand is generated.
 * @param [settings] Text that changes a parameter, such as "Plan_Certainty=95%", or a range of such text.
 * @cancelable
 * @requiresParameterAddresses
 */
export function plan(
  parameters: unknown[][],
  trees: unknown[][],
  settings: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call(invocation, async (session) =>
    planResults(session, await readerOf(parameters, settings), await givenTrees(trees, invocation)),
  );
}

/**
 * Counts the most trees that are all a minimum distance apart.
 * @customfunction WELLSPACED
 * @helpurl https://localhost:3000/manual.html#functions/wellspaced
 * @param trees Trees under the headers X and Y, or just those two columns, in metres.
 * @param [mitd] The minimum inter-tree distance in metres. 2 if omitted.
 * @param [x] The X of a plot's centre. If omitted, all the trees count.
 * @param [y] The Y of the plot's centre.
 * @param [area] The plot's area in square metres. 50 if omitted.
 * @cancelable
 * @requiresParameterAddresses
 */
export function wellSpaced(
  trees: unknown[][],
  mitd: number,
  x: number,
  y: number,
  area: number,
  invocation: CustomFunctions.CancelableInvocation,
): Promise<number[][]> {
  return call(invocation, async (session) => {
    const [source, given] = await Promise.all([
      treeRange(trees, invocation),
      optionalNumbers(invocation, 1, { mitd, x, y, area }),
    ]);
    return [[await wellSpacedCount(session, source, given[0], given[1], given[2], given[3])]];
  });
}

/**
 * Spills Ripley's K and L for trees in a rectangle. A positive L means evenly spaced.
 * @customfunction RIPLEY
 * @helpurl https://localhost:3000/manual.html#functions/ripley
 * @param trees Trees under the headers X and Y, or just those two columns, in metres.
 * @param width The rectangle's size along X, in metres.
 * @param length The rectangle's size along Y, in metres.
 * @param [maxDistance] The greatest distance t in metres. 15 if omitted.
 * @param [step] The step in t in metres. 0.25 if omitted.
 * @param [originX] The X of the south-west corner. 0 if omitted.
 * @param [originY] The Y of the south-west corner. 0 if omitted.
 * @cancelable
 * @requiresParameterAddresses
 */
export function ripley(
  trees: unknown[][],
  width: number,
  length: number,
  maxDistance: number,
  step: number,
  originX: number,
  originY: number,
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call(invocation, async (session) => {
    const [source, given] = await Promise.all([
      treeRange(trees, invocation),
      optionalNumbers(invocation, 3, { maxDistance, step, originX, originY }),
    ]);
    return ripleyTable(session, source, {
      Stand_MaxX: width ?? 0,
      Stand_MaxY: length ?? 0,
      Ripley_MaxDistance: given[0],
      Ripley_Step: given[1],
      Stand_OriginX: given[2],
      Stand_OriginY: given[3],
    });
  });
}

/**
 * Gives the mean distance between trees over their mean height.
 * @customfunction SPACINGFACTOR
 * @helpurl https://localhost:3000/manual.html#functions/spacingfactor
 * @param trees Trees under the headers X, Y and Height, or just those three columns, in metres.
 * @param area The ground that the trees stand on, or the area of the plot, in square metres.
 * @param [x] The X of a circular plot's centre. If omitted, all the trees count.
 * @param [y] The Y of the plot's centre.
 * @requiresParameterAddresses
 */
export function spacingFactor(
  trees: unknown[][],
  area: number,
  x: number,
  y: number,
  invocation: CustomFunctions.Invocation,
): Promise<number[][]> {
  return call(null, async () => {
    const [source, centre] = await Promise.all([
      treeRange(trees, invocation),
      optionalNumbers(invocation, 2, { x, y }),
    ]);
    return [[await spacingFactorIn(source, area ?? 0, centre[0], centre[1])]];
  });
}

/**
 * Gives the value of one of the eight model forms.
 * @customfunction MODEL
 * @helpurl https://localhost:3000/manual.html#functions/model
 * @param code 1 Weibull, 2 Chapman-Richards, 3 logistic, 4 Gompertz, 5 segmented linear, 6 polynomial, 7 exponential polynomial, 8 linear.
 * @param x The spacing factor or height to put into it.
 * @param [coefficients] b1 onward, as numbers or as a range.
 */
export function model(code: number, x: number, coefficients: unknown[][][]): Promise<number> {
  return call(null, async () => modelValue(code ?? 0, x ?? 0, coefficients));
}

function treeRange(range: unknown[][], invocation: CustomFunctions.Invocation): Promise<TableSource> {
  return rangeSource(range, "trees", invocation.parameterAddresses?.[0]);
}
