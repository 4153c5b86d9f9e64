import { channels } from "../figures/colours";
import { officeBackground } from "../workbook/excel/host";

const isDark = (colour: string): boolean => channels(colour).reduce((sum, value) => sum + value) < 3 * 128;

/** Follows Office's theme, or else the system's. Excel has no event for a change, so regaining focus stands for one. */
export function followTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const apply = (): void => {
    const office = officeBackground();
    document.documentElement.dataset.theme = (office ? isDark(office) : system.matches) ? "dark" : "light";
  };
  apply();
  system.addEventListener("change", apply);
  addEventListener("focus", apply);
}
