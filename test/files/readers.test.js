import fc from "fast-check";
import { InputError } from "../../src/faults";
import { hasRunId, readBatchTable } from "../../src/files/tables/batch-reader";
import { readCentres } from "../../src/files/tables/centre-reader";
import { csvLine } from "../../src/files/tables/csv";
import { fileSource } from "../../src/files/tables/file-source";
import { fileOf, readTreeFile } from "../support/files";
import { failure } from "../support/sessions";
import { treesOf } from "../support/stands";
import { workbookBytes } from "../support/version-4";

const CLEAN = "X,Y,Species,Height\n512345.25,-10.5,SW,1.35\n512350,4,Épn,\n512360.125,0,AT,12\n";
const TREES = [
  { x: 512345.25, y: -10.5, species: "SW", height: 1.35 },
  { x: 512350, y: 4, species: "Épn", height: NaN },
  { x: 512360.125, y: 0, species: "AT", height: 12 },
];
const CELLS = CLEAN.trim()
  .split("\n")
  .map((line) => line.split(","));
async function read(content) {
  const {
    count,
    speciesCodes,
    trees: { x, y, species, height },
  } = await readTreeFile(fileOf(content));
  return treesOf({ count, speciesCodes, trees: { x, y, species, height } });
}
const lines = (rows, separator = ",") => rows.map((cells) => cells.join(separator)).join("\n");
const headed = (header) => CLEAN.replace(/.*/, header);

test.each([
  ["clean", CLEAN],
  ["in another column order", lines(CELLS.map((cells) => [...cells].reverse()))],
  ["in other letter case, with stray spaces", headed("x,Y,SPECIES,height").replaceAll(",", " , ")],
  ["with usual names", headed("Easting,Northing,Spp,Ht")],
  ["with units", headed("x (m),y [m],Species,Height (cm)").replace("1.35", "135").replace(",12\n", ",1200\n")],
  [
    "with extra columns",
    lines(CELLS.map((cells, row) => [row ? "a" : "Crew", ...cells, row ? '"lean, forked"' : "Notes"])),
  ],
  [
    "with R's row numbers",
    lines(CELLS.map((cells, row) => (row ? [row, ...cells] : ["X", "Easting", "Northing", "Spp", "Tree Ht in m"]))),
  ],
  ["with tags for tree numbers", lines(CELLS.map((cells, row) => [row ? `T-${row}` : "Tree No", ...cells]))],
  ["under a block that names coordinates", `Corner,Easting,Northing\nSW,512000,0\n\n${CLEAN}`],
  ["in UTF-8 with a mark", `\uFEFF${CLEAN}`],
  ["in UTF-16", Buffer.from(`\uFEFF${CLEAN}`, "utf16le")],
  ["in big-endian UTF-16 with no mark", Buffer.from(CLEAN, "utf16le").swap16()],
  ["in Windows-1252", Buffer.from(CLEAN, "latin1")],
  ["with tabs", lines(CELLS, "\t")],
  ["with semicolons and decimal commas", lines(CELLS, ";").replaceAll(".", ",")],
  ["with spaces", lines(CELLS, "   ").replace("Épn   ", "Épn   NA").replaceAll("\n", " \n  ")],
  [
    "with R's row names",
    lines(
      CELLS.map((cells, row) => (row ? [`"${7 * row}"`, ...cells.map((cell) => cell || "NA")] : cells)),
      " ",
    ),
  ],
  ["with a row of units", CLEAN.replace("\n", "\nm,m,,cm\n").replace("1.35", "135").replace(",12\n", ",1200\n")],
  ["with both decimal marks", CLEAN.replace("1.35", '"1,35"')],
  ["with -999 for a missing height", CLEAN.replace("Épn,", "Épn,-999")],
  ["with a total and a note", `${CLEAN}Total,,,13.35\nMapped in June 2019\n`],
  ...[
    "PX,PY,Mnemonic,Ht",
    "x,y,Espèce,Hauteur",
    "Rechtswert,Hochwert,Baumart,Höhe",
    "Este,Norte,Especie,Altura",
    "x,y,Puulaji,Pituus",
    "X-koordinat,Y-koordinat,Trädslag,Höjd",
    "adjEasting,adjNorthing,taxonID,height",
    "Xfield,Yfield,Spp,TH",
  ].map((header) => [`headed ${header}`, headed(header)]),
  ["with CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["with CR", CLEAN.replaceAll("\n", "\r")],
  ["with title rows and empty rows", `Block 7, 2019\n\n${CLEAN.replaceAll("\n", "\n,,,\n\n")}`],
  ["with NA", CLEAN.replace("Épn,", "Épn,NA")],
  ["with every value quoted", lines(CELLS.map((cells) => cells.map((cell) => `"${cell}"`)))],
])("a file %s gives the same trees", async (_, content) => expect(await read(content)).toEqual(TREES));

test("a workbook with notes on another sheet, and numbers stored as text, gives the same trees", async () => {
  expect(await read(await workbookBytes({ Notes: [["Mapped in June"]], Stems: [["Block 7"], [], ...CELLS] }))).toEqual(
    TREES,
  );
});

test.each([
  ["Longitude,Latitude,Species\n53.9,-122.7,SW", /line 2.*cannot be a latitude.*swapped/],
  ["X,Y\n53.9001,-122.7001\n53.9002,-122.7004\n53.9005,-122.7002", /--column Longitude=Y --column Latitude=X/],
  ["X,Y\n0.01,0.02\n0.05,0.03\n0.09,0.08", /too close together.*--unit X=km/],
  ["Lon,Lat\n-122.7001,53.9001\n-112.7004,53.9002\n-122.7002,53.9005", /line 3.*far from the other rows/],
  ["X,Y,Species\n1,2,SW\n\n3,,SW", /line 4: 1 row has no position/],
  ["X,Y,Height\n1,2,tall", /line 2: Height is "tall"/],
  ["X,Y,Height\n1,2,240", /line 2.*--unit Height=cm/],
  ['X,Y\n"1,234",2', /line 2.*which mark is the decimal/],
  ["X,Y,Species\n1,5,2,5,SW", /line 2.*5 values under 3 headers/],
  ['X,Y,Note\n1,1,forked\n2,2,"\n3,3,\n4,4,"\n', /line 3.*quotation mark/],
  ["X,Y\n0,0\n-122.7001,53.9001\n-122.7004,53.9002\n-122.7002,53.9005", /line 2.*no fix/],
  ["X,Y,Ht,Hgt\n1,2,3,4", /both "Ht" and "Hgt"/],
])("%j is refused with its line and cause", async (content, message) =>
  expect((await failure(read(content))).message).toMatch(message),
);

test.each(["=1+1", "@A1", "MAR1", "<b>x</b>", "'a", "-", '+a"b,c;d'])(
  "the species %s comes back from our CSV, where it cannot run",
  async (code) => {
    const line = csvLine([1, 2, code]);
    expect(line).not.toMatch(/,"?[=+\-@]/);
    expect((await readTreeFile(fileOf(`X,Y,Species\n${line}`))).speciesCodes).toEqual([code]);
  },
);

test.each([
  ["X,Y,Height 2019\n1,2,3", /"Height 2019" was passed over/],
  ["X,Y,Ht\n1,2,140", /tallest tree is 140 m/],
])("%j is read with a warning", async (content, warning) =>
  expect((await readTreeFile(fileOf(content))).warnings()).toEqual([expect.stringMatching(warning)]),
);

describe("every reader gives a result or a named error", () => {
  const READERS = [
    (file) => readTreeFile(file),
    readCentres,
    async (file) => readBatchTable(await fileSource(file, hasRunId)),
  ];
  const holdsFor = (bytes, numRuns) =>
    fc.assert(
      fc.asyncProperty(bytes, async (content) => {
        for (const reader of READERS) {
          const result = await reader(fileOf(content)).catch((error) => error);
          if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
          if (result instanceof InputError) expect(result.message).toContain("trees.csv");
          else if (result.trees) expect([...result.trees.x, ...result.trees.y].every(Number.isFinite)).toBe(true);
          else expect((result.centres ?? result).length).toBeGreaterThan(0);
        }
      }),
      { seed: 1, numRuns },
    );
  const damaged = (original) =>
    fc
      .tuple(
        fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { maxLength: 4 }),
        fc.nat(3 * original.length),
      )
      .map(([changes, length]) => {
        const bytes = Buffer.from(original);
        for (const [at, byte] of changes) bytes[at] = byte;
        return bytes.subarray(0, length);
      });

  test("for any bytes", () => holdsFor(fc.uint8Array({ maxLength: 200 }), 300));

  test("for tables of awkward words", () => {
    const word = fc.constantFrom(
      ...'X|Y|Run ID|Replicates|Survey_MITD|Terrain_Summits|Species|Height (cm)|1|-2,5|1e999|1.2.3|NA||"|[|[[1,2]]|__proto__|5%|\uFEFF'.split(
        "|",
      ),
    );
    const table = fc.tuple(
      fc.constantFrom("X,Y", "X,Y,Species,Ht", "Run ID,Replicates,Survey_MITD,Terrain_Summits", ""),
      fc.array(fc.array(word, { maxLength: 4 })),
      fc.constantFrom(",", ";", "\t"),
    );
    return holdsFor(
      table.map(([header, rows, separator]) => lines([header.split(","), ...rows], separator)),
      600,
    );
  });

  test("for a damaged text file", () => holdsFor(damaged(Buffer.from(CLEAN)), 300));

  test("for a damaged workbook", async () => holdsFor(damaged(await workbookBytes({ Stems: CELLS })), 200));
});
