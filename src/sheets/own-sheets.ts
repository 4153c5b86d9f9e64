import { area, type Area } from "../cells/area";
import { InputError } from "../faults";
import { HEAD_ROWS } from "../files/tables/source";
import { quoted } from "../wording";
import type { SheetInfo, Workbook } from "../workbook/workbook";
import { isUnfilled, RESERVED_SHEETS, WAITING_ROW } from "./reserved-sheets";
import { tabOf, UNMOVED_SHEETS } from "./tabs";

/** The text in A1 that marks a sheet as ours. */
export function sheetTitle(name: string): string {
  return `${name} · Silviculture Survey Simulator`;
}

/** Our sheet takes the second name when the user has a sheet with the first. */
const namesFor = (name: string): string[] => [name, `${name} (sim)`];

/** These count as absent while they wait for their first use, since the pane acts on their being there. */
const ABSENT_WHILE_WAITING = ["TreeList", "Previous Values"];

/** A sheet's title, and for those, the line under it too. */
const markOf = (sheet: string): Area => area(sheet, 0, 0, ABSENT_WHILE_WAITING.includes(sheet) ? WAITING_ROW + 1 : 1);

interface KnownSheet extends SheetInfo {
  title: unknown;
  isWaiting?: boolean;
}

/** What to read ahead. A sheet that is not there is passed over. */
export interface Wanted {
  names?: string[];
  /** Sheets whose title, status, note and headers are wanted. */
  tops?: string[];
  /** Sheets that are to be read as tables. A short one then costs no further request. */
  heads?: string[];
}

/** Reads in one go which sheets are ours, and all that is wanted. */
export async function readAhead(book: Workbook, ...wanted: Wanted[]): Promise<void> {
  const all = (kind: keyof Wanted): string[] => wanted.flatMap((each) => each[kind] ?? []);
  const among = (kind: keyof Wanted, sheet: string): boolean =>
    all(kind).some((name) => namesFor(name).some((it) => it.toLowerCase() === sheet.toLowerCase()));
  const areasOn = (sheet: string): Area[] => [
    among("tops", sheet) ? area(sheet, 0, 0, 4, 128) : markOf(sheet),
    ...(among("heads", sheet) ? [area(sheet, 0, 0, 3 * HEAD_ROWS, 40)] : []),
  ];
  await book.readAhead?.({ names: [...new Set(all("names"))], areas: (sheets) => sheets.flatMap(areasOn) });
}

/**
 * Tells our sheets from the user's. A sheet is ours while it has both our name for it and our title in A1,
 * so renaming or copying a result sheet is a safe way to keep it.
 */
export class OwnSheets {
  private constructor(
    private readonly book: Workbook,
    private sheets: KnownSheet[],
  ) {}

  static async of(book: Workbook): Promise<OwnSheets> {
    const sheets = await book.sheets();
    const marks = sheets.length > 0 ? await book.read(sheets.map(({ name }) => markOf(name))) : [];
    const known: KnownSheet[] = [];
    for (const [i, sheet] of sheets.entries()) {
      const [title, note] = marks[i].flat();
      const isAsLeft = title === sheetTitle(sheet.name) && note === RESERVED_SHEETS[sheet.name];
      const isWaiting = isAsLeft && ABSENT_WHILE_WAITING.includes(sheet.name) && (await isUnfilled(book, sheet.name));
      known.push({ ...sheet, title, isWaiting });
    }
    return new OwnSheets(book, known);
  }

  /** For when the user, or an action within this one, may have changed the sheets. */
  async lookAgain(): Promise<void> {
    await readAhead(this.book);
    this.sheets = (await OwnSheets.of(this.book)).sheets;
  }

  /** Whether the workbook's structure is protected. */
  get isLocked(): boolean {
    return this.sheets.some(({ isTabLocked }) => isTabLocked);
  }

  /** Any sheet of this name, ours or not, unless it is waiting for its first use. */
  named(name: string): KnownSheet | undefined {
    const sheet = this.anyNamed(name);
    return sheet?.isWaiting ? undefined : sheet;
  }

  private anyNamed(name: string): KnownSheet | undefined {
    return this.sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
  }

  /** Our sheet as its tab shows it, even while it waits. */
  tab(name: string): KnownSheet | undefined {
    return namesFor(name)
      .map((candidate) => this.anyNamed(candidate))
      .find((sheet) => sheet?.title === sheetTitle(name));
  }

  /** The user's own sheets. */
  theirs(): string[] {
    return this.sheets
      .filter(({ name, title }) => title !== sheetTitle(name.replace(/ \(sim\)$/, "")))
      .map(({ name }) => name);
  }

  /** What our sheet is called in this workbook, if it is there. */
  find(name: string): string | undefined {
    const sheet = this.tab(name);
    return sheet?.isWaiting ? undefined : sheet?.name;
  }

  /** What our sheet is called, or would be if it were added. */
  nameFor(name: string): string | undefined {
    return this.tab(name)?.name ?? namesFor(name).find((candidate) => !this.anyNamed(candidate));
  }

  /** Finds our sheet, to be written on, or adds it in its place among our tabs. */
  async ensure(name: string, options: { hidden?: boolean } = {}): Promise<string> {
    const found = this.tab(name);
    if (found) {
      found.isWaiting = false;
      return found.name;
    }
    const free = this.nameFor(name);
    if (!free) {
      const [first, second] = namesFor(name).map(quoted);
      throw new InputError(
        `The sheets ${first} and ${second} are both yours, so the simulator has nowhere to write. Rename one.`,
      );
    }
    await this.book.addSheet(free, { title: sheetTitle(name), ...options });
    this.sheets.push({
      name: free,
      isProtected: false,
      isHidden: !!options.hidden,
      isTabLocked: false,
      title: sheetTitle(name),
    });
    await this.place(free);
    return free;
  }

  /** Only for a sheet that Set up has just added. */
  async hide(sheet: string): Promise<void> {
    await this.setHidden(sheet, true);
  }

  /** Shows a hidden sheet of ours that was just written on. Where that cannot be done, it gives a warning. */
  async show(sheet: string): Promise<string | undefined> {
    if (!this.anyNamed(sheet)?.isHidden || this.theirs().includes(sheet)) return;
    if (this.isLocked)
      return `The sheet ${quoted(sheet)} was written, but stays hidden. To see it, turn off Review > Protect Workbook, and follow its link.`;
    await this.setHidden(sheet, false);
  }

  private async setHidden(sheet: string, isHidden: boolean): Promise<void> {
    Object.assign(this.anyNamed(sheet) ?? {}, { isHidden });
    await this.book.format(sheet, { isHidden });
  }

  /** Puts our tabs in order, ahead of the user's, which keep their own order. */
  async arrange(): Promise<void> {
    for (const { name, isProtected } of this.tabs()) if (!isProtected) await this.place(name);
  }

  /** Our sheets that have a place, in the order that they should have. */
  private tabs(): (SheetInfo & { rank: number; colour: string })[] {
    const theirs = this.theirs();
    const placed = this.sheets.flatMap((sheet) => {
      const tab = !theirs.includes(sheet.name) && tabOf(sheet.name);
      return tab ? [{ ...sheet, ...tab }] : [];
    });
    return placed.sort((a, b) => a.rank - b.rank);
  }

  /** Colours a sheet's tab, and moves it to follow the one before it, wherever the user has put that. */
  private async place(sheet: string): Promise<void> {
    const tabs = this.tabs();
    const at = tabs.findIndex(({ name }) => name === sheet);
    if (at < 0) return;
    const isMoved = (name: string): boolean => !!this.book.isFile || !UNMOVED_SHEETS.flatMap(namesFor).includes(name);
    const tabColour = tabs[at].colour;
    if (!isMoved(sheet)) return this.book.format(sheet, { tabColour });
    const earlier = tabs.slice(0, at).filter(({ name }) => isMoved(name));
    const indexOf = (wanted?: string): number => this.sheets.findIndex(({ name }) => name === wanted);
    const [moved] = this.sheets.splice(indexOf(sheet), 1);
    const position = indexOf(earlier.at(-1)?.name) + 1;
    this.sheets.splice(position, 0, moved);
    await this.book.format(sheet, { position, tabColour });
  }

  /** Stops before anything is written, where a protected sheet would stop it half way. */
  requireUnprotected(sheets: (string | undefined)[]): void {
    const locked = this.sheets.filter((sheet) => sheet.isProtected && sheets.includes(sheet.name));
    if (locked.length === 0) return;
    throw new InputError(
      locked.map(({ name }) => ({
        area: area(name, 0, 0),
        message: "this sheet is protected. Choose Review > Unprotect Sheet, then try again.",
      })),
    );
  }
}
