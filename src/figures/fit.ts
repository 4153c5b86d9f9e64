import type { Band, FitCheck } from "../engine/fit/check";
import type { SurveyCheck } from "../engine/fit/survey-check";
import { listed, plain, shown } from "../wording";
import { MAIN_COLOUR } from "./colours";
import {
  axisOver,
  dataColumn,
  figureOf,
  guideLine,
  markedLine,
  seriesOf,
  type Figure,
  type ResultPage,
} from "./figure";
import type { TextTable } from "./tables";

/** Larger plots are nearly always stocked, and would squeeze the others off the chart. */
const LARGEST_CHARTED = 50;

function bandChart(title: string, band: Band, xTitle: string, yTitle: string, yFormat?: string): Figure {
  const { at, data, lower, upper } = band;
  const x = dataColumn(xTitle, "General", at);
  const series = [
    guideLine(x, dataColumn("Least", "0.000", lower)),
    guideLine(x, dataColumn("Greatest", "0.000", upper)),
    seriesOf(x, dataColumn("Your data", "0.000", data), MAIN_COLOUR, markedLine(5)),
  ];
  const yAxis = axisOver(yTitle, [...data, ...lower, ...upper], yFormat);
  return figureOf({ title, xAxis: axisOver(xTitle, [0, ...at]), yAxis, series });
}

export function fitPage({ stands, stocking, L }: FitCheck): ResultPage {
  const isCharted = (_: unknown, i: number): boolean =>
    stocking.at[i] <= LARGEST_CHARTED || (!L && stocking.data[i] !== null);
  const charted = Object.fromEntries(
    Object.entries(stocking).map(([key, values]: [string, unknown[]]) => [key, values.filter(isCharted)]),
  );
  return {
    notes: [`In the charts, blue is your data. Dashed lines bound ${stands} stands grown from the fit.`],
    tables: [],
    figures: [
      bandChart("Stocking by plot size", charted as unknown as Band, "Plot area (m²)", "Plots with a tree", "0%"),
      ...(L ? [bandChart("Ripley's L: under 0 is clumped", L, "t (m)", "L(t) (m)")] : []),
    ],
  };
}

export function fitTable({ stocking: { at, data, lower, middle, upper } }: FitCheck): TextTable {
  const share = (value: number | null): string => shown(value, "0.0%");
  return {
    headers: ["Plot (m²)", "Stocked in your data", "In fitted stands", "Least", "Greatest"],
    rows: at.map((area, i) => [plain(area), ...[data, middle, lower, upper].map((values) => share(values[i]))]),
    labels: 1,
  };
}

export function surveyCheckTable({ measures }: SurveyCheck): TextTable | null {
  if (measures.length === 0) return null;
  return {
    headers: ["Your survey", "Your data", "Fitted stands", "Chance (±)"],
    rows: measures.map(({ label, format, data, fitted, chance }) => [
      label,
      ...[data, fitted, chance].map((value) => shown(value, format)),
    ]),
    labels: 1,
  };
}

function surveyWarning({ measures, problem }: SurveyCheck): string | false {
  if (problem !== null) return `The fit could not be checked with your survey. ${problem}`;
  const misses = measures
    // A difference too small to print is no use to anyone.
    .filter(
      ({ data, fitted, chance, format }) =>
        Math.abs(fitted - data) > chance && shown(data, format) !== shown(fitted, format),
    )
    .map(({ label, format, data, fitted }) => `${label} is ${shown(fitted, format)} against ${shown(data, format)}`);
  return (
    misses.length > 0 &&
    `Your survey of the fitted stands differs from that of your data by more than chance: ${listed(misses)}. Do not trust the fit for ${misses.length > 1 ? "those figures" : "that figure"}.`
  );
}

/** Says where the fitted stands are unlike the data: in the user's survey, or in their stocking at some plot sizes. */
export function misfitWarnings({ survey, stocking: { at, data, lower, upper } }: FitCheck): string[] {
  const missed = at.filter((_, i) => data[i] !== null && (data[i] < lower[i] - 0.03 || data[i] > upper[i] + 0.03));
  return [
    surveyWarning(survey),
    missed.length > 0 &&
      `The model does not match your stocking in plots of ${listed(missed.map(plain))} m². Do not trust its surveys at those sizes.`,
  ].filter((warning) => warning !== false);
}
