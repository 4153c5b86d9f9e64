import { groupBy, sumOf } from "../../collections";
import type { RealPlot } from "../../engine/surveys/real-plots";
import { counted, some } from "../../wording";

type Labelled = Pick<RealPlot, "id" | "stratum">;

/** A run of plot numbers that no row has. */
export interface Gap {
  size: number;
  plot: (index: number) => Labelled;
}

/** Labels such as 3, P03 or A-12, in one series or in one for each stratum or prefix where numbers come again. */
export function findGaps(plots: Labelled[]): Gap[] {
  const numbered = plots.flatMap(({ id, stratum }) => {
    const digits = /\d{1,9}$/.exec(id)?.[0];
    return digits ? [{ prefix: id.slice(0, -digits.length), digits, number: Number(digits), stratum }] : [];
  });
  const distinct = (key: (plot: (typeof numbered)[number]) => unknown): number => new Set(numbered.map(key)).size;
  const byPrefix = distinct(({ number }) => number) < numbered.length;
  const byStratum = distinct(({ prefix, number }) => `${prefix}\n${number}`) < numbered.length;
  const seriesOf = ({ prefix, stratum }: (typeof numbered)[number]): string =>
    `${byPrefix ? prefix.toLowerCase() : ""}\n${byStratum ? stratum?.toLowerCase() : ""}`;
  return [...groupBy(numbered, seriesOf).values()].flatMap((own) => {
    own.sort((a, b) => a.number - b.number);
    const width = own.find(({ digits }) => digits.startsWith("0"))?.digits.length ?? 0;
    const isOneStratum = own.every(({ stratum }) => stratum === own[0].stratum);
    return own.flatMap(({ number, prefix, stratum }, i) => {
      // A series such as 101, 102 does not start at 1.
      const first = i > 0 ? own[i - 1].number + 1 : number <= Math.max(10, own.length) ? 1 : number;
      const plot = (index: number): Labelled => ({
        id: prefix + String(first + index).padStart(width, "0"),
        stratum: isOneStratum ? stratum : undefined,
      });
      return number > first ? [{ size: number - first, plot }] : [];
    });
  });
}

export const missingPlots = (gaps: Gap[]): number => sumOf(gaps, ({ size }) => size);

export function describeGaps(gaps: Gap[]): string {
  const runs = gaps.map(({ size, plot }) => {
    const { id, stratum } = plot(0);
    return `${id}${size > 1 ? ` to ${plot(size - 1).id}` : ""}${stratum ? ` in stratum ${stratum}` : ""}`;
  });
  return `The numbering skips ${counted(missingPlots(gaps), "plot")}: ${some(runs, 12)}.`;
}

/** Labels for empty plots that were left out. They are those of the gaps, if there are enough to fill them all. */
export function addedPlots(gaps: Gap[], count: number): Labelled[] {
  const plotsIn = ({ size, plot }: Gap): Labelled[] => Array.from({ length: size }, (_, i) => plot(i));
  const known = missingPlots(gaps) <= count ? gaps.flatMap(plotsIn) : [];
  return Array.from({ length: count }, (_, i) => known[i] ?? { id: `Empty ${i - known.length + 1}` });
}
