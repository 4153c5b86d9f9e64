import { ExcelWorkbook } from "../../src/workbook/excel/excel-workbook";
import { EXCEL_API } from "../../src/workbook/excel/host";
import { startExcel } from "../host/in-node";

afterEach(() => jest.useRealTimers());

test("a burst of edits on any sheets is reported once, after the last", async () => {
  const host = await startExcel({ excelApi: EXCEL_API, sheets: ["One", "Two"] });
  const listener = jest.fn();
  await new ExcelWorkbook().watch(listener);
  jest.useFakeTimers();
  for (const where of ["One!A1", "Two!B2:C3", "One!A2"]) {
    host.set(where, 1);
    await jest.advanceTimersByTimeAsync(200);
  }
  expect(listener).toHaveBeenCalledTimes(0);
  await jest.advanceTimersByTimeAsync(1000);
  expect(listener).toHaveBeenCalledTimes(1);
  host.type("Two!A1", "7");
  await jest.advanceTimersByTimeAsync(1000);
  expect(listener).toHaveBeenCalledTimes(2);
  expect(host.defects).toEqual([]);
});
