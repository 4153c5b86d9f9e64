import fc from "fast-check";
import { strToU8 } from "fflate";
import { area, box } from "../../src/cells/area";
import { InputError } from "../../src/faults";
import { MAX_PACKED_BYTES } from "../../src/workbook/xlsx/zip-reader";
import { links, open, partsWith, put, SHEET, zip } from "../support/xlsx-files";

const parts = partsWith({
  head: '<dimension ref="A1:C2"/><cols><col min="1" max="2" style="1"/></cols>',
  rows:
    '<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" s="1"><f t="shared" ref="B1:B2" si="0">A1</f><v>1.5</v></c></row>' +
    '<row r="2"><c r="B2"><f t="shared" si="0"/></c><c t="inlineStr"><is><t>a&amp;b</t></is></c></row>',
  tail: '<dataValidations><dataValidation sqref="A1:B2"/></dataValidations>',
  strings: "<si><r><t>Pl</t></r></si>",
  afterSheets: '<definedNames><definedName name="Trees">Data!$A:$C</definedName></definedNames>',
});

/** A zip whose directory gives this unpacked size for each of the named parts. */
function claiming(size, names) {
  const bytes = Buffer.from(zip(parts));
  for (const name of names) bytes.writeUInt32LE(size, bytes.lastIndexOf(name) - 46 + 24);
  return bytes;
}

test.each([
  ["nothing", () => new Uint8Array(), /not an Excel workbook/],
  ["text", () => strToU8("x,y\n1,2"), /not an Excel workbook.*save it as .xlsx/],
  ["another zip", () => zip({ "a.txt": "a" }), /not an Excel workbook/],
  [".xls", () => Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1), /old .xls.*.xlsx or .xlsm, without a password/],
  [".xlsb", () => zip({ "_rels/.rels": links({ a: ["officeDocument", "xl/workbook.bin"] }) }), /\.xlsb/],
  [".ods", () => zip({ mimetype: "", "content.xml": "" }), /\.ods/],
  ["Strict", () => zip({ ...parts, "xl/workbook.xml": '<workbook xmlns="http://purl.oclc.org/ooxml"/>' }), /Strict/],
  ["half a file", () => zip(parts).subarray(0, 900), /damaged.*backup/],
  ["too many bytes", () => new Uint8Array(MAX_PACKED_BYTES + 1).fill(0x50, 0, 1).fill(0x4b, 1, 2), /over 500 MB/],
  ["too much unpacked", () => claiming(3e9, [SHEET, "xl/styles.xml"]), /over 4 GB/],
  ["an understated size", () => claiming(10, ["xl/workbook.xml"]), /not the size that it claims/],
  ["a changed byte", () => Buffer.from(zip(parts, 0)).fill("X", ...spanOf('name="Data"')), /checksum/],
])("refuses %s, naming the file", (_, bytes, message) => {
  const attempt = () => open(bytes());
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(new RegExp(`^stand.xlsx: .*${message.source}`));
});

function spanOf(text) {
  const start = Buffer.from(zip(parts, 0)).indexOf(text);
  return [start, start + 1];
}

async function useOrRefuse(bytes) {
  try {
    const workbook = open(bytes);
    await workbook.readNames(["Trees"]);
    for (const { name } of await workbook.sheets()) await workbook.readRows(area(name, 0, 0, 5, 5), () => {});
    await put(workbook, 0, 1, [["x"]]);
    await workbook.format("Data", {
      styles: [{ box: box(0, 0, 2, 3), style: { bold: true, numberFormat: "0.0" } }],
      columnWidths: [{ column: 0, columns: 1, width: 9 }],
    });
    await workbook.addSheet("New", { title: "New" });
    workbook.toBytes();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

const position = fc.noBias(fc.nat(1e6));

test("damage to the zip gives a result or an InputError", async () => {
  const changes = fc.array(fc.tuple(position, fc.nat(255)), { minLength: 1, maxLength: 3 });
  const whole = zip(parts);
  const property = fc.asyncProperty(changes, (list) => {
    const bytes = whole.slice();
    for (const [at, byte] of list) bytes[at % bytes.length] = byte;
    return useOrRefuse(bytes);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test("damage to the XML gives a result or an InputError", async () => {
  const insert = fc.constantFrom(
    "",
    ..."<>/\"'&:=-9Z ",
    "<!--",
    "<![CDATA[",
    "&#x110000;",
    "</row>",
    "<c>",
    "1e99",
    "99999",
  );
  const part = fc.constantFrom(SHEET, SHEET, SHEET, ...Object.keys(parts));
  const changes = fc.array(fc.tuple(part, position, fc.nat(4), insert), { minLength: 1, maxLength: 2 });
  const property = fc.asyncProperty(changes, (list) => {
    const changed = { ...parts };
    for (const [name, place, length, text] of list) {
      const at = place % changed[name].length;
      changed[name] = changed[name].slice(0, at) + text + changed[name].slice(at + length);
    }
    return useOrRefuse(zip(changed, 0));
  });
  await fc.assert(property, { seed: 1, numRuns: 700 });
});
