import startSqlite from "sql.js/dist/sql-wasm-inline.js";
import type { Point, Ring } from "../../engine/geometry/frame";
import { InputError } from "../../faults";
import { fieldsOf, ofLayers, type Feature } from "./features";
import { isKnownCode } from "./projection";

/** A GeoPackage's geometry is a header, an envelope of some size, and then well-known binary. */
function shapeIn(blob: Uint8Array): Pick<Feature, "polygons" | "tracks"> {
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  const [polygons, tracks]: [Ring[][], Ring[]] = [[], []];
  let [at, isLittle] = [8 + ([0, 32, 48, 48, 64].at((blob[3] >> 1) & 7) ?? blob.length), true];
  const whole = (): number => view.getUint32((at += 4) - 4, isLittle);
  const several = <T>(read: () => T): T[] => {
    const items: T[] = [];
    for (let left = whole(); left > 0; left--) items.push(read());
    return items;
  };
  const geometry = (): void => {
    isLittle = blob[at++] === 1;
    const code = whole();
    const [kind, numbers] = [code % 1000, [2, 3, 3, 4].at(Math.floor(code / 1000))];
    if (!numbers || kind < 1 || kind > 7) throw new InputError("it has curved shapes. Export it as plain polygons.");
    const corner = (): Point => {
      const point = { x: view.getFloat64(at, isLittle), y: view.getFloat64(at + 8, isLittle) };
      at += 8 * numbers;
      return point;
    };
    if (kind === 1) corner();
    else if (kind === 2) tracks.push(several(corner));
    else if (kind === 3) polygons.push(several(() => several(corner)));
    else several(geometry);
  };
  geometry();
  return { polygons, tracks };
}

export async function geoPackageFeatures(bytes: Uint8Array): Promise<Feature[]> {
  const database = new (await startSqlite()).Database(bytes);
  const rowsOf = (sql: string): Record<string, unknown>[] =>
    database
      .exec(sql)
      .flatMap(({ columns, values }) =>
        values.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]]))),
      );
  try {
    // Real files list tables that they lack.
    const layers = rowsOf(`
      SELECT table_name, column_name, organization, organization_coordsys_id AS code, definition FROM gpkg_geometry_columns
      LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)
      WHERE lower(table_name) IN (SELECT lower(name) FROM sqlite_master WHERE type = 'table')`).map(fieldsOf);
    const found = layers.map(({ table_name: layer, column_name: column, organization, code, definition }) => {
      const [epsg, text] = [/^epsg$/i.test(organization) ? Number(code) : null, definition.includes("[") && definition];
      const system = epsg !== null && isKnownCode(epsg) ? epsg : text || epsg;
      const features = rowsOf(`SELECT * FROM "${layer.replaceAll('"', '""')}"`).map((row) => {
        const blob = Object.entries(row).find(([name]) => name.toLowerCase() === column.toLowerCase())?.[1];
        const shape = blob instanceof Uint8Array ? shapeIn(blob) : { polygons: [], tracks: [] };
        return { fields: fieldsOf(row), system, ...shape };
      });
      return { layer, features };
    });
    return ofLayers(found);
  } finally {
    database.close();
  }
}
