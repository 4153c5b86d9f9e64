import type { TextTable } from "../figures/tables";

let progressLine = "";

function clearProgress(): void {
  if (progressLine) process.stderr.write("\r\x1b[K");
  progressLine = "";
}

/** Shown only on a terminal, so that logs and pipes stay clean. */
export function showProgress(step: string, done: number): void {
  const line = `${step}... ${done > 0 ? `${Math.floor(done * 100)}%` : ""}`;
  if (!process.stderr.isTTY || line === progressLine) return;
  progressLine = line;
  process.stderr.write(`\r\x1b[K${line}`);
}

/** A user's text must not be able to move the cursor or recolour the terminal. */
const harmless = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, " ");

export function print(...lines: string[]): void {
  clearProgress();
  process.stdout.write(`${harmless(lines.join("\n"))}\n`);
}

const warned = new Set<string>();

/** Its `warnings` are all those that the command has given. */
export function printJson(data: object): void {
  clearProgress();
  process.stdout.write(`${JSON.stringify({ ...data, warnings: [...warned] })}\n`);
}

export function printError(text: string): void {
  clearProgress();
  process.stderr.write(`${harmless(text)}\n`);
}

export function warn(warnings: string[]): void {
  for (const warning of warnings) if (warned.size < warned.add(warning).size) printError(`Warning: ${warning}`);
}

export function tableLines({ headers, rows, labels }: TextTable): string[] {
  const widths = headers.map((header, column) =>
    rows.reduce((width, row) => Math.max(width, row[column].length), header.length),
  );
  const line = (cells: string[]): string =>
    `  ${cells.map((text, i) => (i < labels ? text.padEnd(widths[i]) : text.padStart(widths[i]))).join("   ")}`.trimEnd();
  return [headers, widths.map((width) => "-".repeat(width)), ...rows].map(line);
}
