/** Why a file cannot be read, and the cure. The workbook adds the file's name and makes it an InputError. */
export class Unreadable extends Error {}

export function damaged(detail: string): Unreadable {
  return new Unreadable(
    `the file is damaged (${detail}). Open it in Excel, let Excel repair it and save it again, or use a backup.`,
  );
}

export function tooLarge(detail: string): Unreadable {
  return new Unreadable(
    `the file is too large (${detail}). Delete the sheets that you do not need, or keep the trees in a CSV file.`,
  );
}

export function wrongFormat(detail: string): Unreadable {
  return new Unreadable(`${detail}. Open it in Excel and save it as .xlsx or .xlsm, without a password.`);
}
