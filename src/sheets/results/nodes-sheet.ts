import { area, box } from "../../cells/area";
import { isBlank, orBlank, type Cell } from "../../cells/cell";
import type { Nodes, NodeSet } from "../../engine/landscape/nodes";
import { NODE_LAYERS, type LayerName } from "../../engine/landscape/spec";
import { LIMITS } from "../../engine/limits";
import { InputError } from "../../faults";
import { STYLES } from "../theme";
import type { Workbook } from "../../workbook/workbook";
import { beginList, FIRST_ROW, layOutList, NOTE_ROW, setListStatus, STATUS_ROW } from "./list-sheet";
import { isIncomplete } from "./status";

export const NODES_SHEET = "Nodes";

/** Formulas depend on the nodes through this name. */
export const NODES_RANGE = "Stored_Nodes";

const LAYER_TITLES: Record<LayerName, string> = {
  Terrain: "Terrain summits",
  Primary: "1° clusters",
  Secondary: "2° clusters",
  SmallA: "3° patches A",
  SmallB: "3° patches B",
  SmallC: "3° patches C",
};

const partsOf = (layer: LayerName): (keyof NodeSet)[] =>
  layer.startsWith("Small") ? ["x", "y", "radius"] : ["x", "y"];
const PART_HEADERS = { x: "X", y: "Y", radius: "Radius" };

/** A block of columns for each layer: the node's number, its parts, and a gap. */
const HEADERS = NODE_LAYERS.flatMap((layer) => ["Node", ...partsOf(layer).map((part) => PART_HEADERS[part]), ""]);
const STARTS = HEADERS.flatMap((header, column) => (header === "Node" ? [column] : []));

export async function writeNodes(book: Workbook, sheet: string, nodes: Nodes): Promise<void> {
  await beginList(book, sheet, FIRST_ROW, HEADERS.length);
  const buffer = layOutList(HEADERS, (header) => (header === "Node" ? 7 : header === "Radius" ? 8 : 12));
  NODE_LAYERS.forEach((layer, i) =>
    buffer.put(NOTE_ROW, STARTS[i], LAYER_TITLES[layer], STYLES.banner, partsOf(layer).length + 1),
  );
  buffer.names.push({ name: NODES_RANGE, box: box(FIRST_ROW, 0, LIMITS.nodesPerLayer, HEADERS.length) });
  await buffer.drawOn(book, sheet);
  const row = (node: number): Cell[] =>
    NODE_LAYERS.flatMap((layer) => [
      node < nodes[layer].x.length ? node + 1 : "",
      ...partsOf(layer).map((part) => orBlank(nodes[layer][part][node])),
      "",
    ]);
  const rows = Math.max(...NODE_LAYERS.map((layer) => nodes[layer].x.length));
  const numberFormats = HEADERS.map((header) => (header === "Node" ? "0" : "0.000"));
  await book.writeRows(area(sheet, FIRST_ROW, 0, rows, HEADERS.length), { numberFormats, row });
}

export async function finishNodes(book: Workbook, sheet: string, seed: number): Promise<void> {
  const text = `Drawn with seed ${seed}, in metres. Set Stand_UseExistingNodes to 1 to keep these layers for new stands.`;
  await setListStatus(book, sheet, text);
}

/** The nodes as they stand on the sheet, or null if it has none. */
export async function readNodes(book: Workbook, sheet: string): Promise<Nodes | null> {
  const [[[status]]] = await book.read([area(sheet, STATUS_ROW, 0)]);
  if (isIncomplete(status)) {
    const message = "these nodes were not written to their end. Set Stand_UseExistingNodes to 0 to draw new ones.";
    throw new InputError({ area: area(sheet, STATUS_ROW, 0), message });
  }
  const used = await book.usedBox(sheet);
  if (!used || used.row + used.rows <= FIRST_ROW) return null;
  const nodes = Object.fromEntries(
    NODE_LAYERS.map((layer): [LayerName, NodeSet] => [layer, { x: [], y: [], radius: [] }]),
  ) as Nodes;
  await book.readRows(area(sheet, FIRST_ROW, 0, used.row + used.rows - FIRST_ROW, HEADERS.length), (rows, first) =>
    rows.forEach((cells, row) =>
      NODE_LAYERS.forEach((layer, i) => {
        const values = partsOf(layer).map((_, part) => cells[STARTS[i] + 1 + part]);
        if (values.every(isBlank)) return;
        partsOf(layer).forEach((part, at) => {
          const value = values[at];
          if (typeof value === "number" && Math.abs(value) <= 1e9 && (part !== "radius" || value > 0))
            return nodes[layer][part].push(value);
          throw new InputError({
            area: area(sheet, FIRST_ROW + first + row, STARTS[i] + 1 + at),
            message: `this ${PART_HEADERS[part]} is not a ${part === "radius" ? "number above 0" : "coordinate"}. Mend it, or set Stand_UseExistingNodes to 0.`,
          });
        });
      }),
    ),
  );
  return nodes;
}
