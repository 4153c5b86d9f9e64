import type { Area } from "../../cells/area";
import type { Cell, CellValue } from "../../cells/cell";
import { InputError } from "../../faults";
import type { UserFile } from "../../files/tables/file-source";
import type { RowSource, Workbook } from "../../workbook/workbook";
import type { BookReply, BookRequest, PackedRows } from "./messages";

const CELLS_A_MESSAGE = 100_000;

interface Waiting {
  onRows?: (rows: CellValue[][], first: number) => void;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

function packed(rows: Cell[][]): PackedRows {
  return rows[0].map((_, column) => {
    const cells = rows.map((row) => row[column]);
    return cells.every((cell) => typeof cell === "number" || cell === "")
      ? new Float64Array(cells.map((cell) => (cell === "" ? NaN : cell)))
      : cells;
  });
}

/** An .xlsx file for the page without Excel. It lives in a worker, so that unpacking and saving never freeze the page. */
export class FileBook implements Workbook {
  readonly isFile = true;
  name = "stand.xlsx";
  /** Whether anything has been written since it was opened or saved. */
  isChanged = false;
  private readonly worker = new Worker(/* webpackChunkName: "file-book" */ new URL("./worker.ts", import.meta.url));
  private readonly waiting = new Map<number, Waiting>();
  private calls = 0;
  private crash?: InputError;

  constructor() {
    this.worker.onmessage = ({ data }: MessageEvent<BookReply>) => this.receive(data);
    this.worker.onerror = () => {
      this.crash = new InputError(
        "The workbook was lost, perhaps for want of memory. Reload the page, and use a smaller stand.",
      );
      for (const call of this.waiting.values()) call.reject(this.crash);
    };
  }

  sheets = this.forward("sheets");
  addSheet = this.forward("addSheet");
  showSheet = this.forward("showSheet");
  usedBox = this.forward("usedBox");
  readNames = this.forward("readNames");
  defineNames = this.forward("defineNames");
  read = this.forward("read");
  formulasIn = this.forward("formulasIn");
  write = this.forward("write");
  clear = this.forward("clear");
  format = this.forward("format");
  setCharts = this.forward("setCharts");

  async readRows(area: Area, onRows: Waiting["onRows"], columns?: number[]): Promise<void> {
    await this.call("readRows", [area, columns], onRows);
  }

  async writeRows(area: Area, source: RowSource, onProgress?: (rowsDone: number) => void): Promise<void> {
    const size = Math.ceil(CELLS_A_MESSAGE / area.columns);
    for (let first = 0; first < area.rows; first += size) {
      const rows = Array.from({ length: Math.min(size, area.rows - first) }, (_, i) => source.row(first + i));
      await this.call("addRows", [first / size, packed(rows)]);
      onProgress?.(first + rows.length);
    }
    await this.call("writeRows", [area, source.numberFormats]);
  }

  /** A file that cannot be opened leaves the present workbook as it is. */
  async open({ bytes, name }: UserFile): Promise<void> {
    const hasMacros = await this.call("open", [bytes, name]);
    this.isChanged = false;
    this.name = /\.xls[xm]$/i.test(name) ? name : `${name.replace(/\.xlt[xm]$/i, "")}.${hasMacros ? "xlsm" : "xlsx"}`;
  }

  async save(): Promise<Blob> {
    const file = (await this.call("save", [])) as Blob;
    this.isChanged = false;
    return file;
  }

  private forward<Method extends keyof Workbook>(method: Method): Workbook[Method] {
    return ((...values: unknown[]) => this.call(method, values)) as Workbook[Method];
  }

  private call(method: string, values: unknown[], onRows?: Waiting["onRows"]): Promise<unknown> {
    if (/^(write|clear|addSheet|defineNames)/.test(method)) this.isChanged = true;
    const request: BookRequest = { id: ++this.calls, method, values };
    return new Promise((resolve, reject) => {
      if (this.crash) throw this.crash;
      this.waiting.set(request.id, { resolve, reject, onRows });
      this.worker.postMessage(request);
    }).finally(() => this.waiting.delete(request.id));
  }

  private receive(reply: BookReply): void {
    const call = this.waiting.get(reply.id);
    try {
      if ("faults" in reply) throw new InputError(reply.faults);
      if ("rows" in reply) call?.onRows?.(reply.rows, reply.first);
      else call?.resolve(reply.result);
    } catch (error) {
      call?.reject(error);
    }
  }
}
