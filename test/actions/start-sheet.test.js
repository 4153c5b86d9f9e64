import fs from "node:fs";
import path from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { readXlsx } from "hucre/xlsx";
import { setUpWorkbook } from "../../src/actions/set-up";
import { XlsxWorkbook } from "../../src/workbook/xlsx/xlsx-workbook";
import { ACTIONS, TINY } from "../support/actions";
import { blankExcel, sessionOn, setCells } from "../support/sessions";
import { savedParts, zip } from "../support/xlsx-files";

const among = (names, wanted) => names.filter((name) => wanted.includes(name));

test("Start comes first, lists every sheet and links to those in sight, and the tabs have its order and colours", async () => {
  const theirs = ["Notes", "Survey", "Costs"];
  const { host, session } = await blankExcel({ sheets: theirs });
  await setUpWorkbook(session());
  expect([host.sheetNames()[0], host.activeSheet()]).toEqual(["Start", "Start"]);
  const isInSight = (name) => host.settings(name).visibility === "Visible";
  const linked = host.sheetNames().slice(1, -3).filter(isInSight);
  setCells(host, TINY);
  for (const [name, { run }] of Object.entries(ACTIONS)) if (name !== "Import trees") await run(session());

  const listed = host.sheetNames().filter((name) => !["Simulator Records", "Previous Values"].includes(name));
  const ours = listed.slice(1, -3);
  expect(listed.slice(-3)).toEqual(theirs);
  expect(ours).toEqual(expect.arrayContaining(["TreeList", "Survey (sim)", "Survey Outcomes", "Run Log"]));
  const labels = host.dump("Start").map(([label]) => label);
  expect(among(labels, ours)).toEqual(ours);
  expect(labels.join()).toMatch(/right-click any tab and choose Unhide/);
  const banners = labels.flatMap((_, row) => (host.style(`Start!A${row + 1}`)["fill.color"] ? [row] : []));
  expect(banners).toHaveLength(4);
  for (const name of ours) {
    const row = labels.indexOf(name);
    const link = linked.includes(name) ? expect.stringContaining(`"#'${name}'!A1"`) : null;
    expect(host.formula(`Start!A${row + 1}`)).toEqual(link);
    const banner = banners.findLast((above) => above < row);
    expect(host.settings(name).tabColor).toBe(host.style(`Start!A${banner + 1}`)["fill.color"]);
  }
  for (const name of theirs) expect(host.settings(name).tabColor).toBeUndefined();

  host.book.sheets.reverse();
  const moved = host.sheetNames();
  await setUpWorkbook(session());
  expect(host.sheetNames()).toEqual(moved);
  expect(host.defects).toEqual([]);
});

test("an older file gains it, and the active tab and the user's print area stay with their sheet", async () => {
  const old = XlsxWorkbook.open(fs.readFileSync(path.join(__dirname, "../fixtures/format-1.xlsx")), "old.xlsx");
  for (const name of ["Zebra", "Apple"]) await old.addSheet(name, { title: "mine" });
  await old.showSheet("Zebra");
  const parts = savedParts(old);
  const printArea = `<definedName name="_xlnm.Print_Area" localSheetId="${(await old.sheets()).length - 1}">Apple!$A$1:$B$2</definedName>`;
  parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace("</definedNames>", () => `${printArea}</definedNames>`);
  const book = XlsxWorkbook.open(zip(parts), "old.xlsx");
  expect((await setUpWorkbook(sessionOn(book))).changes[0]).toMatch(/^Added the sheet "Start"/);

  const bytes = book.toBytes();
  const { sheets, activeSheet } = await readXlsx(bytes);
  const names = sheets.map(({ name }) => name);
  const order = [
    "Start",
    "Describe",
    "TreeList",
    "Survey",
    "Survey Outcomes",
    "Evaluation",
    "Run Log",
    "Zebra",
    "Apple",
  ];
  expect(among(names, order)).toEqual(order);
  expect(names[activeSheet]).toBe("Zebra");
  const [, index] = /localSheetId="(\d+)">Apple!/.exec(strFromU8(unzipSync(bytes)["xl/workbook.xml"]));
  expect(names[index]).toBe("Apple");
});
