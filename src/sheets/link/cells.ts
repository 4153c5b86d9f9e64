import { box } from "../../cells/area";
import { cellText, isBlank, type CellValue } from "../../cells/cell";
import { readField } from "../../parameters/field";
import { fieldOf } from "../../parameters/overrides";
import { Grid, type GridCell, type Link } from "./grid";

// Finds version 4's single cells by their labels, as the guide's figures show them.

type Side = "left" | "right";

/** Merged cells and narrow columns may part a value from its label by this many. */
const REACH = 9;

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

/** A link to the nearest filled cell on one side of a label, if it holds what the parameter takes. */
function beside({ grid, row, column }: GridCell, name: string, side: Side): Link[] {
  const columns = Array.from({ length: REACH }, (_, i) => column + (side === "left" ? -1 - i : 1 + i));
  const filled = columns.find((at) => !isBlank(grid.at(row, at)));
  return filled !== undefined && accepts(name, grid.at(row, filled)) ? [{ name, area: grid.area(row, filled) }] : [];
}

/** A parameter, and the cells that may be its label. */
type Labelled = [name: string, labels: GridCell[]];

/** A form keeps all its values on one side of their labels. Judged singly, a label might take its neighbour's value. */
function linkForm(fields: Labelled[], usual: Side): Link[] {
  const onSide = (side: Side): Link[] =>
    fields.flatMap(([name, labels]) => labels.flatMap((label) => beside(label, name, side)).slice(0, 1));
  const [first, other] = [onSide(usual), onSide(usual === "left" ? "right" : "left")];
  return other.length > first.length ? other : first;
}

/** The nearest label, if any, in some rows above and below an anchor. */
function nearest({ grid, row, column }: GridCell, label: RegExp, above: number, below: number): GridCell[] {
  const distance = (spot: GridCell): number => Math.abs(spot.row - row) + Math.abs(spot.column - column);
  const found = grid.find(label, box(row - above, column - 2, above + below + 1, 6));
  return found.sort((a, b) => distance(a) - distance(b)).slice(0, 1);
}

/** The five rows are found by their own labels, which start 1, 2, 3, 3, 3. */
function occurrenceTable(grid: Grid): Link[] {
  const isUnder = (label: GridCell, { row, column }: GridCell): boolean =>
    row >= label.row && row <= label.row + 3 && Math.abs(column - label.column) <= REACH;
  const headers = grid
    .find(/^clusteroccurrence/)
    .flatMap((label) => grid.runs(1, 6, "along").filter((run) => isUnder(label, run)));
  const layerAt = (row: number, column: number): string =>
    [1, 2, 3].map((back) => cellText(grid.at(row, column - back))).find(Boolean)?.[0] ?? "";
  const tops = headers.flatMap(({ row, column }) => [1, 2, 3].map((down) => grid.area(row + down, column, 5, 6)));
  const area = tops.find(({ row, column }) => [..."12333"].every((digit, i) => layerAt(row + i, column) === digit));
  return area ? [{ name: "Cluster_Occurrence", area }] : [];
}

function standCells(grid: Grid): Link[] {
  const sections = Object.entries(SECTIONS).flatMap(([prefix, [heading, parts]]) =>
    // Only the nearest label belongs to this section. The next one down is another's.
    Object.entries(parts).map(([part, label]): Labelled => [
      `${prefix}_${part}`,
      grid.find(heading).flatMap((anchor) => nearest(anchor, label, 0, 6)),
    ]),
  );
  const singles = Object.entries(LABELLED).map(([name, label]): Labelled => [name, grid.find(label)]);
  return [
    ...linkForm([...singles, ...sections], "left"),
    ...linkForm([["Height_Competition", grid.find(/^htadjmodeluses/)]], "right"),
    ...occurrenceTable(grid),
  ];
}

/** A cell whose meaning follows a choice gets the name for the choice that is now selected. */
function twoMeanings(prefix: string, design: string | undefined): string | undefined {
  if (design === "Random" || design === "Balanced") return `${prefix}_Plots`;
  return design === "Grid" ? `${prefix}_GridInterval` : undefined;
}

const SIZE_NAMES: Record<string, string | undefined> = {
  "Stocked Quadrats": "Survey_QuadratArea",
  "Mixedwood Well-Spaced": "Survey_MITD",
};

const DESIGN = /^(survey|sample)design/;

interface PlotForm {
  prefix: "Survey" | "Model";
  kind: string;
  kindLabel: RegExp;
}

const PLOT_FORMS: PlotForm[] = [
  { prefix: "Survey", kind: "Survey_Type", kindLabel: /^(plot|survey)type/ },
  { prefix: "Model", kind: "Model_Format", kindLabel: /^growthmodel$/ },
];

/** The survey form or the growth-model form, found round the label of its first choice. */
function formAt(grid: Grid, anchor: GridCell | undefined, { prefix, kind, kindLabel }: PlotForm): Link[] {
  // Appendix 4 puts the survey form's values in column D of rows 4 to 12.
  const isByRow =
    prefix === "Survey" &&
    accepts("Survey_Design", grid.at(3, 3)) &&
    (anchor ? anchor.row === 9 : accepts(kind, grid.at(9, 3)));
  const find = (parts: [string | undefined, RegExp, number][]): Link[] => {
    const named = parts.flatMap(([name, label, row]) => (name ? [{ name, label, row: row - 1 }] : []));
    if (isByRow)
      return named.flatMap(({ name, row }) =>
        accepts(name, grid.at(row, 3)) ? [{ name, area: grid.area(row, 3) }] : [],
      );
    const fields = named.map(({ name, label }): Labelled => [name, anchor ? nearest(anchor, label, 10, 12) : []]);
    return linkForm(fields, "right");
  };
  const choices: Parameters<typeof find>[0] = [
    [kind, kindLabel, 10],
    [`${prefix}_Design`, DESIGN, 4],
  ];
  const chosen = (name: string): string => {
    const { area } = find(choices).find((link) => link.name === name) ?? {};
    const reading = area && readField(fieldOf({ name }), grid.at(area.row, area.column));
    return reading && "value" in reading ? String(reading.value) : "";
  };
  const size = prefix === "Model" ? "Model_PlotArea" : SIZE_NAMES[chosen(kind)];
  return find([
    ...choices,
    [`${prefix}_GridAngle`, /^gridangle/, 6],
    [twoMeanings(prefix, chosen(`${prefix}_Design`)), /^gridinterva|^(number|no)o?f?plots/, 8],
    [size, /^(plot|quadrat)(area|size)|^mitd|^minimumintertree/, 12],
  ]);
}

/** The same label also heads the list of choices, so each is tried. */
function plotForm(grid: Grid, form: PlotForm): Link[] {
  const tries = [...grid.find(form.kindLabel), undefined].map((anchor) => formAt(grid, anchor, form));
  return tries.reduce((best, links) => (links.length > best.length ? links : best));
}

function ripleyForm(grid: Grid): Link[] {
  const [anchor] = grid.find(/^noplotsxdirection/);
  const labels = {
    Ripley_Design: /^sampledesign/,
    Ripley_Plots: /^numberofplots/,
    Ripley_PlotsX: /^noplotsxdirection/,
    Ripley_Radius: /^plotradius/,
  };
  if (!anchor) return [];
  const fields = Object.entries(labels).map(([name, label]): Labelled => [name, nearest(anchor, label, 6, 6)]);
  return linkForm(fields, "right");
}

/** The guide says only that the Stem Map sheet has a least and a greatest X and Y. */
function mapLimits(grid: Grid): Link[] {
  const fields = ["Min", "Max"].flatMap((end) =>
    ["X", "Y"].map((axis): Labelled => [
      `Map_${end}${axis}`,
      grid.find(new RegExp(`^(${end}(imum)?${axis}|${axis}${end}(imum)?)(value)?m?$`, "i")),
    ]),
  );
  return /map/i.test(grid.sheet) ? linkForm(fields, "right") : [];
}

export function findCells(grid: Grid): Link[] {
  const plotForms = PLOT_FORMS.flatMap((form) => plotForm(grid, form));
  return [...standCells(grid), ...plotForms, ...ripleyForm(grid), ...mapLimits(grid)];
}
