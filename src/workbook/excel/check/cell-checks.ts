import { grouped } from "../../../wording";
import { Refusal } from "../refusals";
import { escapeText, TEXT_FORMAT } from "../text";
import { compared, type Check, type Finding, type Scratch } from "./scratch";

const LONG_TABLE = 12_000;
const SLOWEST_TRIP_MS = 1000;

/** Writes a row as the add-in would, and expects it back. */
async function staysAsWritten(scratch: Scratch, cells: unknown[], format: string): Promise<Finding> {
  const range = await scratch.on((sheet) => {
    const row = sheet.getRangeByIndexes(0, 0, 1, cells.length);
    row.numberFormat = [cells.map(() => format)];
    row.values = [cells.map((cell) => (typeof cell === "string" ? escapeText(cell) : cell))];
    return row.load("values");
  });
  return compared(range.values, [cells]);
}

export const CELL_CHECKS: Check[] = [
  {
    name: "Text cells keep text that looks like a date, number or formula",
    run: (scratch) => staysAsWritten(scratch, ["MAR1", "1-2", "007", "TRUE", "5-5-2-2", "=1+1", "-Sw"], TEXT_FORMAT),
  },
  {
    name: "A leading apostrophe is kept",
    run: (scratch) => staysAsWritten(scratch, ["'Sw"], TEXT_FORMAT),
  },
  {
    name: "Ordinary words are not retyped",
    run: (scratch) => staysAsWritten(scratch, ["Sw", "May", "Plot 12", "Height 1.3 m", "Épinette"], "General"),
  },
  {
    name: "Numbers keep their digits",
    run: (scratch) => staysAsWritten(scratch, [5_432_109.876, -0.001, 4_294_967_295, 1e-7, 0, true], "General"),
  },
  {
    name: "One number format fills a column",
    async run(scratch) {
      await scratch.on((sheet) => (sheet.getRange("A1:A3").numberFormat = [["0.000"]]));
      return compared((await scratch.read("A1:A3", "numberFormat")).flat(), ["0.000", "0.000", "0.000"]);
    },
  },
  {
    name: "Blanks are written, skipped and read",
    async run(scratch) {
      await scratch.enter("A1:C1", [[1, 2, 3]]);
      await scratch.enter("A1:C1", [[null, 0, ""]]);
      const used = await scratch.on((sheet) => sheet.getUsedRangeOrNullObject(true).load("columnCount"));
      return compared([...(await scratch.read("A1:C1")), used.columnCount], [[1, 0, ""], 2]);
    },
  },
  {
    name: "An error is told from text",
    async run(scratch) {
      await scratch.enter("A1:B1", [["=1/0", "'#DIV/0!"]], "formulas");
      return compared(await scratch.read("A1:B1", "valueTypes"), [["Error", "String"]]);
    },
  },
  {
    name: "TEXTJOIN keeps blanks apart from zeros",
    async run(scratch) {
      await scratch.enter("A1:D1", [[7, "", 0, '=TEXTJOIN("¦",FALSE,A1:C1)']], "formulas");
      return compared(await scratch.read("D1"), [["7¦¦0"]]);
    },
  },
  {
    name: "A name is found in any case, and can be moved",
    async run(scratch) {
      const { name } = scratch;
      await scratch.on((_, { names }) => names.add(name, `='${name}'!$A$1`));
      await scratch.on((_, { names }) => (names.getItem(name).formula = `='${name}'!$B$2:$C$3`));
      const item = await scratch.on((_, { names }) => names.getItem(name.toUpperCase()).load("type,formula"));
      return compared([item.type, String(item.formula).replaceAll("'", "")], ["Range", `=${name}!$B$2:$C$3`]);
    },
  },
  {
    name: "A name whose cells are gone points at #REF!",
    async run(scratch) {
      const item = await scratch.on((sheet, { names }) => {
        names.add(scratch.name, `='${scratch.name}'!$A$1`);
        sheet.delete();
        return names.getItem(scratch.name).load("formula");
      });
      const formula = String(item.formula);
      return compared(formula.includes("#REF!") ? "#REF!" : formula, "#REF!");
    },
  },
  {
    name: "A drop-down list is set, and replaced by limits",
    async run(scratch) {
      const types: string[] = [];
      const rules: Excel.DataValidationRule[] = [
        { list: { inCellDropDown: true, source: "Stocked Quadrats,5-5-2-2" } },
        { decimal: { formula1: 0.5, formula2: 10, operator: "Between" } },
      ];
      for (const rule of rules) {
        const { type } = await scratch.on((sheet) => {
          const { dataValidation } = sheet.getRange("A1");
          dataValidation.clear();
          dataValidation.rule = rule;
          return dataValidation.load("type");
        });
        types.push(type);
      }
      return compared(types, ["List", "Decimal"]);
    },
  },
  {
    name: "A protected sheet says so, and refuses a change",
    async run(scratch) {
      await scratch.on((sheet) => sheet.protection.protect());
      const protection = await scratch.on((sheet) => sheet.protection.load("protected"));
      await scratch.enter("A1", [[1]]).catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
      });
      return compared([protection.protected, await scratch.read("A1")], [true, [[""]]]);
    },
  },
  {
    name: "A filter is noticed and cleared",
    async run(scratch) {
      await scratch.enter("A1:A3", [["Species"], ["Sw"], ["Aw"]]);
      const isFiltered = async (): Promise<boolean> =>
        (await scratch.on((sheet) => sheet.autoFilter.load("isDataFiltered"))).isDataFiltered;
      await scratch.on((sheet) =>
        sheet.autoFilter.apply(sheet.getRange("A1:A3"), 0, { filterOn: "Values", values: ["Aw"] }),
      );
      const before = await isFiltered();
      await scratch.on((sheet) => sheet.autoFilter.clearCriteria());
      const after = await isFiltered();
      await scratch.enter("A2:A3", [["Pl"], ["Fd"]]);
      return compared([before, after, ...(await scratch.read("A2:A3")).flat()], [true, false, "Pl", "Fd"]);
    },
  },
  {
    name: "A scatter chart takes our series in place of its own",
    async run(scratch) {
      const guessed = await addChart(scratch);
      const series = await scratch.on((sheet) => {
        const all = sheet.charts.getItem(scratch.name).series;
        const ours = all.add("Sw");
        ours.setValues(sheet.getRange("B1:B3"));
        ours.setXAxisValues(sheet.getRange("A1:A3"));
        for (let index = guessed - 1; index >= 0; index--) all.getItemAt(index).delete();
        return all.load("count");
      });
      return compared(series.count, 1);
    },
  },
  {
    name: "A chart's markers and axes can be styled",
    async run(scratch) {
      await addChart(scratch);
      await scratch.on((sheet) => {
        const chart = sheet.charts.getItem(scratch.name);
        const series = chart.series.getItemAt(0);
        series.markerStyle = "Circle";
        series.markerSize = 4;
        series.markerBackgroundColor = "#107C41";
        chart.axes.categoryAxis.maximum = 10;
        chart.axes.valueAxis.maximum = 10;
      });
      return { passed: true, detail: "Excel refused nothing." };
    },
  },
  {
    name: "A long table goes in and out in one request",
    async run(scratch) {
      const rows = Array.from({ length: LONG_TABLE }, (_, i) => [i, 500_000 + i / 8, 6_000_000 - i / 8, "Sw", i / 64]);
      const [address, start] = [`A1:E${LONG_TABLE}`, performance.now()];
      await scratch.enter(address, rows);
      // Excel may answer an oversized read with null.
      const read = (await scratch.read(address)) as unknown[][] | null;
      const wrong = rows.findIndex((cells, i) => !compared(read?.[i], cells).passed);
      if (wrong >= 0) return compared(read?.[wrong] ?? null, rows[wrong]);
      return {
        passed: true,
        detail: `${grouped(LONG_TABLE)} rows in ${grouped(Math.round(performance.now() - start))} ms.`,
      };
    },
  },
  {
    name: "A small request takes under a second",
    async run(scratch) {
      const times: number[] = [];
      while (times.length < 5) {
        const start = performance.now();
        await scratch.read("A1");
        times.push(Math.round(performance.now() - start));
      }
      const median = times.sort((a, b) => a - b)[2];
      return { passed: median < SLOWEST_TRIP_MS, detail: `${grouped(median)} ms, the median of 5.` };
    },
  },
];

/** Gives the number of series that Excel guessed. */
async function addChart(scratch: Scratch): Promise<number> {
  const series = await scratch.on((sheet) => {
    sheet.getRange("A1:B3").values = [1, 2, 3].map((x) => [x, x * x]);
    const chart = sheet.charts.add("XYScatter", sheet.getRange("B1:B3"), "Columns");
    chart.name = scratch.name;
    return chart.series.load("count");
  });
  return series.count;
}
