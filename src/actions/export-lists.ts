import { radiusOfArea } from "../engine/geometry/circle";
import { columnsFor, MODEL_FORMATS } from "../engine/growth-models/formats";
import { modelCentres, type ExportOrder, type ExportSummary } from "../engine/growth-models/sample";
import { describeExport, exportPage } from "../figures/export";
import { readExportSpec } from "../parameters/export-spec";
import { ParameterReader } from "../parameters/reader";
import { plotsAhead } from "../parameters/survey-spec";
import { counted, grouped } from "../wording";
import { LISTS_SHEET } from "../sheets/results/model-lists";
import { checkFitsSheet, placedLists } from "../files/exports/render";
import { findPagePlace } from "../sheets/results/result-page";
import { action } from "./support/action";
import { onTreeList, type OnStand } from "./support/current-stand";
import { locatingFaults } from "./support/locate-faults";
import { runJob, type BookSession } from "./support/session";
import { lists, page, writeResult, type Output } from "./support/write-result";
import { notePlots } from "./support/stored-plots";

export const EXPORT_LISTS = "Export tree lists";

export function readExportPlan(reader: ParameterReader): Omit<ExportOrder, "stand"> {
  const spec = readExportSpec(reader);
  const [seed, { plots: layout }] = [reader.seed("Model_Seed"), spec];
  const plots = layout ? plotsAhead(reader, layout.design, (frame) => modelCentres(frame, layout, seed)) : 0;
  const most = MODEL_FORMATS.find(({ name }) => name === spec.format)?.mostPlots ?? Infinity;
  if (plots > most)
    reader.fault(
      layout?.design.kind === "Grid" ? "Model_GridInterval" : "Model_Plots",
      `it gives ${counted(plots, "plot")}, and the limit for ${spec.format} is ${grouped(most)}. Use fewer.`,
    );
  return { spec, seed };
}

async function forSheet(order: ExportOrder): Promise<{ summary: ExportSummary; output: Output }> {
  const { tables, summary } = await placedLists(order);
  tables.forEach(checkFitsSheet);
  return { summary, output: lists("ModelLists", LISTS_SHEET, tables) };
}

/** Makes growth-model lists from the TreeList. `content` is the zip or the workbook, for the caller to deliver. */
export const exportTreeLists = action(
  async (
    session: BookSession,
    as: "zip" | "workbook" | "sheet",
  ): Promise<OnStand<{ summary: ExportSummary; content?: Blob }>> => {
    const { workbook, current, plan, parameters } = await onTreeList(session, readExportPlan, undefined, ({ spec }) =>
      columnsFor(spec.format),
    );
    await findPagePlace(workbook.book, "Model");
    const order = { ...plan, stand: current.stand };
    const work: Promise<{ summary: ExportSummary; content?: Blob; output?: Output }> =
      as === "sheet" ? forSheet(order) : runJob(session, "Making the files", "packExport", { ...order, as });
    const { output, ...result } = await locatingFaults(work, workbook.values, current.locateTree);
    const { summary } = result;
    notePlots(workbook, "Model", summary.plots.length > 0 ? radiusOfArea(summary.plotArea) : null);
    const log = { action: EXPORT_LISTS, plotSeed: plan.seed, result: describeExport(summary), parameters };
    const outputs = [...(output ? [output] : []), page("Model", exportPage(summary), summary.warnings)];
    const refused = await writeResult(workbook, current, log, ...outputs);
    return { current, result, warnings: [...summary.warnings, ...refused] };
  },
);
