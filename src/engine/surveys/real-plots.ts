import { InputError } from "../../faults";
import { counted, plain, quoted, some } from "../../wording";
import { describeFrame, HECTARE, type Block } from "../geometry/frame";
import { regionOf, stratumFinder } from "../geometry/regions";
import { classSpecies, unlistedFault } from "../species/classing";
import { compileSurvey, type SurveySummary, type UnitPlots } from "./compile";
import { figuresOf } from "./fieldwork";
import type { SpeciesCount } from "./method";
import type { SurveySpec } from "./spec";
import { speciesWarnings } from "./survey";
import { surveyUnits, type SurveyUnit } from "./units";

export interface RealPlot {
  id: string;
  /** One for each species. */
  counts: number[];
  stratum?: string;
  x?: number;
  y?: number;
}

export interface RealPlots {
  speciesCodes: string[];
  plots: RealPlot[];
}

export interface CompiledPlots {
  /** Its `figures` are those that the tallies give. The estimates of the others are null. */
  summary: SurveySummary;
  plots: (Omit<RealPlot, "counts"> & { values: number[] })[];
  /** What the counts were taken to be, in one sentence. */
  meaning: string;
  /** What tallies cannot show. */
  notes: string[];
}

const labels = (plots: RealPlot[]): string =>
  some(
    plots.map(({ id }) => id),
    12,
  );

function refuse(message: string): never {
  throw new InputError(message);
}

/** The index of each plot's stratum, by its name or else by its position. It is 0 in a block that has no strata. */
export function plotStrata(block: Block, plots: RealPlot[]): number[] {
  const names = block.outline?.strata.map(({ name }) => name) ?? [];
  if (names.length === 0) {
    const named = [
      ...new Map(plots.flatMap(({ stratum }) => (stratum ? [[stratum.toLowerCase(), stratum]] : []))).values(),
    ];
    if (named.length > 1)
      refuse(
        `The plots are in strata ${some(named.map(quoted), 12)}, but the block has none, so their areas are unknown. Give an outline with those strata, or keep the rows of one, or pass over the Stratum column to pool the plots.`,
      );
    return plots.map(() => 0);
  }
  const unplaced = plots.filter(({ stratum, x }) => stratum === undefined && x === undefined);
  if (unplaced.length > 0 && names.length > 1)
    refuse(
      `The block has strata, but ${counted(unplaced.length, "plot has", "plots have")} no stratum or position: ${labels(unplaced)}. Give each plot a row with its Stratum, or with its X and Y.`,
    );
  const stratumAt = stratumFinder(block);
  return plots.map(({ id, stratum, x, y }) => {
    if (stratum !== undefined) {
      const found = names.includes(stratum)
        ? names.indexOf(stratum)
        : names.findIndex((name) => name.toLowerCase() === stratum.toLowerCase());
      if (found >= 0) return found;
      refuse(
        `Plot ${quoted(id)} is in stratum ${quoted(stratum)}, which the block lacks. Use ${some(names.map(quoted), 20, "or")}.`,
      );
    }
    if (x === undefined || y === undefined) return 0;
    if (regionOf(block).contains(x, y)) return stratumAt(x, y);
    return refuse(
      `Plot ${quoted(id)} at ${x}, ${y} is outside the block (an outline in ${describeFrame(block)}). Correct its position, or give it a Stratum.`,
    );
  });
}

function placeWarnings(block: Block, plots: RealPlot[], homes: number[]): string[] {
  if (!block.outline) return [];
  const stratumAt = stratumFinder(block);
  const astray = plots.filter(
    ({ x, y }, i) =>
      x !== undefined && y !== undefined && !(regionOf(block).contains(x, y) && stratumAt(x, y) === homes[i]),
  );
  const ground = block.outline.strata.length > 0 ? "the stratum named" : "the block";
  return astray.length > 0
    ? [
        `${counted(astray.length, "plot lies", "plots lie")} outside ${ground}, and counted all the same: ${labels(astray)}.`,
      ]
    : [];
}

/** Counts that a plot cannot hold show that the tallies are of something else. */
function checkSpacing({ procedure: { radius, spacing }, spec }: SurveyUnit, { id }: RealPlot, trees: number): void {
  // Discs of half the spacing do not overlap, and cover at most 91% of the ground that they can reach.
  const most = spacing ? Math.max(1, Math.floor(0.91 * (1 + (2 * radius) / spacing) ** 2)) : Infinity;
  if (trees > most)
    throw new InputError({
      parameter: "Survey_Type",
      message: `${spec.type} takes the counts as well-spaced trees, but plot ${quoted(id)} cannot hold ${counted(trees, "tree")} that are ${plain(Number(spacing))} m apart. If they are all the stems, choose Density Count or Stocked Quadrats.`,
    });
}

/** Compiles real tallies as the survey in `given`. `preferred` names the preferred species, if they are known. */
export function compileRealPlots(
  block: Block,
  given: SurveySpec,
  { speciesCodes, plots }: RealPlots,
  preferred?: string[],
): CompiledPlots {
  const spec = { ...given, surveyor: { picksClockwise: false, missedShare: 0 } };
  const units = surveyUnits(block, spec);
  const rules = units.map(({ procedure }) => {
    if (procedure.counts) return procedure.counts;
    throw new InputError({
      parameter: "Survey_Type",
      message: `${spec.type} depends on where each tree stands in its plot, which counts do not show. Choose the survey that the counts are of.`,
    });
  });
  const classings = classSpecies(speciesCodes, spec.counting);
  if (classings.includes(undefined)) throw new InputError(unlistedFault(speciesCodes.filter((_, i) => !classings[i])));
  const liked = preferred && new Set(preferred.map((code) => code.toUpperCase()));
  const [figures, homes] = [figuresOf(spec, speciesCodes), plotStrata(block, plots)];
  const found = units.map((): UnitPlots => ({ tallies: [], credited: new Map() }));
  const isKnown = figures.map(() => true);

  const outcomes = plots.map((plot, i) => {
    const { counts, ...place } = plot;
    const home = homes[i];
    const species = classings.flatMap((it, at): SpeciesCount[] =>
      it && it.group !== "Ignored"
        ? [
            {
              ...it,
              trees: counts[at],
              isPreferred: liked && (liked.has(it.code.toUpperCase()) || liked.has(it.like ?? "")),
            },
          ]
        : [],
    );
    const tally = rules[home].tally(species);
    checkSpacing(units[home], plot, tally.spaced ?? 0);
    const values = figures.map(({ key }, at) => {
      isKnown[at] &&= tally.values[key] !== undefined;
      return tally.values[key] ?? 0;
    });
    found[home].tallies.push({ values, weights: figures.map(({ key }) => tally.weights?.[key] ?? 1) });
    for (const { code, trees } of tally.credited)
      found[home].credited.set(code, (found[home].credited.get(code) ?? 0) + trees);
    return { ...place, stratum: units[home].name, values };
  });

  const known = <T>(all: T[] = []): T[] => all.filter((_, at) => isKnown[at]);
  for (const unit of found)
    unit.tallies = unit.tallies.map(({ values, weights }) => ({ values: known(values), weights: known(weights) }));
  if (
    units.some(({ procedure }) => procedure.standards?.some(({ key }) => !known(figures).some((it) => it.key === key)))
  )
    throw new InputError({
      parameter: "Stocking_MinimumPreferred",
      message:
        "the standard has a minimum of preferred trees, and tallies do not say which they are. Name the preferred species, or set this minimum to 0. Tick them in the preview, or give a command --preferred SW,PL.",
    });
  const summary = compileSurvey(spec, units, known(figures), found, null, !!block.outline);
  for (const { estimates } of [summary, ...summary.strata.map((stratum) => stratum.summary)])
    for (const { key } of figures) estimates[key] ??= { mean: null, se: null, lower: null, upper: null };

  const area = Number((Math.PI * units[0].procedure.radius ** 2).toPrecision(10));
  const perTree = HECTARE / area;
  const counts = plots.flatMap((plot) => plot.counts).filter(Boolean);
  const absent = (preferred ?? []).filter(
    (code) => !classings.some((it) => [it?.code.toUpperCase(), it?.like].includes(code.toUpperCase())),
  );
  const warnings = [
    ...summary.warnings,
    ...placeWarnings(block, plots, homes),
    ...speciesWarnings(units, speciesCodes),
    absent.length > 0 && `The tallies have no ${some(absent.map(quoted), 12, "or")}, which you named as preferred.`,
    perTree >= 20 &&
      counts.length > 2 &&
      counts.every((count) => count % perTree === 0) &&
      `Every count is a multiple of ${plain(perTree)}. If they are trees/ha, enter the trees in each plot instead.`,
  ].filter((warning) => warning !== false);
  const { minConiferHeight, minBroadleafHeight } = spec.counting;
  return {
    summary: { ...summary, warnings },
    plots: outcomes.map((plot) => ({ ...plot, values: known(plot.values) })),
    meaning: `Survey_Type is ${spec.type}, so each count was taken as ${[...new Set(rules.map(({ what }) => what))].join(", or by stratum as ")}, in a plot of ${plain(area)} m² (radius ${units[0].procedure.radius.toFixed(2)} m). One tree is ${plain(Number(perTree.toPrecision(5)))} trees/ha.`,
    notes: [
      ...new Set(rules.map(({ note }) => note)),
      ...(minConiferHeight > 0 || minBroadleafHeight > 0
        ? [
            `The counts must leave out conifers under ${plain(minConiferHeight)} m and broadleaves under ${plain(minBroadleafHeight)} m.`,
          ]
        : []),
      ...(known(figures).some(({ key }) => key === "preferred")
        ? [`Preferred: ${some(preferred ?? [], 30) || "none"}.`]
        : []),
    ],
  };
}
