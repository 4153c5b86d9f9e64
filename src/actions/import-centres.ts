import { readCentres } from "../files/tables/centre-reader";
import type { UserFile } from "../files/tables/file-source";
import type { Override } from "../parameters/overrides";
import { ParameterReader } from "../parameters/reader";
import type { ParameterValues } from "../parameters/values";
import { counted } from "../wording";
import { settingCells } from "./set-up";
import { action } from "./support/action";
import { OpenWorkbook } from "./support/open-workbook";
import type { BookSession } from "./support/session";
import { projectedOverrides, systemIn } from "./support/stand-system";

export const IMPORT_CENTRES = "Import plot centres";

/** Says a file of centres, in metres or degrees, as the Listed design. */
export async function listedCentres(
  file: UserFile,
  values: ParameterValues,
): Promise<{ overrides: Override[]; plots: number; warnings: string[] }> {
  const { centres, statement, warnings } = await readCentres(file, systemIn(values));
  const overrides = [
    { name: "Survey_Design", value: "Listed", source: file.name },
    { name: "Survey_Centres", value: centres, source: file.name },
    ...projectedOverrides(statement, values),
  ];
  return { overrides, plots: centres.length, warnings };
}

export const importCentres = action(async (session: BookSession, file: UserFile): Promise<string[]> => {
  const workbook = await OpenWorkbook.open(session);
  const { overrides, plots, warnings } = await listedCentres(file, workbook.values);
  const write = settingCells(workbook, overrides);
  const listed = new ParameterReader(workbook.values).filledRows("Survey_Centres", Infinity).length;
  if (listed > 0)
    await session.ask({
      topic: "replace results",
      text: `Survey_Centres has ${counted(listed, "plot")} already.`,
      answers: ["Replace them"],
    });
  return [
    `The design is now Listed, with ${counted(plots, "plot")} in Survey_Centres.`,
    ...warnings,
    ...(await write()),
  ];
});
