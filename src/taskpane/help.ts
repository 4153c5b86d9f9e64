/** Opens a page of the manual, such as "plan" or "surveys#evaluation". */
export function openHelp(page: string): void {
  window.open(`help/${page.replace(/(#|$)/, ".html$1")}`);
}
