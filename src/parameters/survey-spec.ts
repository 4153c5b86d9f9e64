import type { Block, Point } from "../engine/geometry/frame";
import type { PlotDesign } from "../engine/geometry/plot-centres";
import { LIMITS } from "../engine/limits";
import { SPECIES_GROUPS, type SpeciesRules } from "../engine/species/classing";
import type { Settings } from "../engine/surveys/method";
import { SURVEY_METHODS } from "../engine/surveys/methods";
import type { StratumSpec, SurveySpec } from "../engine/surveys/spec";
import { faultsIn } from "../faults";
import { quoted } from "../wording";
import { readFrame } from "./landscape-spec";
import type { ParameterReader } from "./reader";
import { strataReaders } from "./strata";
import { parameter } from "./table";

/** Reads the design that the parameters starting with `prefix` describe, and only what that design uses. */
export function readPlotDesign(reader: ParameterReader, prefix: string): PlotDesign {
  const kind = reader.text(`${prefix}_Design`);
  if (kind === "Random" || kind === "Balanced") return { kind, plots: reader.number(`${prefix}_Plots`) };
  if (kind !== "Listed") {
    const interval = reader.number(`${prefix}_GridInterval`);
    return { kind: "Grid", interval, angle: reader.number(`${prefix}_GridAngle`) };
  }
  const name = `${prefix}_Centres`;
  const centres = reader.points(name, LIMITS.plots);
  if (centres.length === 0 && !reader.hasFault(name)) {
    reader.fault(
      name,
      "the design is Listed, but no plot centre is. Enter X and Y for each plot, or choose another design.",
    );
  }
  return { kind, centres };
}

export const SPECIES_LISTS = {
  Conifer: "Species_Conifers",
  Broadleaf: "Species_Broadleaves",
  Ignored: "Species_Ignored",
};

export function readSpeciesRules(reader: ParameterReader): SpeciesRules {
  const listOf = new Map<string, string>();
  const [Conifer, Broadleaf, Ignored] = Object.values(SPECIES_LISTS).map((name) => {
    const codes = reader.codes(name);
    for (const code of codes) {
      const other = listOf.get(code.toUpperCase()) ?? name;
      if (other !== name) reader.fault(name, `${quoted(code)} is in ${other} too. Keep it in one list.`);
      listOf.set(code.toUpperCase(), name);
    }
    return codes;
  });
  const unlisted = reader.text("Species_Unlisted");
  return {
    lists: { Conifer, Broadleaf, Ignored },
    unlisted: SPECIES_GROUPS.find((group) => group === unlisted) ?? null,
  };
}

export function readSettings(reader: ParameterReader, names: string[]): Settings {
  const read = (name: string): Settings[string] =>
    parameter(name).rows.kind === "list" ? reader.rows(name, LIMITS.species) : (reader.value(name) ?? null);
  return Object.fromEntries(names.map((name) => [name, read(name)]));
}

/** Plots are laid out by the survey's design, or by a plan that tries its own, or else were measured by a real crew. */
type PlotSource = "designed" | "planned" | "real";

function readStrata(
  reader: ParameterReader,
  design: PlotDesign,
  settingsOf: (own: ParameterReader) => Settings,
  plots: PlotSource,
): StratumSpec[] {
  const block = readFrame(reader);
  let areaSoFar = 0;
  return strataReaders(reader, block).map(({ reader: own }, i) => {
    const settings = settingsOf(own);
    const leastPlots = plots === "real" ? 0 : own.number("Survey_LeastPlots");
    const ownDesign = design.kind === "Listed" ? design : readPlotDesign(own, "Survey");
    if (ownDesign.kind === "Listed" && design.kind !== "Listed")
      own.fault("Survey_Design", "listed plots are for the whole block. Choose another design for this stratum.");
    const before = areaSoFar;
    areaSoFar += (block.outline?.strata[i].area ?? 0) / (block.outline?.area ?? 1);
    if (!("plots" in ownDesign)) return { settings, leastPlots, design: ownDesign };
    // Rounding the running total makes the shares add up.
    const share = Math.round(areaSoFar * ownDesign.plots) - Math.round(before * ownDesign.plots);
    const count = own.values.Survey_Plots === reader.values.Survey_Plots ? share : ownDesign.plots;
    return { settings, leastPlots, design: { ...ownDesign, plots: Math.max(leastPlots, count) } };
  });
}

/** It reads only what bears on such plots, so that nothing else puts their result out of date. */
export function readSurveySpec(reader: ParameterReader, plots: PlotSource = "designed"): SurveySpec {
  const type = reader.text("Survey_Type");
  const method = SURVEY_METHODS.find(({ name }) => name === type);
  const uses = method?.uses ?? [];
  const readChecked = (own: ParameterReader): Settings => {
    const settings = readSettings(own, uses);
    if (!own.hasFault(...uses)) for (const [name, message] of method?.check?.(settings) ?? []) own.fault(name, message);
    return settings;
  };
  const spec: SurveySpec = {
    type,
    settings: readChecked(reader),
    design: plots === "designed" ? readPlotDesign(reader, "Survey") : { kind: "Listed", centres: [] },
    counting: {
      ...readSpeciesRules(reader),
      minConiferHeight: reader.number("Survey_MinConiferHeight"),
      minBroadleafHeight: reader.number("Survey_MinBroadleafHeight"),
    },
    surveyor: {
      picksClockwise: plots !== "real" && method?.searches === true && reader.text("Survey_Picking") === "Clockwise",
      missedShare: plots === "real" ? 0 : reader.number("Survey_MissedTrees"),
    },
    confidence: reader.number("Survey_Confidence"),
  };
  const strata = readStrata(reader, spec.design, readChecked, plots);
  return strata.length > 0 ? { ...spec, strata } : spec;
}

/** Lays plots out ahead, so that too many are refused before any stand is made or read. It gives their number, or 0. */
export function plotsAhead(reader: ParameterReader, design: PlotDesign, layOut: (frame: Block) => Point[]): number {
  const frame = readFrame(reader);
  if (!reader.isSound) return 0;
  if (design.kind !== "Grid") return design.kind === "Listed" ? design.centres.length : design.plots;
  try {
    return layOut(frame).length;
  } catch (error) {
    for (const { parameter: name, message, standTooSmall } of faultsIn(error))
      if (name && !standTooSmall) reader.fault(name, message);
    return 0;
  }
}
