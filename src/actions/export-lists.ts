import { radiusOfArea } from "../engine/geometry/circle";
import type { ModelTable } from "../engine/growth-models/format";
import { columnsFor, MODEL_FORMATS } from "../engine/growth-models/formats";
import { modelCentres, type ExportOrder, type ExportSummary } from "../engine/growth-models/sample";
import { describeExport, exportPage } from "../figures/export";
import { checkFitsSheet, placedLists } from "../files/exports/render";
import { readExportSpec } from "../parameters/export-spec";
import { plotsAhead } from "../parameters/survey-spec";
import { LISTS_SHEET } from "../sheets/results/model-lists";
import { counted, grouped } from "../wording";
import type { TreeStep, Warned } from "./steps/step";
import { lists } from "./support/outputs";
import { runJob } from "./support/session";

export const EXPORT_LISTS = "Export tree lists";

export interface Exported extends Warned {
  summary: ExportSummary;
  /** The zip or the workbook, for the caller to deliver. */
  content?: Blob;
  /** For a sheet. */
  tables?: ModelTable[];
}

/** Makes growth-model lists from the trees. */
export const exportStep = (as: "zip" | "workbook" | "sheet"): TreeStep<Omit<ExportOrder, "stand">, Exported> => ({
  name: EXPORT_LISTS,
  result: "the tree lists",
  needs: ["trees"],
  read: (reader) => ({ spec: readExportSpec(reader), seed: reader.seed("Model_Seed") }),
  check(reader, { spec: { plots: layout, format }, seed }) {
    const plots = layout ? plotsAhead(reader, layout.design, (frame) => modelCentres(frame, layout, seed)) : 0;
    const most = MODEL_FORMATS.find(({ name }) => name === format)?.mostPlots ?? Infinity;
    if (plots > most)
      reader.fault(
        layout?.design.kind === "Grid" ? "Model_GridInterval" : "Model_Plots",
        `it gives ${counted(plots, "plot")}, and the limit for ${format} is ${grouped(most)}. Use fewer.`,
      );
  },
  columns: ({ spec }) => columnsFor(spec.format),
  async run({ session, current }, plan) {
    const order = { ...plan, stand: current.stand };
    if (as !== "sheet") {
      const packed = await runJob(session, "Making the files", "packExport", { ...order, as });
      return { ...packed, warnings: packed.summary.warnings };
    }
    const { tables, summary } = await placedLists(order);
    tables.forEach(checkFitsSheet);
    return { summary, tables, warnings: summary.warnings };
  },
  summarise: ({ summary }) => ({
    headline: describeExport(summary),
    plots: summary.plots.length > 0 ? { radius: radiusOfArea(summary.plotArea) } : undefined,
  }),
  page: { key: "Model", of: ({ summary }) => exportPage(summary) },
  outputs: ({ tables }) => (tables ? [lists("ModelLists", LISTS_SHEET, tables)] : []),
});
