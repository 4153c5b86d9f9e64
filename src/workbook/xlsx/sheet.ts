import { boxAddress, type Box } from "../../cells/area";
import { CellCursor } from "./cell-cursor";
import { editedRows, type Edit, type EditedRow } from "./edits";
import type { Package } from "./package";
import { enclose, parseBox, subtract } from "../references";
import { storedRows } from "./row-reader";
import { RowWriter } from "./row-writer";
import { columnStyles, WORKSHEET } from "./sheet-layout";
import type { Styles } from "./styles";
import { parseTag, parseXml, type XmlElement } from "./xml";
import { XmlList } from "./xml-stream";

/** All of a sheet but its rows. */
interface Frame {
  root: XmlElement;
  /** The cells of array formulas and data tables, which can only be changed whole. */
  arrays: Box[];
  mayHideRows: boolean;
}

const LONG_BYTES = 2 ** 23;

function arraysIn(batch: string): Box[] {
  if (!/\st\s*=\s*["'](?:array|dataTable)/.test(batch)) return [];
  return [...batch.matchAll(/<(?:[^\s<>:]+:)?f\s/g)].flatMap(({ index }) => {
    const { element } = parseTag(batch, index);
    return ["array", "dataTable"].includes(element.get("t") ?? "") ? (parseBox(element.get("ref") ?? "") ?? []) : [];
  });
}

/** A worksheet: its part of the file, which is only ever streamed, and the edits to lay over it. */
export class Sheet {
  edits: Edit[] = [];
  private knownFrame?: Frame;

  constructor(
    readonly name: string,
    readonly path: string,
    private readonly parts: Package,
  ) {}

  /** Protection and much else come after the rows, so the first use costs a pass over the part. */
  get frame(): Frame {
    const list = this.knownFrame ? undefined : this.list();
    if (list) for (const batches = this.batches(list); !batches.next().done;);
    return (this.knownFrame ??= { root: this.parts.read(this.path), arrays: [], mayHideRows: false });
  }

  /** Whether finding its frame would take a noticeable time. */
  get isLongAndUnread(): boolean {
    return !this.knownFrame && (this.parts.entry(this.path)?.size ?? 0) > LONG_BYTES;
  }

  get isProtected(): boolean {
    return this.frame.root.first("sheetProtection")?.isOn("sheet") ?? false;
  }

  /** Whether its tab may be selected. This looks only at the top of the part. */
  get maybeSelected(): boolean {
    return this.knownFrame !== undefined || (this.list()?.head.includes("tabSelected") ?? true);
  }

  /** The frame, for changing. From now on the part is rewritten when the file is saved. */
  editFrame(styles: Styles): XmlElement {
    const { root } = this.frame;
    this.parts.rewrite(this.path, () => this.write(styles));
    return root;
  }

  addEdit(edit: Edit, styles: Styles): void {
    if (edit.box.rows === 0 || edit.box.columns === 0) return;
    const root = this.editFrame(styles);
    const isOfRows = ({ kind }: Edit): boolean => kind === "height" || kind === "unhide";
    const isCleared = (cells: Box): boolean => edit.kind === "clear" && subtract(cells, edit.box).length === 0;
    // Lets go of tables that were replaced, and of the stands behind them.
    if (edit.kind === "clear") this.edits = this.edits.filter((old) => isOfRows(old) || !isCleared(old.box));
    this.edits.push(edit);

    // Some readers trust the dimension, so it must never be too small.
    const dimension = root.first("dimension");
    const extent = parseBox(dimension?.get("ref") ?? "");
    if (!dimension || !extent || isOfRows(edit)) return;
    if (edit.kind !== "clear") dimension.set({ ref: boxAddress(enclose(extent, edit.box)) });
    else if (isCleared(extent) && this.edits.length === 1) dimension.set({ ref: "A1" });
  }

  unmerge(isInTheWay: (merged: Box) => boolean, styles: Styles): void {
    const list = this.frame.root.first("mergeCells");
    const unwanted = list?.all().filter((merge) => {
      const cells = parseBox(merge.get("ref") ?? "");
      return cells && isInTheWay(cells);
    });
    if (!list || !unwanted?.length) return;
    const root = this.editFrame(styles);
    list.remove(...unwanted);
    list.set({ count: list.all().length });
    if (list.all().length === 0) root.remove(list);
  }

  /** One pass over the rows from `from` up to `to`, and a cursor for their cells. */
  rows(edits: Edit[], from?: number, to?: number): { cursor: CellCursor; rows: Iterable<EditedRow> } {
    const list = this.list();
    return {
      cursor: new CellCursor(list?.prefix ?? ""),
      rows: editedRows(list ? storedRows(this.batches(list)) : [].values(), edits, from, to),
    };
  }

  private list(): XmlList | undefined {
    const entry = this.parts.entry(this.path);
    return entry && new XmlList(entry, "sheetData", "row");
  }

  /** The first pass that reaches the end also finds the frame. */
  private *batches(list: XmlList): Generator<string, void> {
    if (this.knownFrame) return yield* list.batches();
    const arrays: Box[][] = [];
    let mayHideRows = false;
    for (const batch of list.batches()) {
      arrays.push(arraysIn(batch));
      mayHideRows ||= batch.includes("hidden");
      yield batch;
    }
    const root = parseXml(`${list.head}<${list.prefix}sheetData/>${list.tail()}`);
    this.knownFrame ??= { root, arrays: arrays.flat(), mayHideRows };
  }

  private *write(styles: Styles): Generator<string> {
    const { root } = this.frame;
    const data = root.ensure("sheetData", WORKSHEET);
    const at = root.children.indexOf(data);
    const text = (from: number, to?: number): string => root.children.slice(from, to).map(String).join("");
    yield `${root.opening()}>${text(0, at)}<${data.name}>`;
    const { cursor, rows } = this.rows(this.edits);
    const writer = new RowWriter(this.name, cursor, columnStyles(root), styles);
    for (const row of rows) yield writer.write(row);
    yield `</${data.name}>${text(at + 1)}</${root.name}>`;
  }
}
