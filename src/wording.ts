/** Numbers and lists as they appear in messages. The locale is fixed so that every front end gives the same text. */

/** 43210.4 as "43,210". */
export function grouped(value: number): string {
  return Math.round(value)
    .toFixed(0)
    .replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A number without the noise of binary arithmetic, and with commas if it is large and whole. */
export function plain(value: number): string {
  return Number.isInteger(value) && Math.abs(value) >= 10_000 && Math.abs(value) < 1e21
    ? grouped(value)
    : String(Number(value.toPrecision(12)));
}

export function percent(share: number): string {
  return `${plain(Number((share * 100).toFixed(6)))}%`;
}

/** "1 tree", "2,400 trees". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** "A, B or C". */
export function listed(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  return items.length < 2
    ? items.join("")
    : `${items.slice(0, -1).join(", ")} ${conjunction} ${items[items.length - 1]}`;
}

/** A list that is cut short with "and 12 more" where it is long. */
export function some(items: readonly string[], most: number, conjunction: "and" | "or" = "and"): string {
  return listed(
    items.length > most ? [...items.slice(0, most), `${grouped(items.length - most)} more`] : items,
    conjunction,
  );
}

/** Text that ends in "…" where it would be longer than `most`. */
export function cut(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** A user's text in quotes, shortened if it would swamp the message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

/** Formats a figure with the few Excel number formats that results use, such as "0.0%" and "#,##0". */
export function shown(value: number | null, numberFormat: string): string {
  if (value === null || !Number.isFinite(value)) return "";
  if (numberFormat === "#,##0") return grouped(value);
  const decimals = /\.(0+)/.exec(numberFormat)?.[1].length ?? 0;
  const text = numberFormat.endsWith("%") ? `${(value * 100).toFixed(decimals)}%` : value.toFixed(decimals);
  return text.replace(/^-(?=[0.]*%?$)/, "");
}

/** A time to wait, no more exactly than it is known. */
export function roughly(seconds: number): string {
  if (seconds < 55) return `${Math.max(5, 5 * Math.round(seconds / 5))} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Breaks text between words into lines of at most `width` characters. A longer word has a line to itself. */
export function wrapped(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
}

/** A user's text stays text, and characters that XML forbids are shown as spaces. */
export function escapedXml(text: string): string {
  return text
    .replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");
}

/** Text with a capital to start it. */
export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
