import { mean } from "../engine/estimate";
import { HECTARE } from "../engine/geometry/frame";
import type { ExportSummary } from "../engine/growth-models/sample";
import { counted, grouped, plain } from "../wording";
import { columnsOver, placeColumns, type ResultPage } from "./figure";

export function describeExport({ format, design, plots, plotArea, seed }: ExportSummary): string {
  if (plots.length === 0) return `${format}: ${design}.`;
  const perHa = (mean(plots.map(({ trees }) => trees)) * HECTARE) / plotArea;
  const empty = plots.filter(({ trees }) => trees === 0).length;
  return `${format}: ${counted(plots.length, "plot")} of ${plain(plotArea)} m² (${design}, seed ${seed}), with a mean of ${grouped(perHa)} trees/ha${empty > 0 ? ` and ${grouped(empty)} empty` : ""}.`;
}

export function exportPage(summary: ExportSummary): ResultPage {
  const { plots, plotArea } = summary;
  const columns = [
    ...placeColumns("Plot", plots),
    columnsOver(plots)("Trees/ha", "#,##0", ({ trees }) => (trees * HECTARE) / plotArea),
  ];
  return { notes: [describeExport(summary)], tables: [{ title: "Plots", name: "Plots_Model", columns }], figures: [] };
}
