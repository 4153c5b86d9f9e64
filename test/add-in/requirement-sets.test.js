import fs from "node:fs";
import path from "node:path";
import { setUpWorkbook } from "../../src/actions/set-up";
import { area } from "../../src/cells/area";
import { ExcelWorkbook } from "../../src/workbook/excel/excel-workbook";
import { EXCEL_API, openNewWorkbook } from "../../src/workbook/excel/host";
import { ACTIONS, TINY } from "../support/actions";
import { blankExcel, failure, setCells } from "../support/sessions";

test("every action runs on the oldest Excel that we accept, and the docs list each call's requirement set", async () => {
  const { host, session } = await blankExcel({ excelApi: EXCEL_API });
  await setUpWorkbook(session());
  setCells(host, TINY);
  for (const [name, { run }] of Object.entries(ACTIONS)) if (name !== "Import trees") await run(session());
  host.filterOut("TreeList", [6]);
  host.defineName("Stand_Seed", "=Stand_OriginX");
  await ACTIONS["Import trees"].run(session({ answer: 0 }), 0);
  host.setError("Survey_Seed");
  await ACTIONS["Draw Stem Map"].run(session());
  host.protectStructure();
  await failure(new ExcelWorkbook().addSheet("More", { title: "" }));
  await failure(new ExcelWorkbook().usedBox("Gone"));
  await new ExcelWorkbook().select(area("TreeList", 4, 0));
  await new ExcelWorkbook().selection();
  await openNewWorkbook(new Uint8Array([80, 75, 3, 4]));
  expect(host.defects).toEqual([]);

  const page = fs.readFileSync(path.join(__dirname, "../../docs/excel.md"), "utf8");
  const listed = [...page.matchAll(/^\| (1\.\d+) +\|(.*)\|$/gm)].flatMap(([, set, members]) =>
    [...members.matchAll(/(\w+): ([\w, ]+)/g)].flatMap(([, type, names]) =>
      names
        .trim()
        .split(", ")
        .map((name) => `${type}.${name} ${set}`),
    ),
  );
  expect(listed.sort()).toEqual([...host.membersUsed].map((entry) => entry.join(" ")).sort());
});
