import { area } from "../cells/area";
import { radiusOfArea } from "../engine/geometry/circle";
import { columnsFor, MODEL_FORMATS } from "../engine/growth-models/formats";
import { exportLists, modelCentres, type ExportOrder, type ExportSummary } from "../engine/growth-models/sample";
import { describeExport, exportPage } from "../figures/export";
import { readExportSpec } from "../parameters/export-spec";
import { ParameterReader } from "../parameters/reader";
import { plotsAhead } from "../parameters/survey-spec";
import { counted, grouped } from "../wording";
import { LISTS_SHEET, listsWidth, writeLists } from "../sheets/results/model-lists";
import { checkFitsSheet } from "../files/exports/render";
import { checkRoom, findPagePlace, statusName } from "../sheets/results/result-page";
import { NOTE_ROW } from "../sheets/results/list-sheet";
import { CURRENT, setStatuses } from "../sheets/results/status";
import { onTreeList, type OnStand } from "./support/current-stand";
import { OpenWorkbook } from "./support/open-workbook";
import { locatingFaults } from "./support/locate-faults";
import { runJob, step, type BookSession } from "./support/session";
import { showResult } from "./support/show-result";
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

async function putOnSheet(
  workbook: OpenWorkbook,
  order: ExportOrder,
  digest: string,
): Promise<{ summary: ExportSummary }> {
  const { book, sheets, records, session } = workbook;
  const { tables, summary } = exportLists(order);
  tables.forEach(checkFitsSheet);
  const [found, owned, wanted] = [sheets.find(LISTS_SHEET), records.tableWidths?.ModelLists ?? 0, listsWidth(tables)];
  await workbook.prepareToWrite([found], digest);
  if (found) await checkRoom(book, area(found, NOTE_ROW, 0), Math.max(1, owned), wanted);
  const progress = step(session, "Writing the lists");
  records.tableWidths = { ...records.tableWidths, ModelLists: Math.max(owned, wanted) };
  await workbook.saveRecords();
  const status = await writeLists(book, await sheets.ensure(LISTS_SHEET), tables, owned, progress);
  records.tableWidths.ModelLists = wanted;
  records.results[statusName("ModelLists")] = digest;
  await workbook.saveRecords();
  await setStatuses(book, [{ cell: status, text: CURRENT }]);
  return { summary };
}

/** Makes growth-model lists from the TreeList. `content` is the zip or the workbook, for the caller to deliver. */
export async function exportTreeLists(
  session: BookSession,
  as: "zip" | "workbook" | "sheet",
): Promise<OnStand<{ summary: ExportSummary; content?: Blob }>> {
  const { workbook, current, plan, parameters } = await onTreeList(session, readExportPlan, undefined, ({ spec }) =>
    columnsFor(spec.format),
  );
  await findPagePlace(workbook.book, "Model");
  const order = { ...plan, stand: current.stand };
  const work =
    as === "sheet"
      ? putOnSheet(workbook, order, current.digest)
      : runJob(session, "Making the files", "packExport", { ...order, as });
  const result = await locatingFaults(work, workbook.values, current.locateTree);
  const { summary } = result;
  notePlots(workbook, "Model", summary.plots.length > 0 ? radiusOfArea(summary.plotArea) : null);
  const log = { action: EXPORT_LISTS, plotSeed: plan.seed, result: describeExport(summary), parameters };
  return {
    current,
    result,
    warnings: await showResult(workbook, current, {
      key: "Model",
      page: exportPage(summary),
      warnings: summary.warnings,
      log,
    }),
  };
}
