import { InputError } from "../../faults";
import { mean } from "../estimate";
import { focusOf } from "../experiments/evaluate";
import { truthPlaces, truthsOf } from "../experiments/truth";
import { tallyShared, type ShareWork } from "../experiments/workers";
import { HECTARE } from "../geometry/frame";
import { randomCentres, refuseNoGround } from "../geometry/plot-centres";
import { namedStream } from "../random/stream";
import { withColumns, type Stand } from "../stand/stand";
import { describeSurveyor } from "../surveys/compile";
import { reaches } from "../surveys/decision";
import { fieldworkOn } from "../surveys/fieldwork";
import type { Measure } from "../surveys/method";
import { SURVEY_COLUMNS } from "../surveys/plot";
import type { SurveySpec } from "../surveys/spec";
import { speciesWarnings } from "../surveys/survey";
import { strataNamed } from "../surveys/units";
import { confirm } from "./confirm";
import { riskOf, type Risk } from "./risk";
import type { Aim, DesignKind, Search, Tried } from "./search";

/** With a stand, all that fixes a plan. */
export interface PlanSpec {
  spec: SurveySpec;
  seed: number;
  designs: DesignKind[];
  certainty: number;
  /** Whether to plan for the two risks, and not for the stand's own verdict. */
  byRisks: boolean;
  /** How far under and over the minimum the risks are read, as a share of it. */
  margin: number;
  /** For a survey with no decision: the figure's name, the precision wanted, and any plot areas to try. */
  measure: string;
  precision: number;
  plotAreas: number[];
  mostPlots: number;
  gridAngle: number;
  minutesAPlot: number;
  minutesATree: number;
  /** In km/h. */
  walkingSpeed: number;
  hourlyRate: number | null;
}

/** The plan for one stratum, or for a block that has none. Its risk is that of the best design, or else the surest. */
export interface UnitPlan extends Risk {
  name?: string;
  hectares: number;
  aim: Aim;
  figure: Measure;
  truth: number;
  /** The standard that the truth is nearest to. */
  nearest: { figure: Measure; truth: number; minimum: number } | null;
  minimum: number | null;
  tried: Tried[];
  /** null where no sensible number of plots is enough. */
  best: Tried | null;
}

export interface Plan extends PlanSpec {
  description: string;
  /** The area that was chosen, where several were tried. */
  plotArea: number | null;
  units: UnitPlan[];
  warnings: string[];
}

const POOL_PLOTS = 20_000;
const LEAST_POOL_PLOTS = 8000;
const FEWEST_PLOTS = 5;
/** Confirming takes up to this many tallies a block. */
const CONFIRMING_PLOTS = 200_000;
const surest = (tried: Tried[]): Tried => tried.reduce((a, b) => (b.right > a.right ? b : a));

async function planWith(stand: Stand, plan: PlanSpec, share: ShareWork): Promise<Plan> {
  const { spec, seed, designs, margin } = plan;
  const all = fieldworkOn(stand, spec);
  const units = all.map(({ unit }) => unit);
  const work = all.filter(({ unit }) => unit.ground);
  if (work.length === 0) refuseNoGround(stand.frame, units[0].procedure.reach);
  const places = units.map(
    (unit, i) => truthPlaces([unit], Math.max(LEAST_POOL_PLOTS, POOL_PLOTS / units.length), seed, i)[0],
  );
  const exact = await tallyShared(share, "Finding the truth", { stand, spec, seed: null }, places);
  const observed = describeSurveyor(spec)
    ? await tallyShared(share, "Tallying as the surveyor would", { stand, spec, seed }, places)
    : exact;
  const truths = truthsOf(units, exact).byUnit;

  const prepared = work.map((own) => {
    const { unit, figures, procedure } = own;
    const [index, { standards = [], radius }] = [units.indexOf(unit), procedure];
    const wanted =
      standards.length > 0
        ? standards.map(({ key }) => figures.findIndex((it) => it.key === key))
        : [focusOf(figures, plan)];
    const truth = truths[index][wanted[0]].value;
    if (standards.length === 0 && !(truth > 0))
      throw new InputError({
        parameter: "Evaluate_Measure",
        message: `${figures[wanted[0]].label} is 0 or has no value${unit.name ? ` in ${strataNamed([unit])}` : ""}, so no number of plots makes it precise. Choose another measure.`,
      });
    const gaps = standards.map(({ minimum }, i) => ({
      figure: figures[wanted[i]],
      truth: truths[index][wanted[i]].value,
      minimum,
    }));
    const aim: Aim =
      gaps.length === 0
        ? { kind: "precision" }
        : plan.byRisks
          ? {
              kind: "risks",
              poor: (1 - margin) * gaps[0].minimum,
              good: Math.min(standards[0].most, (1 + margin) * gaps[0].minimum),
            }
          : { kind: "verdict", truly: gaps.every((gap) => reaches(gap.truth, gap.minimum)) ? "pass" : "fail" };
    const sample = unit.ground ? randomCentres(unit.ground, 300, namedStream(seed, "trees a plot")) : [];
    const leastPlots = Math.max(FEWEST_PLOTS, unit.leastPlots);
    const search: Search = {
      ground: {
        block: stand.frame,
        spec,
        unit: index,
        figures: wanted.map((i) => figures[i]),
        truth,
        precision: plan.precision,
        seed,
      },
      aim,
      certainty: plan.certainty,
      leastPlots,
      // Plots that cover half the ground are a census.
      mostPlots: Math.max(
        leastPlots,
        Math.floor(Math.min(plan.mostPlots, (unit.hectares * HECTARE) / (2 * Math.PI * radius ** 2))),
      ),
      gridAngle: plan.gridAngle,
      hoursAPlot:
        (plan.minutesAPlot +
          plan.minutesATree * mean(sample.map((centre) => own.tally(centre, null).credited.length))) /
        60,
      hoursAMetre: 1 / (1000 * plan.walkingSpeed),
    };
    const { values, weights } = observed[index];
    const pool = {
      xy: places[index],
      tallied: { values: wanted.map((i) => values[i]), weights: wanted.map((i) => weights[i]), unproven: 0 },
    };
    const nearest =
      gaps.sort((a, b) => Math.abs(Math.log(a.truth / a.minimum)) - Math.abs(Math.log(b.truth / b.minimum))).at(0) ??
      null;
    return { own, unit, search, pool, nearest };
  });

  const orders = prepared.flatMap(({ search, pool }) => designs.map((kind) => ({ search, pool, kind })));
  const searched = (
    await share("Searching designs", "searchDesigns", orders.length, (from, to) => orders.slice(from, to))
  ).flat();
  const planned: UnitPlan[] = [];
  for (const [i, { own, unit, search, pool, nearest }] of prepared.entries()) {
    const candidates = searched.slice(i * designs.length, (i + 1) * designs.length).flat();
    const best = await confirm(
      own,
      search,
      candidates,
      CONFIRMING_PLOTS / prepared.length / (plan.plotAreas.length || 1),
      share,
    );
    const tried = candidates.filter(({ right }) => right <= 1).sort((a, b) => a.plots - b.plots);
    const standard = unit.procedure.standards?.[0];
    const { figures, truth } = search.ground;
    const risk = standard
      ? await riskOf(margin, search, pool, best ?? surest(tried), standard, share)
      : { risk: [], risks: null };
    planned.push({
      name: unit.name,
      hectares: unit.hectares,
      aim: search.aim,
      figure: figures[0],
      truth,
      nearest,
      minimum: standard?.minimum ?? null,
      tried,
      best,
      ...risk,
    });
  }
  const narrow = units.filter(({ ground }) => !ground);
  return {
    ...plan,
    description: [...new Set(units.map(({ procedure }) => procedure.description))].join("; ") + describeSurveyor(spec),
    plotArea: null,
    units: planned,
    warnings: [
      ...(narrow.length > 0 ? [`No plot fits in ${strataNamed(narrow)}, so the plan leaves that ground out.`] : []),
      ...speciesWarnings(units, stand.speciesCodes),
    ],
  };
}

/** Infinite where some stratum has no plan. */
const hoursOf = ({ units }: Plan): number => units.reduce((sum, { best }) => sum + (best?.hours ?? Infinity), 0);

/** Finds the least field work that meets the aim, stratum by stratum. */
export async function planSurvey(whole: Stand, plan: PlanSpec, share: ShareWork): Promise<Plan> {
  const stand = withColumns(whole, SURVEY_COLUMNS);
  if (plan.plotAreas.length === 0) return planWith(stand, plan, share);
  const plans: Plan[] = [];
  for (const plotArea of plan.plotAreas) {
    const sized = <Own extends Pick<SurveySpec, "settings">>(own: Own): Own => ({
      ...own,
      settings: { ...own.settings, Survey_CountArea: plotArea },
    });
    const spec = { ...sized(plan.spec), strata: plan.spec.strata?.map(sized) };
    plans.push({ ...(await planWith(stand, { ...plan, spec }, share)), plotArea });
  }
  return plans.reduce((a, b) => (hoursOf(b) < hoursOf(a) ? b : a));
}
