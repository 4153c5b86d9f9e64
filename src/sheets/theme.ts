import type { Style } from "../workbook/workbook";

const GREEN = "#1F5C3A";
const LINE = "#C8D3CB";

export const STYLES = {
  title: { bold: true, size: 14, colour: GREEN },
  note: { italic: true, colour: "#5F6B64" },
  /** A parameter's name, printed beside its cell. */
  name: { size: 8, colour: "#6B756F" },
  link: { bold: true, colour: "#0563C1" },
  banner: { bold: true, colour: "#FFFFFF", fill: GREEN },
  header: { bold: true, fill: "#E3EEE6", border: LINE, align: "center", wrap: true },
  /** A header over several columns, which has no lines between them. */
  group: { bold: true, fill: "#CFE2D5", align: "across" },
  otherGroup: { fill: "#B5D1BE" },
  input: { fill: "#FFF8DC", colour: "#1A3FA8", border: "#D9CB91", align: "center" },
  derived: { fill: "#F1F3F2", border: LINE, align: "center" },
  figure: { border: LINE, align: "center" },
  current: { italic: true, bold: false, colour: "#1B6E3C" },
  attention: { italic: false, bold: true, colour: "#B4450F" },
} satisfies Record<string, Style>;
