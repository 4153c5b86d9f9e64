import { openWindow } from "../workbook/excel/host";

/** Opens the manual at a page of docs, such as "plan" or "surveys#evaluation". Call it from a click, or it may be blocked. */
export function openHelp(page: string): void {
  // The single file carries the manual inside it. Elsewhere it lies beside the page.
  const manual = document.getElementById("manual") ? "?manual" : "manual.html";
  openWindow(new URL(`${manual}#${page.replace("#", "/")}`, location.href).href);
}
