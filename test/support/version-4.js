// Farnden's version 4 workbook, rebuilt from the figures of its guide. The real file's layout is not known, so it varies.
import { area } from "../../src/cells/area";
import { XlsxWorkbook } from "../../src/workbook/xlsx/xlsx-workbook";
import { range } from "./stands";

const six = (value) => Array(6).fill(value);
const POSITIONS = [1, 2, 3, 4, 5, 6];
const EFFECTS = ["1˚ Clusters", "1˚ Matrix", "2˚ Clusters", "3˚ - A Clusters", "3˚ - B Clusters", "3˚ - C Clusters"];

/** Each group is its heading, its headers, and its rows for the first cohorts. */
const PLANTED = [
  [
    ["", ["Species"], ["SW"], ["PL"]],
    ["Preference Code", [""], [1], [1]],
    ["Height", ["Mean", "StdDev"], [3, 0.59], [4.3, 0.42]],
    [
      "Percent of Total Trees by Terrian Position\n(each column must sum to 100%)",
      POSITIONS,
      [0.5, 0.5, 0.5, 0.8, 0.8, 0.8],
      [0.5, 0.5, 0.5, 0.2, 0.2, 0.2],
    ],
    [
      "Percent of Total Trees by Terrain Position Within Affected Aspect",
      POSITIONS,
      [0.2, 0.2, 0.2, 0.8, 0.8, 0.8],
      [0.8, 0.8, 0.8, 0.2, 0.2, 0.2],
    ],
    ["Age", [""], [9], [9]],
    ["Best Years to BH", [""], [6], [4]],
  ],
  [
    ["", ["Species"], ["SW"], ["PL"]],
    ["Random Mortality by Terrain Position (%)", POSITIONS, six(0.05), six(0.1)],
    ["Random Mortality by Terrain Position Within Affected Aspect (%)", POSITIONS, six(0.05), six(0)],
    ["Additional Random Mortality By:", EFFECTS, six(0), six(0)],
    ["Height affected by overtopping cohorts?", ["(1=Yes, 0=No)"], [1], [1], ...range(8).map(() => [0])],
  ],
];
const DENSITIES = [
  [10000, 10000, 10000, 7000, 5000, 4000],
  [500, 500, 500, 1000, 2000, 2000],
];
const NATURAL = [
  [
    ["", ["Species"], ["AT"], ["AC"]],
    ["Preference Code", [""], [1], [1]],
    ["Height", ["Mean", "StdDev"], [3.5, 0.5], [3.7, 0.5]],
    ["Total Trees/ha by Terrain Position", POSITIONS, ...DENSITIES],
    ["Total trees/ha by Terrain Position Due to Aspect", POSITIONS, ...DENSITIES],
  ],
  [
    ["", ["Species"], ["AT"], ["AC"]],
    ["Percentage Stand Density Decrease By:", EFFECTS, [0, 0, 0, 0.7, 0, 0], [0, 0, 0, 0.7, 0, 0]],
    ["Additional Trees By:", EFFECTS.slice(2), [0, 0, 0.7, 0], [0, 0, 0.7, 0]],
    ["Age", ["Min", "Max"], [6, 10], [6, 10]],
    ["Best Yrs to BH", [""], [4], [4]],
    ["Height affected by overtopping cohorts?", ["(1=Yes, 0=No)"], ...range(10).map(() => [0])],
  ],
];

const patches = (set, mean, sd) => [
  `3˚ Horizontal Structure - ${set} (small, no matrix)`,
  [25, "Number of nodes per ha"],
  [mean, "Mean Radius (m)"],
  [sd, "Radius Std Dev* (m)"],
];
const LEFT = [
  ["Stand Creation Parameters", [200, 'Maximum "X" Distance (m)'], [200, 'Maximum "Y" Distance (m)']],
  [
    "Terrain Position (Ecosystems, Terrain)",
    [10, "Mean number of nodes per 10 ha"],
    [0.8, "Percent area in Upland (1, 2 & 3) versus Lowland (4, 5 & 6)"],
    ...[0.2, 0.5, 0.3, 0.5, 0.1, 0.4].map((share, i) => [
      share,
      `Percent radius of ${i < 3 ? "Upland" : "Lowland"} in ${["Core", "Mid", "Edge", "Edge", "Mid", "Core"][i]} Type (Position ${i + 1})`,
    ]),
  ],
  [
    "Affected Aspect",
    [135, "Min Compass Bearing Limits for Aspect Effect"],
    [225, "Max Compass Bearing Limits for Aspect Effect"],
  ],
  [
    "1˚ Horizontal Structure (large; with matrix)",
    [2, "Number of Nodes per 10 ha"],
    [0.95, "Percent area in Cluster versus Matrix"],
    [4.75, "Mean Cluster Area"],
  ],
  [
    "2º Horizontal Structure (large, no matrix)",
    [1, "Number of nodes per 10 ha"],
    [0.03, "Percent area in Clusters"],
    [0.3, "Mean Cluster Area"],
  ],
  ["", [0, "Use existing Nodes (1 = Yes, 0 = No)"]],
];

/**
 * Rows of cells by sheet. `down` and `across` move every form. `gap` puts empty columns between groups and beside labels.
 * `wide` sets a form's two tables side by side. `survey` is the design, its number, the type and its number.
 */
export function version4Sheets({
  down = 0,
  across = 0,
  gap = 0,
  wide = false,
  labelled = true,
  survey = ["Systematic", 25, "Mixedwood Well Spaced", 1.6],
} = {}) {
  const sheets = {};
  const pen =
    (name, [top, left] = [down, across]) =>
    (row, column, cells) =>
      cells.forEach((value, i) => (((sheets[name] ??= [])[top + row] ??= [])[left + column + i] = value));

  const stand = pen("Stand Creation Parameters");
  for (const [column, sections] of [
    [1, LEFT],
    [10, [patches("A", 8, 2.5), patches("B", 8, 2.5), patches("C", 10, 3)]],
  ]) {
    let row = 0;
    for (const [heading, ...lines] of sections) {
      stand(row, column, [heading]);
      lines.forEach(([value, label], i) => stand(row + 2 + i, column, [value, ...Array(gap).fill(""), label]));
      row += lines.length + 3;
    }
  }
  stand(2, 7, [4, "ha"]);
  stand(22, 11, ["Cluster Occurrence* by Terrain Position"]);
  stand(23, 11, POSITIONS);
  [six(0), six(0), six(1), six(1), [1, 1, 1, 0, 0, 0]].forEach((cells, i) =>
    stand(24 + i, 10, [["1˚", "2˚", "3˚ - A", "3˚ - B", "3˚ - C"][i], ...cells]),
  );

  stand(0, 23, ["Height Adjustment Parameters"]);
  stand(0, 36, ["Diameter Prediction Parameters"]);
  stand(2, 27, ["Cohort", "Model Code", ...range(5).map((i) => `b${i + 1}`)]);
  stand(2, 36, ["Cohort", "Model Code", ...range(9).map((i) => `b${i + 1}`)]);
  stand(2, 49, ["Cohort", "Include in Selected Cohort Calculations?"]);
  ["Weibull (3 param)", "Chapman-Richards", "Gen. Logistic", "Gompertz"].forEach((form, i) =>
    stand(4 + i, 23, [form, i + 1]),
  );
  stand(17, 23, ["Ht Adj Model Uses:", 3]);
  stand(18, 23, ["DBH Model Uses:", 3]);
  for (const i of range(10)) {
    stand(3 + i, 27, [
      101 + i,
      1,
      1,
      377.2,
      3.2278,
      0,
      0,
      "",
      "",
      101 + i,
      8,
      -1.503,
      1.4193,
      0,
      0,
      0,
      "",
      "",
      "",
      "",
      "",
      "",
      101 + i,
      0,
    ]);
    stand(13 + gap + i, 27, [
      201 + i,
      1,
      0,
      0,
      0,
      0,
      0,
      "",
      "",
      201 + i,
      ...(i < 9 ? [7, -0.4106, 0.2797, 0, 0, 0] : six("")),
      "",
      "",
      "",
      "",
      "",
      "",
      201 + i,
      1,
    ]);
  }

  for (const [name, first, blocks] of [
    ["Stand - Planted Trees", 101, PLANTED],
    ["Stand - Natural Trees", 201, NATURAL],
  ]) {
    const put = pen(name);
    if (first === 101)
      [
        [1200, "Total Number of Planted Trees per Hectare"],
        [0.2, "Spacing Tolerance (percent of mean inter-tree distance)"],
      ].forEach((cells, i) => put(1 + i, 1, cells));
    let column = 1;
    blocks.forEach((groups, block) => {
      const top = wide ? 5 : 5 + 17 * block;
      if (!wide) column = 1;
      if (column === 1) range(10).forEach((i) => put(top + 2 + i, 0, [first + i]));
      for (const [heading, headers, ...rows] of groups.slice(wide && block > 0 ? 1 : 0)) {
        [[heading], headers, ...rows].forEach((cells, i) => put(top + i, column, cells));
        column += headers.length + gap;
      }
    });
  }

  const [design, count, type, size] = survey;
  const labels = [
    "Survey Design",
    "Grid Angle",
    design === "Random" ? "Number of Plots" : "Grid Interval",
    "Plot Type",
    /Quadrat/.test(type) ? "Plot Area" : "MITD",
  ];
  const form = pen("Survey", labelled ? undefined : [0, 0]);
  [design, 0, count, type, size].forEach((value, i) => form(3 + 2 * i, 1, [labelled ? labels[i] : "", "", value]));
  ["Plot Type", "5-5-2-2", "Stocked Quadrats"].forEach((text, i) => form(i, 52, [text, i || ""]));
  [
    ["Growth Model", "MGM"],
    ["Survey Design", "Random"],
    ["Grid Angle", ""],
    ["Number of Plots", 12],
    ["Plot Area", 80],
  ].forEach(([label, value], i) => pen("Growth Modeling")(4 + 2 * i, 2, [label, "", value]));
  [
    ["Sample Design", "Grid"],
    ["Number of Plots", 6],
    ["No. Plots - x Direction", 3],
    ["No. Plots - y Direction", 2],
    ["Plot Radius (m)", 22],
  ].forEach((cells, i) => pen("Ripley Stats")(2 + i, 1, cells));
  return Object.fromEntries(
    Object.entries(sheets).map(([name, rows]) => [
      name,
      Array.from(rows, (row) => Array.from(row ?? [], (value) => value ?? "")),
    ]),
  );
}

/** Appendix 1's attributes, under the names that it gives them. */
export const VERSION_4_HEADERS = (
  "Tree #,X,Y,Species,Height,DBH,Crown Width,Total Age,BHage,SF All,SF Taller,SF Selected,Rel Ht,Terrain Position,1˚,2˚,3˚ A,3˚ B,3˚ C," +
  "Aspect,Nearest Cluster,X,Y,2nd Nearest Cluster,X,Y,Survey Pref,Comp Map Pixel,Cohort/Layer"
).split(",");

export async function workbookBytes(sheets) {
  const book = XlsxWorkbook.create();
  for (const [name, rows] of Object.entries(sheets)) {
    await book.addSheet(name, { title: "" });
    await book.write(
      rows.flatMap((cells, row) =>
        cells.length > 0 ? [{ area: area(name, row, 0, 1, cells.length), values: [cells] }] : [],
      ),
    );
  }
  return book.toBytes();
}
