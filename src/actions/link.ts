import { describeArea } from "../cells/area";
import { cellText } from "../cells/cell";
import { InputError, refuserAt } from "../faults";
import { rowCount } from "../parameters/definition";
import { parameter, PARAMETERS } from "../parameters/table";
import { overlaps } from "../sheets/forms/find-again";
import { STAND_FORM } from "../sheets/forms/stand-forms";
import { findLinks, SHARED_CELLS, VERSION_4_NAMES } from "../sheets/link/find-links";
import type { Link } from "../sheets/link/grid";
import { OwnSheets } from "../sheets/own-sheets";
import { counted, listed } from "../wording";
import type { Workbook } from "../workbook/workbook";
import { setUpWorkbook } from "./set-up";
import { action } from "./support/action";
import { OpenWorkbook } from "./support/open-workbook";
import { stage, type BookSession } from "./support/session";

export const LINK_WORKBOOK = "Link this workbook";

export interface LinkReport {
  links: string[];
  /** Parameters that version 4 has, but that were not found. They have new cells, with the example's values. */
  notFound: string[];
  notes: string[];
}

async function describeLinks(book: Workbook, links: Link[]): Promise<string[]> {
  const values = await book.read(links.map((link) => link.area));
  return links.map(({ name, area }, i) => {
    const first = values[i][0].map((value) => cellText(value) || "blank").join(", ");
    return `${name}: ${describeArea(area)} (${first}${area.rows > 1 ? ", ..." : ""})`;
  });
}

/** Cells that the user chose must have the parameter's shape, and belong to no other. */
function checkChoice({ name, area }: Link, taken: Link[]): void {
  const found = parameter(name);
  const [rows, columns] = [rowCount(found), found.columns.length];
  const refuse = refuserAt({ area, parameter: name });
  if (area.columns !== columns || (rows !== null && area.rows !== rows))
    refuse(
      `this is ${counted(area.rows, "row")} by ${counted(area.columns, "column")}. Select ${rows === 1 && columns === 1 ? "one cell" : `${rows === null ? "any rows" : counted(rows, "row")} by ${counted(columns, "column")}, without headers or cohort numbers`}.`,
    );
  const other = taken.find((link) => link.name !== name && overlaps(link.area, area));
  if (other) refuse(`these cells are ${other.name} already. Select others, or link ${other.name} elsewhere first.`);
}

const linksOf = ({ values }: OpenWorkbook): Link[] =>
  Object.entries(values).flatMap(([name, { area }]) => (area ? [{ name, area }] : []));

/** Gives names to a version 4 workbook's cells, and adds what it lacks on new sheets. `chosen` are links made by hand. */
export const linkWorkbook = action(async (session: BookSession, chosen: Link[] = []): Promise<LinkReport> => {
  const workbook = await OpenWorkbook.open(session, { allowBare: true });
  const { book, sheets } = workbook;
  const theirs = sheets.theirs();
  // A name that Set up put on one of our own forms gives way to the user's cell.
  const kept = linksOf(workbook).filter(
    ({ name, area }) => theirs.includes(area.sheet) && !chosen.some((link) => link.name === name),
  );
  for (const link of chosen) checkChoice(link, [...kept, ...chosen]);
  const isFree = (link: Link): boolean =>
    ![...kept, ...chosen].some(({ name, area }) => name === link.name || overlaps(area, link.area));
  const links = [
    ...(await findLinks(book, sheets, stage(session, "Looking for parameters"))).filter(isFree),
    ...chosen,
  ];
  if (links.length + kept.length === 0)
    throw new InputError(
      "No sheet here has the labels of version 4's forms. Press Set up workbook for new forms, or link each parameter by hand.",
    );

  const linked = new Set([...kept, ...links].map(({ name }) => name));
  const notFound = [
    ...VERSION_4_NAMES.filter((name) => !linked.has(name)),
    ...SHARED_CELLS.filter((pair) => !pair.some((name) => linked.has(name))).flat(),
  ];
  const lines = await describeLinks(book, links);
  if (links.length > 0) {
    await session.ask({
      topic: "link",
      text: `Found ${counted(links.length, "parameter")}. Check them below. Linking adds names and new sheets, and changes no value, formula or macro.`,
      details: [...(notFound.length > 0 ? [`Not found: ${notFound.join(", ")}`] : []), ...lines],
      answers: ["Link them"],
    });
    await book.defineNames(links);
  }
  await setUpWorkbook(session);
  const shared = SHARED_CELLS.flatMap((pair) => {
    const [own, other] = [
      pair.find((name) => links.some((link) => link.name === name)),
      pair.find((name) => !linked.has(name)),
    ];
    return own && other
      ? [`The cell that ${own} shared with ${other} is now ${own} alone. ${other} has a new cell.`]
      : [];
  });
  const missing = `${listed(notFound)} ${notFound.length === 1 ? "was" : "were"} not found. Whatever you do not link by hand has the example's value, on a new sheet.`;
  return { links: lines, notFound, notes: [...(notFound.length > 0 ? [missing] : []), ...shared] };
});

/** Points one name at cells that the user selected. */
export const linkByHand = action(async (session: BookSession, link: Link): Promise<string[]> => {
  const workbook = await OpenWorkbook.open(session, { allowBare: true });
  checkChoice(link, linksOf(workbook));
  const earlier = workbook.values[link.name].area;
  await workbook.book.defineNames([link]);
  const [line] = await describeLinks(workbook.book, [link]);
  return [line, ...(earlier && !overlaps(earlier, link.area) ? [`${describeArea(earlier)} is no longer used.`] : [])];
});

export async function isUnlinked(book: Workbook): Promise<boolean> {
  return (await book.readNames(PARAMETERS.map(({ name }) => name))).every(({ state }) => state === "missing");
}

/** Set up would give a version 4 workbook a second set of forms, and leave its own values unused. */
export async function askIfVersion4({ book, ask }: BookSession): Promise<void> {
  if (!(await OwnSheets.of(book)).theirs().includes(STAND_FORM.sheet) || !(await isUnlinked(book))) return;
  await ask({
    topic: "link",
    text: `This looks like Farnden's version 4 workbook. To use its own values, cancel and press ${LINK_WORKBOOK}, under Version 4 workbooks and lost names.`,
    answers: ["Add new forms anyway"],
  });
}
