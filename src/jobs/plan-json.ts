import type { Plan, UnitPlan } from "../engine/plans/plan";
import type { RiskPoint } from "../engine/plans/risk";
import type { Tried } from "../engine/plans/search";
import { planSentences, totalOf } from "../figures/plan-text";

export interface TriedJson {
  design: string;
  stratum?: string;
  plots: number;
  /** With any second stage. */
  meanPlots: number;
  hours: number;
  right: number;
}

/** A plan as `--json` prints it and the library gives it. */
export interface PlanJson {
  sentence: string;
  seed: number;
  designs: TriedJson[];
  /** null where no sensible effort is enough, in any stratum. With strata, `right` is that of the least sure. */
  best: {
    plots: number;
    meanPlots: number;
    hours: number;
    cost: number | null;
    right: number;
    settings: Record<string, string | number>;
  } | null;
  risk: (RiskPoint & { stratum?: string })[];
  /** With strata, the greatest of theirs. */
  risks: UnitPlan["risks"];
  strata: (Pick<UnitPlan, "name" | "hectares" | "truth" | "risk" | "risks"> & { best: TriedJson | null })[];
  warnings: string[];
}

/** The parameters that make the plan the survey's design. */
export function planSettings({ units, plotArea }: Plan): Record<string, string | number> {
  const settings = units.flatMap(({ name, best }): [string, string | number][] => {
    if (!best) return [];
    const { design } = best;
    const own =
      design.kind === "Grid" ? { GridInterval: design.interval, GridAngle: design.angle } : { Plots: design.plots };
    const entries = Object.entries({ Design: design.kind, ...own });
    return entries.map(([part, value]) => [`Survey_${part}${name === undefined ? "" : `@${name}`}`, value]);
  });
  // The block's own design must not be Listed, which would overrule the strata's.
  return {
    ...(settings.length > 0 && { Survey_Design: settings[0][1] }),
    ...Object.fromEntries(settings),
    ...(plotArea !== null && { Survey_CountArea: plotArea }),
  };
}

function triedJson({ design, plots, outcome, hours, right }: Tried, stratum?: string): TriedJson {
  return { design: design.kind, stratum, plots: Math.round(plots), meanPlots: outcome.plots, hours, right };
}

export function planJson(plan: Plan): PlanJson {
  const { units, seed, hourlyRate, warnings } = plan;
  const rights = units.flatMap(({ best }) => best?.right ?? []);
  const hours = totalOf(plan, (best) => best.hours);
  const risks = units.flatMap((unit) => unit.risks ?? []);
  const greatest = (key: keyof (typeof risks)[0]): number => Math.max(...risks.map((own) => own[key]));
  return {
    sentence: planSentences(plan).join(" "),
    seed,
    designs: units.flatMap(({ name, tried }) => tried.map((each) => triedJson(each, name))),
    best:
      rights.length < units.length
        ? null
        : {
            plots: totalOf(plan, ({ plots }) => Math.round(plots)),
            meanPlots: totalOf(plan, ({ outcome }) => outcome.plots),
            hours,
            cost: hourlyRate === null ? null : hours * hourlyRate,
            right: Math.min(...rights),
            settings: planSettings(plan),
          },
    risk: units.flatMap(({ name, risk }) => risk.map((point) => ({ ...point, stratum: name }))),
    risks: risks.length > 0 ? { passingPoor: greatest("passingPoor"), missingGood: greatest("missingGood") } : null,
    strata: units.flatMap(({ name, hectares, truth, best, risk, risks: own }) =>
      name === undefined ? [] : [{ name, hectares, truth, best: best && triedJson(best), risk, risks: own }],
    ),
    warnings,
  };
}
