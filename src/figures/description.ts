import { livingDensity, type DescribedCohort } from "../engine/fit/describe";
import { FIRST_NATURAL, FIRST_PLANTED } from "../engine/stand/spec";
import type { StandSummary } from "../engine/stand/summary";
import { grouped, percent, plain, shown } from "../wording";
import type { TextTable } from "./tables";

export function cohortSentence(cohort: DescribedCohort): string {
  const { species, isPlanted, density, deadShare, pattern, height } = cohort;
  const [dead, how] = [deadShare > 0 ? `${percent(deadShare)} dead` : "", pattern.toLowerCase()];
  const parts = isPlanted ? [dead && `${dead} (${how})`] : [how, dead];
  const start = `${grouped(density)} ${isPlanted ? "planted" : "natural"} ${species}/ha`;
  return `${[start, ...parts, `${plain(height)} m tall`].filter(Boolean).join(", ")}.`;
}

/** What was asked beside what grew. The dead are the share of the planted density that is not standing. */
export function askedAndGrown(cohorts: DescribedCohort[], summary: StandSummary): TextTable {
  const rows = cohorts.flatMap((asked, i) => {
    const { species, isPlanted, density, deadShare, height } = asked;
    const earlier = cohorts.slice(0, i).filter((other) => other.isPlanted === isPlanted).length;
    const id = (isPlanted ? FIRST_PLANTED : FIRST_NATURAL) + earlier;
    const grown = summary.cohorts.find(
      (row) => row.cohort === id && row.species.toUpperCase() === species.toUpperCase(),
    );
    const living = grown?.stemsPerHa ?? 0;
    const dead = ["", "Dead", shown(deadShare, "0.0%"), shown(Math.max(0, 1 - living / density), "0.0%")];
    return [
      [`${isPlanted ? "Planted" : "Natural"} ${species}`, "Living/ha", grouped(livingDensity(asked)), grouped(living)],
      ...(isPlanted && deadShare > 0 ? [dead] : []),
      ["", "Height (m)", shown(height, "0.00"), shown(grown?.meanHeight ?? null, "0.00")],
    ];
  });
  return { headers: ["Cohort", "Measure", "Asked", "Grew"], rows, labels: 2 };
}
