import { sumOf } from "../../collections";
import { InputError } from "../../faults";
import { counted, grouped, listed, quoted } from "../../wording";
import { HECTARE, type Block, type Point } from "../geometry/frame";
import {
  checkListed,
  drawCentres,
  layOutPlots,
  plotNumbers,
  randomCentres,
  refuseNoGround,
} from "../geometry/plot-centres";
import { centreGround, regionOf, strataOf, stratumFinder, stratumName } from "../geometry/regions";
import { TOLERANCE } from "../geometry/tolerance";
import type { Region } from "../geometry/window";
import { LIMITS } from "../limits";
import { namedStream } from "../random/stream";
import type { Procedure } from "./method";
import { surveyMethod } from "./methods";
import type { SurveySpec } from "./spec";

/** What one verdict is about: a stratum, or a block that has none. */
export interface SurveyUnit {
  name?: string;
  hectares: number;
  spec: SurveySpec;
  procedure: Procedure;
  leastPlots: number;
  region: Region;
  /** Where a centre may fall. It is null where the unit is too narrow for any plot. */
  ground: Region | null;
}

export function surveyUnits(block: Block, whole: SurveySpec): SurveyUnit[] {
  return strataOf(block).map((stratum) => {
    const { leastPlots = 0, ...own } = whole.strata?.[stratum ?? -1] ?? {};
    const spec = { ...whole, ...own, strata: undefined };
    const procedure = surveyMethod(spec.type).configure(spec.settings);
    const region = regionOf(block, stratum);
    const ground = centreGround(block, procedure, stratum);
    const name = stratumName(block, stratum);
    return { name, hectares: region.area / HECTARE, spec, procedure, leastPlots, region, ground };
  });
}

/** The share of some units' area where no centre can fall. */
export function unreachedShare(units: SurveyUnit[]): number {
  return 1 - sumOf(units, ({ ground }) => ground?.area ?? 0) / sumOf(units, ({ region }) => region.area);
}

export const strataNamed = (units: Pick<SurveyUnit, "name">[]): string =>
  `${units.length > 1 ? "strata" : "stratum"} ${listed(units.map(({ name = "" }) => quoted(name)))}`;

export interface Centres {
  /** For each unit. */
  byUnit: Point[][];
  warnings: string[];
}

function listedByStratum(block: Block, units: SurveyUnit[], centres: Point[]): Centres {
  const { radius } = units[0].procedure;
  const reach = Math.max(...units.map(({ procedure }) => procedure.reach));
  const warnings = checkListed(block, centres, { reach, prefix: "Survey" });
  const stratumAt = stratumFinder(block);
  const homes = centres.map(({ x, y }) => stratumAt(x, y));
  const astride = centres.flatMap(({ x, y }, plot) => {
    const gap = units[homes[plot]].region.clearance(x, y, radius);
    return gap < radius - TOLERANCE && gap < regionOf(block).clearance(x, y, radius) - 0.05 ? [plot + 1] : [];
  });
  if (astride.length > 0)
    warnings.push(
      `${counted(astride.length, "plot reaches", "plots reach")} into another stratum: ${plotNumbers(astride)}.`,
    );
  return { byUnit: units.map((_, unit) => centres.filter((_, plot) => homes[plot] === unit)), warnings };
}

/** Lays out a survey's plots. Strata with the same grid share its lines. */
export function unitCentres(block: Block, units: SurveyUnit[], seed: number): Centres {
  const [{ name: isStratified, spec, procedure }] = units;
  if (!isStratified) {
    const layout = { design: spec.design, reach: procedure.reach, prefix: "Survey" };
    const { centres, warnings } = layOutPlots(block, layout, namedStream(seed, "survey plots"));
    return { byUnit: [centres], warnings };
  }
  if (spec.design.kind === "Listed") return listedByStratum(block, units, spec.design.centres);
  if (units.every(({ ground }) => !ground)) refuseNoGround(block, procedure.reach);
  const warnings: string[] = [];
  const byUnit = units.map(({ name = "", spec: { design }, ground, leastPlots }) => {
    if (!ground || design.kind === "Listed") return [];
    const own = namedStream(seed, "survey plots", name);
    const random = design.kind === "Grid" ? namedStream(seed, "survey plots") : own;
    const centres = drawCentres(ground, design, "Survey", random, block);
    const short = leastPlots - centres.length;
    if (short > 0)
      warnings.push(
        `The grid gave stratum ${quoted(name)} ${counted(centres.length, "plot")}, so ${counted(short, "random one was", "random ones were")} added to reach Survey_LeastPlots.`,
      );
    return short > 0 ? [...centres, ...randomCentres(ground, short, own)] : centres;
  });
  if (sumOf(byUnit, (centres) => centres.length) > LIMITS.plots)
    throw new InputError({
      parameter: spec.design.kind === "Grid" ? "Survey_GridInterval" : "Survey_Plots",
      message: `the strata have more than the limit of ${grouped(LIMITS.plots)} plots in all. Use fewer.`,
    });
  return { byUnit, warnings };
}
