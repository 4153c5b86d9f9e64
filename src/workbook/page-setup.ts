import { boxAddress, type Box } from "../cells/area";

/** How a sheet prints. A sheet with a print area of the user's is left as they set it up. */
export interface PageSetup {
  orientation: "Portrait" | "Landscape";
  pagesWide: number;
  /** 0 is as many as it takes. */
  pagesTall: number;
  area?: Box;
  /** The print area that we set last time. Any other is the user's. */
  replaces?: Box;
}

export const MARGIN_POINTS = 36;

/** Whether the print area that a sheet has is ours. `present` is null where it is not one rectangle. */
export function isOurPrintArea(present: Box | null, { replaces }: PageSetup): boolean {
  return !!present && !!replaces && boxAddress(present) === boxAddress(replaces);
}
