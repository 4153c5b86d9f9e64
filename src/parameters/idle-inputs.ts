import { cellText } from "../cells/cell";
import { FIRST_NATURAL, FIRST_PLANTED, type Regime, type StandSpec } from "../engine/stand/spec";
import { describeFault } from "../faults";
import { listed } from "../wording";
import { readField } from "./field";
import { FRAME_NAMES } from "./landscape-spec";
import { readOutline } from "./outline-spec";
import { ParameterReader, whereIs } from "./reader";
import { strataReaders } from "./strata";
import { parameter } from "./table";
import type { ParameterValues } from "./values";

// Inputs that the user changed, but that do not do what they seem to.

const cohortNames = (ids: number[]): string => `${ids.length > 1 ? "cohorts" : "cohort"} ${listed(ids.map(String))}`;
const firstId = (name: string): number => (name.startsWith("Planted") ? FIRST_PLANTED : FIRST_NATURAL);

function numbersIn(name: string, cells: ParameterValues[string]["values"][number] = []): number[] {
  return parameter(name).columns.map(({ field }, column) => {
    const reading = readField(field, cells[column] ?? "");
    return "value" in reading ? Number(reading.value) : 0;
  });
}

/** Why each cluster effect is nowhere in the stand, or "". They are 1° cluster, 1° matrix, 2°, A, B and C. */
function absentLayers({ landscape }: StandSpec, { occurrence }: Regime): string[] {
  const { Primary, Secondary, SmallA, SmallB, SmallC } = landscape;
  const sizes: Record<string, number>[] = [
    {},
    { Primary_NodesPer10ha: Primary.nodesPer10ha },
    { Secondary_NodesPer10ha: Secondary.nodesPer10ha, Secondary_ClusterArea: Secondary.clusterArea },
    { SmallA_NodesPerHa: SmallA.nodesPerHa },
    { SmallB_NodesPerHa: SmallB.nodesPerHa },
    { SmallC_NodesPerHa: SmallC.nodesPerHa },
  ];
  return sizes.map((size, effect) => {
    const zero = Object.keys(size).find((name) => size[name] === 0);
    if (occurrence[Math.max(0, effect - 1)].every((strength) => strength === 0))
      return "its row of Cluster_Occurrence is all 0";
    return zero ? `${zero} is 0` : "";
  });
}

function idleIn(spec: StandSpec, regime: Regime, values: ParameterValues): string[] {
  const warnings: string[] = [];
  const now = (name: string, row: number): number[] => numbersIn(name, values[name].values[row]);
  const example = (name: string, row: number): number[] => numbersIn(name, parameter(name).example[row]);
  const isChanged = (name: string, row: number): boolean => now(name, row).join() !== example(name, row).join();
  const used = [...regime.planting.cohorts, ...regime.natural].map(({ id }) => id);
  const warn = (
    name: string,
    test: (row: number, isUsed: boolean) => boolean,
    say: (cohorts: string) => string,
  ): void => {
    const first = firstId(name);
    const ids = values[name].values.flatMap((_, row) => (test(row, used.includes(first + row)) ? [first + row] : []));
    if (ids.length > 0)
      warnings.push(describeFault({ parameter: name, ...whereIs(values, name), message: say(cohortNames(ids)) }));
  };

  const absent = absentLayers(spec, regime);
  for (const name of ["Planted_ClusterMortality", "Natural_Decrease", "Natural_Increase"]) {
    const { columns } = parameter(name);
    columns.forEach(({ label }, column) => {
      const why = absent[absent.length - columns.length + column];
      warn(
        name,
        (row, isUsed) => isUsed && why !== "" && ![0, example(name, row)[column]].includes(now(name, row)[column]),
        (cohorts) =>
          `the value for ${cohorts} in layer ${label} has no effect, since ${why}. Raise that, or use another layer.`,
      );
    });
  }

  const { aspectMin, aspectMax } = spec.landscape.Terrain;
  const arc = (aspectMax - aspectMin + (aspectMax < aspectMin ? 360 : 0)) / 360;
  for (const plain of ["Planted_Share", "Planted_Mortality", "Natural_Density"]) {
    const aspect = `${plain}Aspect`;
    const differ = (row: number): boolean => now(plain, row).join() !== now(aspect, row).join();
    if (arc > 0)
      warn(
        aspect,
        (row, isUsed) => isUsed && isChanged(plain, row) && !isChanged(aspect, row) && differ(row),
        (cohorts) =>
          `${plain} was changed for ${cohorts}, but this still has the example's values, and rules about ${Math.round(100 * arc)}% of the stand. Change it too, or set Aspect_Max equal to Aspect_Min.`,
      );
    else
      warn(
        aspect,
        (row, isUsed) => isUsed && isChanged(aspect, row) && differ(row) && now(aspect, row).some(Boolean),
        (cohorts) =>
          `the values for ${cohorts} have no effect, since Aspect_Min equals Aspect_Max. Set the aspect's bearings.`,
      );
  }

  for (const name of ["Planted_Share", "Natural_Density"]) {
    const species = name.replace(/_.*/, "_Species");
    warn(
      name,
      (row) =>
        cellText(values[species].values[row]?.[0]) === "" && isChanged(name, row) && now(name, row).some(Boolean),
      (cohorts) => `the values for ${cohorts} have no effect, since ${species} is blank there. Enter a species.`,
    );
  }
  return warnings;
}

export function idleInputs(spec: StandSpec, values: ParameterValues): string[] {
  const reader = new ParameterReader(values);
  const { frame } = spec.landscape;
  const strata = strataReaders(reader, frame);
  const sides = Object.values(FRAME_NAMES).filter((name) => frame.outline && values[name].setBy);
  return [
    ...(readOutline(reader)?.notes ?? []),
    ...(sides.length > 0 ? [`The stand has an outline, so setting ${listed(sides)} has no effect.`] : []),
    ...new Set(spec.regimes.flatMap((regime, i) => idleIn(spec, regime, strata[i]?.reader.values ?? values))),
  ];
}
