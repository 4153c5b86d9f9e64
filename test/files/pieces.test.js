// Large files are read a piece at a time, by quick paths that small ones never take.
import fc from "fast-check";
import { deflateSync } from "fflate";
import { area, box } from "../../src/cells/area";
import { nodeUnpacker } from "../../src/cli/zlib";
import { decodeText } from "../../src/files/tables/decode";
import { NumberReader } from "../../src/files/tables/numbers";
import { textSource } from "../../src/files/tables/text-source";
import { openWith } from "../support/xlsx-files";

test("a character or a line end may lie across two pieces", () => {
  for (let lead = 0; lead < 13; lead++) {
    const text = (end) => "a".repeat(lead + 1) + `🌲b\uFEFFcd${end}`.repeat(6000);
    expect(decodeText(Buffer.from(`\uFEFF${text("\r\r\n")}`), "trees.csv") === text("\n")).toBe(true);
  }
});

test("rows keep their cells and lines through plain and quoted stretches", async () => {
  const noteOf = (i) => (i === 7000 ? "long,\n".repeat(20_000).trim() : `é${i}`);
  const lines = Array.from({ length: 15_000 }, (_, i) => `${i},unread,${i === 7000 ? `"${noteOf(i)}"` : noteOf(i)}`);
  const source = textSource(Buffer.from(`X,Y,Note\n${lines.join("\n")}`), "trees.csv", ([first]) => first === "X");
  const rows = [];
  await source.eachRow(0, [0, 2], (cells, line) => rows.push([line, ...cells]));
  expect(rows).toEqual(lines.map((_, i) => [i + (i > 7000 ? 20_000 : 1), String(i), noteOf(i)]));
});

test("a decimal is read as Number reads it", () => {
  const numbers = new NumberReader(["1.5"], false);
  const decimals = fc.stringMatching(/^-?\d{1,10}(\.\d{0,10})?$/);
  fc.assert(
    fc.property(decimals, (text) => Object.is(numbers.read(text), Number(text))),
    { seed: 1, numRuns: 2000 },
  );
});

test("one pass over a long sheet finds its protection, and a wide row among narrow ones", async () => {
  const text = `<c r="A#" t="inlineStr"><is><t>${"é".repeat(1000)}</t></is></c><c r="B#"><v>#</v></c>`;
  const cellsOf = (row) => (row === 5000 ? '<c r="A#" s="1"/>' : row === 3000 ? `${text}<c r="E#"><v>1</v></c>` : text);
  const rows = Array.from({ length: 5000 }, (_, i) => `<row r="#">${cellsOf(i + 1)}</row>`.replaceAll("#", i + 1));
  const book = openWith({ rows: rows.join(""), tail: '<sheetProtection sheet="1"/>' });
  expect(await book.sheets()).toEqual([{ name: "Data", isProtected: true, isHidden: false, isTabLocked: false }]);
  expect(await book.usedBox("Data")).toEqual(box(0, 0, 4999, 5));
  expect(await book.read([area("Data", 2999, 1, 1, 4)])).toEqual([[[3000, "", "", 1]]]);
});

test("Node's zlib inflates in pieces, and throws at damage", () => {
  const bytes = Buffer.from(Array.from({ length: 100_000 }, (_, i) => i % 977).join());
  const [packed, inflate] = [deflateSync(bytes), nodeUnpacker().inflater()];
  const pieces = [];
  for (let at = 0; at < packed.length; at += 100) pieces.push(Buffer.from(inflate(packed.subarray(at, at + 100))));
  expect(Buffer.concat(pieces).equals(bytes)).toBe(true);
  expect(() => nodeUnpacker().inflater()(Uint8Array.of(255, 255))).toThrow(/invalid/);
});
