import type { Separators } from "../../parameters/typed-numbers";
import { explained } from "./refusals";

const SYSTEM = "cultureInfo/numberFormat";

/** The marks that Excel writes numbers with, or null before ExcelApi 1.11. Excel answers once any cell's edit has ended. */
export async function readSeparators(): Promise<Separators | null> {
  if (!Office.context.requirements.isSetSupported("ExcelApi", "1.11")) return null;
  const read = async (context: Excel.RequestContext): Promise<Separators> => {
    const application = context.application.load([
      "useSystemSeparators",
      "decimalSeparator",
      "thousandsSeparator",
      `${SYSTEM}/numberDecimalSeparator`,
      `${SYSTEM}/numberGroupSeparator`,
    ]);
    await context.sync();
    const { numberDecimalSeparator, numberGroupSeparator } = application.cultureInfo.numberFormat;
    return application.useSystemSeparators
      ? { decimal: numberDecimalSeparator, thousands: numberGroupSeparator }
      : { decimal: application.decimalSeparator, thousands: application.thousandsSeparator };
  };
  // It belongs to no press, so it waits unannounced and Cancel leaves it alone.
  const { decimal, thousands } = await explained(() => Excel.run({ delayForCellEdit: true }, read));
  // A system can be set to group nothing.
  return { decimal, thousands: thousands || " " };
}
