import { explained } from "./refusals";

/** The ExcelApi requirement set that this folder needs. Page layout and filters set it; the rest is 1.8 or lower. */
export const EXCEL_API = "1.9";

export type Connection =
  { state: "excel"; onWeb: boolean } | { state: "browser" } | { state: "too-old"; message: string };

const PATIENCE_MS = 10_000;

/** Waits for Office.js, and says where the page is running. Office.js may never answer, so `onSlow` hears of a long wait. */
export async function connectToExcel(onSlow?: () => void): Promise<Connection> {
  // The script from Microsoft's CDN may have been blocked.
  if (typeof Office === "undefined") return { state: "browser" };
  const timer = setTimeout(() => onSlow?.(), PATIENCE_MS);
  const { host } = await Office.onReady();
  clearTimeout(timer);
  if (host !== Office.HostType.Excel) return { state: "browser" };
  if (!Office.context.requirements.isSetSupported("ExcelApi", EXCEL_API)) {
    const message = `This Excel is too old for the simulator, which needs ExcelApi ${EXCEL_API}. Use Excel 2021 or later, Microsoft 365, or Excel on the web.`;
    return { state: "too-old", message };
  }
  return { state: "excel", onWeb: isOnWeb() };
}

/** Outside Excel there may be no office.js, or one with no context. */
function isOn(platform: keyof typeof Office.PlatformType): boolean {
  return typeof Office !== "undefined" && Office.context?.platform === Office.PlatformType[platform];
}

export const isOnWeb = (): boolean => isOn("OfficeOnline");

/** Excel for Mac drops a download without an error, and Excel for iPad has the same web view. */
export const canDownload = (): boolean => !isOn("Mac") && !isOn("iOS");

function toBase64(bytes: Uint8Array): string {
  // A call takes only so many arguments.
  const stride = 0x8000;
  let binary = "";
  for (let at = 0; at < bytes.length; at += stride) binary += String.fromCharCode(...bytes.subarray(at, at + stride));
  return btoa(binary);
}

/** Opens an .xlsx file as a new workbook, in its own window. */
export async function openNewWorkbook(bytes: Uint8Array): Promise<void> {
  await explained(() => Excel.createWorkbook(toBase64(bytes)));
}

/** Opens a page in the user's browser. Desktop Excel has a call for that, and Excel on the web is in a browser already. */
export function openWindow(url: string): void {
  // Outside Excel, office.js may load and yet have no requirements.
  if (typeof Office !== "undefined" && Office.context?.requirements?.isSetSupported("OpenBrowserWindowApi", "1.1"))
    Office.context.ui.openBrowserWindow(url);
  else window.open(url, "_blank");
}

/** The background of Office's theme, as #RRGGBB. Unlike `isDarkTheme`, it is in every version that has themes. */
export function officeBackground(): string | undefined {
  try {
    return Office.context.officeTheme.bodyBackgroundColor;
  } catch {
    // There is no office.js, or its host has no theme to give.
    return undefined;
  }
}
