import { functions as metadata } from "../../dist/addin/functions.json";
import { OFFICE_URL } from "../host/bridge";
import { describeInBrowser } from "../host/in-browser";
import { registerFunctions } from "../host/live-functions";
import { press, shoot } from "../support/pane";

describeInBrowser("meeting a real Excel", (open) => {
  test("Check this Excel loads when pressed, and gives a table to copy", async () => {
    const permissions = ["clipboard-read"];
    const { page, host, errors } = await open({ viewport: { width: 320, height: 700 }, permissions });
    registerFunctions(host, metadata);
    host.refuseChartStyling();
    const loaded = page.waitForRequest(/\/check\.\w+\.js/);
    expect(await press(page, "Check this Excel")).toMatch(/1 of 28 checks failed/);
    await loaded;
    expect(await page.getByRole("row").first().innerText()).toMatch(/markers[^]*GeneralException[^]*Fail/);
    await page.getByRole("button", { name: "Copy the report" }).click();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/Chrome[^]*\| FAIL \| A chart's/);
    await shoot(page, "check-excel");
    expect([host.sheetNames(), host.names(), host.defects, errors]).toEqual([["Sheet1"], {}, [], []]);
  });

  test("the live examples are entered again once Excel knows the functions", async () => {
    const { page, host } = await open();
    await press(page, "Set up workbook");
    await press(page, "Start the live examples");
    registerFunctions(host, metadata, async () => ({ value: 1 }));
    expect(await press(page, "Start the live examples")).toMatch(/Started 3 live examples/);
    expect(host.values("Functions!C6:C8")).toEqual([[1], [1], [1]]);
  });

  test("when Office.js does not answer, the pane says so, and still starts if it does", async () => {
    let release;
    const { page } = await open({ stalled: new Promise((resolve) => (release = resolve)) });
    await page.clock.fastForward(10_000);
    await page.getByRole("button", { name: "Try again" }).waitFor();
    expect(await page.getByRole("status").innerText()).toMatch(/Excel has not answered/);
    release();
    await page.getByRole("button", { name: "Try the example" }).waitFor();
  });

  test("the page lets office.js frame its own site to ask for trust, and no other", async () => {
    const { page } = await open();
    await page.route(/AgaveErrorUX|other\.test/, (route) =>
      route.fulfill({ contentType: "text/html", body: "<script>parent.postMessage('framed', '*')</script>" }),
    );
    const frame = (src) =>
      new Promise((resolve) => {
        addEventListener("message", ({ data }) => data === "framed" && resolve(data));
        addEventListener(
          "securitypolicyviolation",
          ({ blockedURI }) => src.startsWith(blockedURI) && resolve("refused"),
        );
        document.body.append(Object.assign(document.createElement("iframe"), { src }));
      });
    expect(await page.evaluate(frame, `${OFFICE_URL}AgaveErrorUX/index.html`)).toBe("framed");
    expect(await page.evaluate(frame, "https://other.test/")).toBe("refused");
  });
});
