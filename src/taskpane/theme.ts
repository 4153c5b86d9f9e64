import { channels } from "../figures/colours";
import { isOnWeb, officeBackground } from "../workbook/excel/host";

/** Office.js gives the theme that it last read for 5 s. */
const AFTER_CACHE_MS = 5100;

const isDark = (colour: string): boolean => channels(colour).reduce((sum, value) => sum + value) < 3 * 128;

function wantsDark(system: MediaQueryList): boolean {
  const office = officeBackground();
  if (office) return isDark(office);
  // Excel on the web may give no theme. It starts out light, whatever the system's is.
  return system.matches && !isOnWeb();
}

/** Follows Office's theme, or else the system's. Excel has no event for a change, so regaining focus stands for one. */
export function followTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let secondLook: ReturnType<typeof setTimeout> | undefined;
  const apply = (): void => {
    document.documentElement.dataset.theme = wantsDark(system) ? "dark" : "light";
  };
  const onPossibleChange = (): void => {
    apply();
    clearTimeout(secondLook);
    secondLook = setTimeout(apply, AFTER_CACHE_MS);
  };
  apply();
  system.addEventListener("change", onPossibleChange);
  addEventListener("focus", onPossibleChange);
}
