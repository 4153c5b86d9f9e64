import { describeInBrowser } from "../host/in-browser";
import { press } from "../support/pane";
import { setCells, SMALL } from "../support/sessions";

const BUNDLES = { mac: "excel-mac-16.00.js", web: "excel-web-16.00.js" };

describeInBrowser("office.js for other platforms than Windows", (open) => {
  test.each(Object.keys(BUNDLES))("%s carries requests, refusals, events and functions", async (platform) => {
    const { page, host, errors, close } = await open({ platform });
    await press(page, "Set up workbook");
    const scripts = await page.evaluate(() => [...document.scripts].map(({ src }) => src.split("/").at(-1)));
    expect(scripts.filter((name) => name.startsWith("excel-"))).toEqual([BUNDLES[platform]]);

    setCells(host, SMALL);
    await page.waitForFunction(() => document.querySelector('[name="Stand_MaxX"]').value === "40");
    expect(await press(page, "Create New Stand")).toMatch(/done/);
    expect(await press(page, "Run Silviculture Survey")).toMatch(/done/);
    expect(host.dump("TreeList").length).toBeGreaterThan(100);
    expect(await host.callFunction("MODEL", [8, 3, [[[2]], [[5]]]])).toEqual({ value: 17 });

    host.startCellEdit();
    const refusal = await page.evaluate(() =>
      window.Excel.run((context) => context.workbook.worksheets.add() && context.sync()).catch(
        ({ message }) => message,
      ),
    );
    expect(refusal).toMatch(/cell-editing mode/);
    expect([...errors, ...host.defects]).toEqual([]);
    await close();
  });
});
