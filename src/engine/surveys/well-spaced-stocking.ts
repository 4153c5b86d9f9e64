import { counted, grouped, listed, percent, plain, quoted } from "../../wording";
import { radiusOfArea } from "../geometry/circle";
import { HECTARE } from "../geometry/frame";
import { TOLERANCE } from "../geometry/tolerance";
import type { Classing } from "../species/classing";
import { cappedSet } from "./capped-set";
import type { Mark, PlotView } from "./explanation";
import type { Losses } from "./losses";
import type { CountRules, Settings, SurveyMethod, Tally, TwoStage } from "./method";
import { clockwise, largestSet, pickInTurn } from "./picking";
import { BROADLEAF, type Plot } from "./plot";
import { cutTo, treesIn } from "./species-counts";

interface Rules {
  area: number;
  perHa: (trees: number) => number;
  mitd: number;
  cap: number;
  /** The least height of each crop species, by its code in capitals. */
  crop: Map<string, number>;
  preferredCode: number;
  preferredFirst: boolean;
  freeGrowing: { ratio: number; radius: number } | null;
}

function readRules(settings: Settings): Rules {
  const number = (name: string): number => Number(settings[name]);
  const area = number("Stocking_PlotArea");
  const rows = settings.Stocking_CropSpecies as [string, number][];
  return {
    area,
    perHa: (trees) => (trees * HECTARE) / area,
    mitd: number("Survey_MITD"),
    cap:
      settings.Stocking_MaxPerPlot === null
        ? Math.max(1, Math.round((number("Stocking_Target") * area) / HECTARE))
        : number("Stocking_MaxPerPlot"),
    crop: new Map(rows.map(([code, height]) => [code.toUpperCase(), height])),
    preferredCode: number("Stocking_PreferredCode"),
    preferredFirst: number("Stocking_PreferredFirst") === 1,
    freeGrowing:
      number("Stocking_FreeGrowing") === 1
        ? { ratio: number("Stocking_HeightRatio"), radius: number("Stocking_BrushRadius") }
        : null,
  };
}

function readTwoStage(settings: Settings): TwoStage | undefined {
  if (settings.Stocking_Rule !== "Two Stage") return undefined;
  return {
    precision: Number(settings.Stocking_Precision),
    precisionShare: Number(settings.Stocking_PrecisionShare),
    highMean: Number(settings.Stocking_HighMean),
    maxPlotsPerHa: Number(settings.Stocking_MaxPlotsPerHa),
    hasSecondStage: settings.Stocking_SecondStage === 1,
  };
}

/** A broadleaf that keeps a tree from being free growing, if there is one. */
function overtopper({ stand, near }: Plot, tree: number, { freeGrowing }: Rules): number | undefined {
  if (!freeGrowing) return undefined;
  const heightOf = (which: number): number => stand.heightFor("Stocking_FreeGrowing", which);
  return near(stand.x[tree], stand.y[tree], freeGrowing.radius).find(
    (other) =>
      other !== tree &&
      stand.group[other] === BROADLEAF &&
      heightOf(tree) < freeGrowing.ratio * heightOf(other) - TOLERANCE,
  );
}

/** undefined for a species that is not a crop. */
function leastHeight({ crop }: Rules, { code, like }: Classing): number | undefined {
  return crop.get(code.toUpperCase()) ?? (like ? crop.get(like) : undefined);
}

/** The trees of a crop species that are tall enough. */
function cropTrees({ stand, trees }: Plot, rules: Rules): number[] {
  return trees.filter((tree) => {
    const least = leastHeight(rules, stand.classing(tree));
    return least !== undefined && (least === 0 || stand.heightFor("Stocking_CropSpecies", tree) >= least);
  });
}

function tally(plot: Plot, rules: Rules): Tally {
  const { mitd, cap, perHa, preferredFirst } = rules;
  const isPreferred = (tree: number): boolean => plot.stand.preference(tree) <= rules.preferredCode;
  const eligible = cropTrees(plot, rules).filter((tree) => overtopper(plot, tree, rules) === undefined);
  const crop = { preferred: eligible.filter(isPreferred), acceptable: eligible.filter((tree) => !isPreferred(tree)) };
  const inTurn = (): number[] =>
    (preferredFirst ? [crop.preferred, crop.acceptable] : [eligible]).flatMap((trees) => clockwise(plot, trees));
  const { picked, bounds } = plot.picksClockwise
    ? { ...pickInTurn(plot, inTurn(), mitd, cap), bounds: undefined }
    : cappedSet(plot, crop, { mitd, trees: cap, preferredFirst });
  const preferred = picked.filter(isPreferred);
  return {
    values: [perHa(picked.length), perHa(preferred.length)],
    credited: picked,
    selected: { wellSpaced: picked, preferred },
    upperBounds: bounds && { wellSpaced: perHa(bounds.total), preferred: perHa(bounds.preferred) },
  };
}

function lossesIn(plot: Plot, rules: Rules, counted: number): Losses {
  const { stand, x, y } = plot;
  const radius = radiusOfArea(rules.area);
  const stems = stand.stems(x, y, radius);
  const crop = stems.filter(
    (tree) => stand.classing(tree).group !== "Ignored" && leastHeight(rules, stand.classing(tree)) !== undefined,
  );
  const seen = cropTrees(plot, rules);
  // A missed tree with no height must not stop a survey that never asked for it.
  const tall = stand.near(x, y, radius).filter((tree) => {
    const least = leastHeight(rules, stand.classing(tree));
    return least !== undefined && !(stand.height(tree) < least);
  });
  const free = seen.filter((tree) => overtopper(plot, tree, rules) === undefined);
  const uncapped = (): number =>
    plot.picksClockwise
      ? tally(plot, { ...rules, cap: Infinity }).credited.length
      : largestSet(plot, free, rules.mitd, () => 1).picked.length;
  const spaced = counted < rules.cap ? counted : Math.max(counted, uncapped());
  const { perHa } = rules;
  return {
    stems: perHa(stems.length),
    species: perHa(stems.length - crop.length),
    height: perHa(crop.length - tall.length),
    missed: perHa(tall.length - seen.length),
    brush: perHa(seen.length - free.length),
    spacing: perHa(free.length - spaced),
    cap: perHa(spaced - counted),
    counted: perHa(counted),
    wellSpaced: perHa(
      free.length < seen.length ? tally(plot, { ...rules, freeGrowing: null }).credited.length : counted,
    ),
    freeGrowing: rules.freeGrowing && perHa(counted),
  };
}

function countRules(rules: Rules): CountRules {
  const { cap, perHa, mitd, freeGrowing } = rules;
  return {
    what: `${freeGrowing ? "free-growing" : "well-spaced"} trees, ${plain(mitd)} m apart and before the cap of ${cap}`,
    note: `Only crop species count, and the cap keeps preferred trees first. Counts show no heights, so they must leave out trees that are too short${freeGrowing ? " or not free growing" : ""}.`,
    leastHeight: (species) => leastHeight(rules, species),
    freeGrowing,
    tally(species) {
      const crop = species.filter((it) => leastHeight(rules, it) !== undefined);
      const liked = crop.filter(({ isPreferred }) => isPreferred);
      const others = crop.filter(({ isPreferred }) => !isPreferred);
      const preferred = Math.min(cap, treesIn(liked));
      const isSaid = species.every(({ isPreferred }) => isPreferred !== undefined) || crop.length === 0;
      return {
        values: { wellSpaced: perHa(Math.min(cap, treesIn(crop))), preferred: isSaid ? perHa(preferred) : undefined },
        credited: [...cutTo(liked, cap), ...cutTo(others, cap - preferred)],
        spaced: treesIn(crop),
      };
    },
  };
}

function explain(plot: Plot, rules: Rules): PlotView[] {
  const { stand } = plot;
  const { freeGrowing } = rules;
  if (!freeGrowing) return [];
  const held = cropTrees(plot, rules).flatMap((tree) => {
    const by = overtopper(plot, tree, rules);
    return by === undefined ? [] : [{ tree, by }];
  });
  return [
    {
      title: `Not free growing: ${counted(held.length, "tree")}`,
      notes: [
        `A crop tree needs ${percent(freeGrowing.ratio)} of the height of every broadleaf within ${plain(freeGrowing.radius)} m.`,
        ...held.map(({ tree, by }) => `${stand.describe(tree)} is held back by ${stand.describe(by)}.`),
      ],
      marks: held.flatMap(({ tree, by }): Mark[] => [
        { kind: "circle", tree, radius: freeGrowing.radius },
        { kind: "line", tree, to: by },
        { kind: "tree", tree, passes: false },
      ]),
    },
  ];
}

function check(settings: Settings): [string, string][] {
  const codes = (settings.Stocking_CropSpecies as [string, number][]).map(([code]) => code.toUpperCase());
  const twice = codes.find((code, i) => codes.indexOf(code) < i);
  const problems = [
    codes.length === 0 && "no crop species is listed. Enter each one's code and least height.",
    codes.includes("") && "a row has a height but no species. Enter its code, or clear the row.",
    twice && `${quoted(twice)} is listed twice. Remove one row.`,
  ];
  return problems.flatMap((problem) => (problem ? [["Stocking_CropSpecies", problem]] : []));
}

/** Well-spaced crop trees a hectare, capped in each plot, against a minimum. It is in BC's style, but claims no compliance. */
export const wellSpacedStocking: SurveyMethod = {
  name: "Well-Spaced Stocking",
  key: "Stocking",
  summariesKept: 1,
  uses: [
    "Survey_MITD",
    "Stocking_Target",
    "Stocking_Minimum",
    "Stocking_MinimumPreferred",
    "Stocking_MaxPerPlot",
    "Stocking_PlotArea",
    "Stocking_PreferredCode",
    "Stocking_PreferredFirst",
    "Stocking_FreeGrowing",
    "Stocking_HeightRatio",
    "Stocking_BrushRadius",
    "Stocking_Rule",
    "Stocking_SecondStage",
    "Stocking_Precision",
    "Stocking_PrecisionShare",
    "Stocking_HighMean",
    "Stocking_MaxPlotsPerHa",
    "Stocking_CropSpecies",
  ],
  measures: [
    { key: "wellSpaced", label: "Well spaced/ha", format: "#,##0" },
    { key: "preferred", label: "Preferred/ha", format: "#,##0" },
  ],
  main: "wellSpaced",
  ratios: [],
  searches: true,
  decides: true,
  check,
  configure(settings) {
    const rules = readRules(settings);
    const radius = radiusOfArea(rules.area);
    const most = rules.perHa(rules.cap);
    const rule = { byLowerLimit: true, step: rules.perHa(1), most, twoStage: readTwoStage(settings) };
    return {
      description: `${rules.freeGrowing ? "free-growing" : "well-spaced"} trees, up to ${rules.cap} in ${plain(rules.area)} m², ${plain(rules.mitd)} m apart`,
      radius,
      reach: radius + (rules.freeGrowing?.radius ?? 0),
      spacing: rules.mitd,
      standards: [
        { key: "wellSpaced", minimum: Number(settings.Stocking_Minimum), ...rule },
        { key: "preferred", minimum: Number(settings.Stocking_MinimumPreferred), ...rule },
      ].filter(({ minimum }, i) => i === 0 || minimum > 0),
      tally: (plot) => tally(plot, rules),
      losses: (plot, { credited }) => lossesIn(plot, rules, credited.length),
      counts: countRules(rules),
      warnings(conifers) {
        const unlisted = conifers.filter((it) => leastHeight(rules, it) === undefined);
        const others = [...new Set(unlisted.map(({ code }) => code))].sort();
        return [
          others.length > 0 && `Stocking_CropSpecies does not list ${listed(others)}, so those conifers do not count.`,
          most < Math.max(Number(settings.Stocking_Minimum), Number(settings.Stocking_MinimumPreferred)) &&
            `The cap allows ${grouped(most)} trees/ha, which is under a minimum, so no stand can pass.`,
        ].filter((warning) => warning !== false);
      },
      explainMore: (plot) => explain(plot, rules),
    };
  },
};
