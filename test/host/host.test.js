// The stand-in is only of use while it is strict, so its strictness is tested with Office.js directly.
/* global Excel, CustomFunctions */
const { startExcel } = require("./in-node");

let host;
beforeEach(async () => {
  host = await startExcel({ excelApi: "1.7", payloadLimit: 20_000 });
});

const onSheet = (act) => Excel.run(async (context) => void act(context.workbook.worksheets.getItem("Sheet1")));

test.each([
  ["a member it lacks", "StandInNotImplemented", (sheet) => sheet.getRange("A1").merge()],
  ["a load name", "StandInNotImplemented", (sheet) => sheet.load("nmae")],
  ["an enum string", "StandInNotImplemented", (sheet) => (sheet.visibility = "Gone")],
  ["a wrong shape", "InvalidArgument", (sheet) => (sheet.getRange("A1:B1").values = [[1], [2]])],
  ["a range off the sheet", "InvalidArgument", (sheet) => sheet.getRangeByIndexes(1_048_575, 0, 2, 1)],
  ["a newer API", "ApiNotFound", (sheet) => (sheet.showGridlines = false)],
  [
    "a big request",
    "RequestPayloadSizeLimitExceeded",
    (sheet) => (sheet.getRange("A1").values = [["x".repeat(20_000)]]),
  ],
  ["a big response", "ResponsePayloadSizeLimitExceeded", (sheet) => sheet.getRange("A1:A9999").load("values")],
])("refuses %s", async (_, code, act) => {
  await expect(onSheet(act)).rejects.toMatchObject({ code });
  expect(host.defects).toHaveLength(code === "StandInNotImplemented" ? 1 : 0);
});

test("retypes text unless the cell is formatted as text, where numbers become text", async () => {
  await onSheet((sheet) => {
    sheet.getRange("A2:F2").numberFormat = [["@"]];
    sheet.getRange("A1:F2").values = Array(2).fill(["007", "=1+1", "TRUE", "#N/A", "MAR1", 5]);
  });
  expect(host.dump("Sheet1")).toEqual([
    [7, 2, true, { error: "#N/A" }, expect.any(Number), 5],
    ["007", "=1+1", "TRUE", "#N/A", "MAR1", "5"],
  ]);
});

test.each([
  ["=1+2*-3/(4-2)", -2],
  ["=SUM(Shares,'My data'!A1)", 7],
  ['=IF(SUM(Shares)<>5,"bad","say ""ok""")&1', 'say "ok"1'],
  ['=IFERROR(1/Z9,"none")', "none"],
  ["=COUNTA('My data'!A:A)", 3],
  ['=TEXTJOIN(", ",TRUE,Shares)', "2, 3, x"],
  ["=Shares+1", { error: "#VALUE!" }],
  ["=COSH(4)", { error: "#NAME?" }],
  ["=Unknown", { error: "#NAME?" }],
])("calculates %s", (formula, result) => {
  host.addSheet("My data", [[2], [3], [""], ["x"]]);
  host.defineName("Shares", "My data!A1:A4");
  host.type("Sheet1!A1", formula);
  expect(host.get("Sheet1!A1")).toEqual(result);
});

test("a name moves with its cells and breaks with its sheet", () => {
  host.addSheet("Other", [[4]]);
  host.defineName("Width", "Other!A1");
  host.type("Sheet1!A1", "=Width");
  host.moveName("Width", "Other!C3");
  expect([host.names().Width, host.get("Other!A1"), host.get("Sheet1!A1")]).toEqual(["=Other!$C$3", "", 4]);
  host.deleteSheet("Other");
  expect(host.get("Sheet1!A1")).toEqual({ error: "#REF!" });
});

test("calls and cancels custom functions", async () => {
  const onCanceled = jest.fn();
  CustomFunctions.associate({
    ECHO: (value, { parameterAddresses }) => [[value, ...parameterAddresses]],
    FAIL: () => Promise.reject(new CustomFunctions.Error("#N/A", "No trees.")),
    WAIT: (invocation) => new Promise(() => (invocation.onCanceled = onCanceled)),
  });
  const calls = [
    host.callFunction("ECHO", [3], { addresses: ["Sheet1!B2"] }),
    host.callFunction("FAIL"),
    host.callFunction("WAIT"),
  ];
  await calls[2].cancel();
  expect(await Promise.all(calls)).toEqual([
    { value: [[3, "Sheet1!B2"]] },
    { error: "#N/A", message: "No trees." },
    { cancelled: true },
  ]);
  expect(onCanceled).toHaveBeenCalled();
});
