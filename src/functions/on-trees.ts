import { runJob, type Session } from "../actions/support/session";
import { orBlank, type Cell } from "../cells/cell";
import { sumOf } from "../collections";
import { radiusOfArea } from "../engine/geometry/circle";
import { circleWindow } from "../engine/geometry/window";
import { LIMITS } from "../engine/limits";
import { valuesOf } from "../engine/spatial/species-filter";
import { CURVE_FORMS, curveAt } from "../engine/stand/curves";
import { spacingFactor } from "../engine/stand/spacing-factor";
import { STANDARD_PLOT_AREA } from "../engine/surveys/plot";
import { InputError } from "../faults";
import { framed } from "../files/tables/framing";
import type { TableSource } from "../files/tables/source";
import type { TreeTable } from "../files/tables/tree-reader";
import { readFrame } from "../parameters/landscape-spec";
import { withOverrides } from "../parameters/overrides";
import { readRipleySpec } from "../parameters/pattern-spec";
import { ParameterReader } from "../parameters/reader";
import { exampleValues } from "../parameters/values";
import { grouped, quoted } from "../wording";
import { numberIn, repeatedCells, treesIn, type Matrix } from "./arguments";

type Given = number | null | undefined;

/** The trees in a circular plot, or all of them where no centre is given. */
function treesInPlot({ trees, count }: TreeTable, x: Given, y: Given, area: number): number[] {
  const all = Array.from({ length: count }, (_, tree) => tree);
  if ((x ?? y ?? null) === null) return all;
  const centre = { x: numberIn(x, "x", "Stand_OriginX"), y: numberIn(y, "y", "Stand_OriginY") };
  const plot = circleWindow(centre, radiusOfArea(area));
  return all.filter((tree) => plot.contains(trees.x[tree], trees.y[tree]));
}

function plotArea(area: Given): number {
  const given = area ?? STANDARD_PLOT_AREA;
  if (given > 0) return given;
  throw new InputError(`area is ${given}. Enter the area in m², above 0.`);
}

export async function wellSpacedCount(
  session: Session,
  source: TableSource,
  mitd: Given,
  x: Given,
  y: Given,
  area: Given,
): Promise<number> {
  const table = await treesIn(source, ["x", "y"]);
  const chosen = treesInPlot(table, x, y, plotArea(area));
  if (chosen.length > LIMITS.neighboursPerTree)
    throw new InputError(
      `There are ${grouped(chosen.length)} trees, and the limit is ${grouped(LIMITS.neighboursPerTree)}. Give a plot's centre.`,
    );
  const trees = {
    x: valuesOf(table.trees.x, chosen),
    y: valuesOf(table.trees.y, chosen),
    preference: chosen.map(() => 1),
  };
  const { picked, proven, upperBound } = await runJob(session, "", "wellSpaced", {
    trees,
    mitd: numberIn(mitd, "mitd", "Survey_MITD", 2),
  });
  if (proven) return picked.length;
  throw new InputError(
    `These trees are too many to prove the largest set, which has ${grouped(picked.length)} to ${grouped(upperBound)}. Give a plot's centre, or fewer trees.`,
  );
}

export async function spacingFactorIn(source: TableSource, area: Given, x: Given, y: Given): Promise<number> {
  const table = await treesIn(source, ["x", "y", "height"]);
  const chosen = treesInPlot(table, x, y, plotArea(area));
  const heightOf = (tree: number): number => table.trees.height?.[tree] ?? NaN;
  const lacking = chosen.find((tree) => Number.isNaN(heightOf(tree)));
  if (lacking !== undefined)
    throw new InputError({
      ...table.locate(lacking),
      message: "this tree has no height, which spacing factor needs. Give it one.",
    });
  const totalHeight = sumOf(chosen, heightOf);
  const factor = spacingFactor(plotArea(area), chosen.length, totalHeight);
  if (Number.isFinite(factor)) return factor;
  throw new InputError("There is no tree with any height here, so there is no spacing factor.");
}

export async function ripleyTable(
  session: Session,
  source: TableSource,
  given: Record<string, Given>,
): Promise<Cell[][]> {
  const overrides = Object.entries({ ...given, Ripley_Design: "Whole Stand", Ripley_Simulations: 0 }).flatMap(
    ([name, value]) => (value === null || value === undefined ? [] : [{ name, value, source: "an argument" }]),
  );
  const reader = new ParameterReader(withOverrides(exampleValues(), overrides));
  const [frame, spec] = [readFrame(reader), readRipleySpec(reader)];
  reader.finish();
  const stand = framed(await treesIn(source, ["x", "y"]), frame);
  if (stand.count < 2)
    throw new InputError(`There ${stand.count === 1 ? "is 1 tree" : "are no trees"}, and K needs two.`);
  const [{ t, K, L }] = (await runJob(session, "", "ripley", { stand, spec, seed: 1 })).plots;
  return [["t", "K", "L"], ...t.map((distance, i) => [distance, orBlank(K[i]), orBlank(L[i])])];
}

export function modelValue(code: number, x: number, coefficients: Matrix[] | null): number {
  const form = numberIn(code, "code", "Planted_HeightModel");
  const { name, coefficients: needed } = CURVE_FORMS[form - 1];
  const given = repeatedCells(coefficients).map((cell) => (cell === "" ? 0 : cell));
  const text = given.find((cell) => typeof cell !== "number");
  if (text !== undefined) throw new InputError(`The coefficient ${quoted(String(text))} is not a number. Enter one.`);
  // A polynomial may stop short of its fourth power.
  if (given.length < (needed === 5 ? 1 : needed))
    throw new InputError(`The ${name} form needs b1 to b${needed}. Give them in order.`);
  const y = curveAt({ form, b: Array.from({ length: needed }, (_, i) => Number(given[i] ?? 0)) }, x);
  if (Number.isFinite(y)) return y;
  throw new InputError(`The ${name} form has no value at ${x}. Check its coefficients.`);
}
