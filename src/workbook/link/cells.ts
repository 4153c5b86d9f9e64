import { box } from "../../cells/area";
import { isBlank, type CellValue } from "../../cells/cell";
import { readField } from "../../parameters/field";
import { fieldOf } from "../../parameters/overrides";
import { Grid, type GridCell, type Link } from "./grid";

// Finds version 4's single cells by their labels, as the guide's figures show them.

type Side = "left" | "right";

/** Merged cells and narrow columns may part a value from its label by this many. */
const REACH = 4;

/** Labels that are written once, with their values to the left. */
const LABELLED: Record<string, RegExp> = {
  Stand_MaxX: /^maximumxdistance/,
  Stand_MaxY: /^maximumydistance/,
  Stand_UseExistingNodes: /^useexistingnodes/,
  Terrain_UplandArea: /^percentareainupland/,
  ...Object.fromEntries(
    [1, 2, 4, 5].map((position) => [`Terrain_Radius${position}`, new RegExp(`^percentradiusof.*position${position}$`)]),
  ),
  Aspect_Min: /^mincompassbearing/,
  Aspect_Max: /^maxcompassbearing/,
  Planted_Density: /^totalnumberofplantedtrees/,
  Planted_Tolerance: /^spacingtolerance/,
};

const NODES = /numberofnodes/;
const CLUSTERS = { NodesPer10ha: NODES, ClusterArea: /^percentareaincluster/ };
const PATCHES = { NodesPerHa: NODES, RadiusMean: /^meanradius/, RadiusSD: /^radiusstddev/ };

/** Labels that come again in each section, by the section's prefix. */
const SECTIONS: Record<string, [heading: RegExp, Record<string, RegExp>]> = {
  Terrain: [/^terrainpositionecosystems|^terrainposition$/, { NodesPer10ha: NODES }],
  Primary: [/^1horizontalstructure/, CLUSTERS],
  Secondary: [/^2horizontalstructure/, CLUSTERS],
  ...Object.fromEntries(
    ["A", "B", "C"].map((set) => [`Small${set}`, [new RegExp(`^3horizontalstructure${set.toLowerCase()}`), PATCHES]]),
  ),
};

function accepts(name: string, value: CellValue): boolean {
  return !isBlank(value) && "value" in readField(fieldOf({ name }), value);
}

/** The nearest filled cell on one side of a label, if it holds what the parameter takes. */
function beside({ grid, row, column }: GridCell, name: string, side: Side): GridCell | undefined {
  const columns = Array.from({ length: REACH }, (_, i) => column + (side === "left" ? -1 - i : 1 + i));
  const filled = columns.find((at) => !isBlank(grid.at(row, at)));
  return filled !== undefined && accepts(name, grid.at(row, filled)) ? { grid, row, column: filled } : undefined;
}

/** The first of the labels that has a value. The other side is tried only where no label has one on the usual side. */
function valueFor(labels: GridCell[], name: string, usual: Side): GridCell | undefined {
  const onSide = (side: Side): GridCell | undefined => labels.map((label) => beside(label, name, side)).find(Boolean);
  const isAlone = (label: GridCell): boolean =>
    [1, 2].every((step) => isBlank(label.grid.at(label.row, label.column + (usual === "left" ? -step : step))));
  const found = onSide(usual);
  // A label with an empty cell on its usual side may just have a blank value, so only the very next cell is trusted.
  const other = found ? undefined : onSide(usual === "left" ? "right" : "left");
  return (
    found ??
    (other &&
    labels.some((label) => isAlone(label) && label.row === other.row && Math.abs(label.column - other.column) === 1)
      ? other
      : undefined)
  );
}

/** The labels in a box that starts at an anchor, nearest first. */
function around({ grid, row, column }: GridCell, label: RegExp, above: number, below: number): GridCell[] {
  const distance = (spot: GridCell): number => Math.abs(spot.row - row) + Math.abs(spot.column - column);
  return grid.find(label, box(row - above, column - 2, above + below + 1, 6)).sort((a, b) => distance(a) - distance(b));
}

const linkTo = (name: string, spot: GridCell | undefined): Link[] =>
  spot ? [{ name, area: spot.grid.area(spot.row, spot.column) }] : [];

function standCells(grid: Grid): Link[] {
  const sections = Object.entries(SECTIONS).flatMap(([prefix, [heading, parts]]) =>
    Object.entries(parts).flatMap(([part, label]) => {
      const name = `${prefix}_${part}`;
      // Only the nearest label belongs to this section. The next one down is another's.
      return linkTo(
        name,
        valueFor(
          grid.find(heading).flatMap((anchor) => around(anchor, label, 0, 6).slice(0, 1)),
          name,
          "left",
        ),
      );
    }),
  );
  const occurrence = grid
    .find(/^clusteroccurrence/)
    .flatMap((label) =>
      grid
        .runs(1, 6, "along")
        .filter(({ row, column }) => row >= label.row && row <= label.row + 3 && Math.abs(column - label.column) <= 4),
    );
  return [
    ...Object.entries(LABELLED).flatMap(([name, label]) => linkTo(name, valueFor(grid.find(label), name, "left"))),
    ...sections,
    ...linkTo("Height_Competition", valueFor(grid.find(/^htadjmodeluses/), "Height_Competition", "right")),
    ...occurrence
      .slice(0, 1)
      .map(({ row, column }) => ({ name: "Cluster_Occurrence", area: grid.area(row + 1, column, 5, 6) })),
  ];
}

/** A cell whose meaning follows a choice gets the name for the choice that is now selected. */
function twoMeanings(prefix: string, design: string | undefined): string | undefined {
  return design === "Random" ? `${prefix}_Plots` : design === "Grid" ? `${prefix}_GridInterval` : undefined;
}

const SIZE_NAMES: Record<string, string | undefined> = {
  "Stocked Quadrats": "Survey_QuadratArea",
  "Mixedwood Well-Spaced": "Survey_MITD",
};

function choiceAt(name: string, spot: GridCell | undefined): string | undefined {
  const reading = spot && readField(fieldOf({ name }), spot.grid.at(spot.row, spot.column));
  return reading && "value" in reading ? String(reading.value) : undefined;
}

/** The survey form or the growth-model form, found round its first choice. Appendix 4 gives the rows of the first. */
function plotForm(grid: Grid, prefix: "Survey" | "Model", kind: string, anchorLabel: RegExp): Link[] {
  const anchor = grid.find(anchorLabel).find((label) => valueFor([label], kind, "right"));
  const isByRow =
    !anchor && prefix === "Survey" && accepts(kind, grid.at(9, 3)) && accepts("Survey_Design", grid.at(3, 3));
  if (!anchor && !isByRow) return [];
  const field = (name: string | undefined, label: RegExp, row: number): GridCell | undefined => {
    if (name === undefined) return undefined;
    if (anchor) return valueFor(around(anchor, label, 10, 12).slice(0, 2), name, "right");
    return accepts(name, grid.at(row - 1, 3)) ? { grid, row: row - 1, column: 3 } : undefined;
  };
  const [type, design] = [field(kind, anchorLabel, 10), field(`${prefix}_Design`, /^(survey|sample)design/, 4)];
  const count = twoMeanings(prefix, choiceAt(`${prefix}_Design`, design));
  const size = prefix === "Model" ? "Model_PlotArea" : SIZE_NAMES[choiceAt(kind, type) ?? ""];
  return [
    ...linkTo(kind, type),
    ...linkTo(`${prefix}_Design`, design),
    ...linkTo(`${prefix}_GridAngle`, field(`${prefix}_GridAngle`, /^gridangle/, 6)),
    ...linkTo(count ?? "", field(count, /^gridinterva|^(number|no)o?f?plots/, 8)),
    ...linkTo(size ?? "", field(size, /^(plot|quadrat)(area|size)|^mitd|^minimumintertree/, 12)),
  ];
}

function ripleyForm(grid: Grid): Link[] {
  const [anchor] = grid.find(/^noplotsxdirection/);
  const labels = {
    Ripley_Design: /^sampledesign/,
    Ripley_Plots: /^numberofplots/,
    Ripley_PlotsX: /^noplotsxdirection/,
    Ripley_Radius: /^plotradius/,
  };
  return anchor
    ? Object.entries(labels).flatMap(([name, label]) =>
        linkTo(name, valueFor(around(anchor, label, 6, 6).slice(0, 1), name, "right")),
      )
    : [];
}

export function findCells(grid: Grid): Link[] {
  return [
    ...standCells(grid),
    ...plotForm(grid, "Survey", "Survey_Type", /^(plot|survey)type/),
    ...plotForm(grid, "Model", "Model_Format", /^growthmodel$/),
    ...ripleyForm(grid),
  ];
}
