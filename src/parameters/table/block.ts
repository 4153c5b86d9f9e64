import { about, cell, COORDINATE, FLAG, optional, whole, type Field } from "../definition";

export const OUTLINE = "Stand_Outline";
export const STRATA = "Stand_Strata";
export const WRITE_TREES = "Stand_WriteTrees";
export const BLOCK_NAME = "Block_Name";
const STRATA_COLUMNS = 25;

const NAME: Field = { kind: "text", of: "a name" };

export const BLOCK_PARAMETERS = [
  ...about("frame", [
    {
      name: OUTLINE,
      label: "Outline",
      unit: "m",
      help: "A row for each corner, in order round each ring. A ring inside another is a hole. When filled, it replaces the stand's rectangle.",
      rows: { kind: "list", room: 0 },
      columns: [
        { label: "Stratum", field: NAME },
        { label: "Ring", field: { kind: "any", of: "a number or name" } },
        { label: "X", field: COORDINATE },
        { label: "Y", field: COORDINATE },
      ],
      example: [],
    },
  ]),
  ...about("block", [
    {
      name: STRATA,
      label: "What differs in each stratum",
      help: "Parameters' names go along the first row, and strata's names down the first column. A blank keeps the block's value.",
      rows: { kind: "list", room: 21 },
      columns: Array.from({ length: STRATA_COLUMNS }, (_, i) => ({
        label: `Column ${i + 1}`,
        field: i === 0 ? NAME : { kind: "any", of: "a value" },
      })),
      example: [
        [
          "Stratum",
          "Planted_Density",
          "Stocking_Minimum",
          "Stocking_MinimumPreferred",
          "Natural_Density[201]",
          "Natural_DensityAspect[201]",
        ],
      ],
    },
    optional(
      "Stand_Epsg",
      "EPSG code of the coordinate system",
      whole(1024, 999_999),
      "Such as 26910 for UTM zone 10N, NAD83. Importing an outline sets it. Plots need it to get a longitude and latitude.",
    ),
    optional(
      "Stand_Projection",
      "Or its definition",
      { kind: "text", of: "WKT or a PROJ string" },
      "WKT or a PROJ string, for a system in metres that has no EPSG code here.",
    ),
    optional(BLOCK_NAME, "Block name", NAME, "It names the report, and starts each plot's name, as in B14-07."),
    cell(
      WRITE_TREES,
      "Write the TreeList",
      { ...FLAG, blank: 1 },
      1,
      "0 keeps only a new stand's parameters and seed, and each step grows the same trees again. A large stand is then quick, and its workbook small.",
    ),
  ]),
];
