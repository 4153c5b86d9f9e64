import startSqlite from "sql.js/dist/sql-wasm-inline.js";
import type { Point, Ring } from "../../engine/geometry/frame";
import { InputError } from "../../faults";
import { fieldsOf, ofLayers, type Feature } from "./features";

/** The polygons in a GeoPackage's geometry: a header, an envelope of some size, and then well-known binary. */
function polygonsIn(blob: Uint8Array): Ring[][] {
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  let [at, isLittle] = [8 + [0, 32, 48, 48, 64][(blob[3] >> 1) & 7], true];
  const whole = (): number => view.getUint32((at += 4) - 4, isLittle);
  const several = <T>(read: () => T): T[] => {
    const items: T[] = [];
    for (let left = whole(); left > 0; left--) items.push(read());
    return items;
  };
  const geometry = (): Ring[][] => {
    isLittle = blob[at++] === 1;
    const code = whole();
    const [kind, numbers] = [code % 1000, [2, 3, 3, 4][Math.floor(code / 1000)]];
    const corner = (): Point => {
      const point = { x: view.getFloat64(at, isLittle), y: view.getFloat64(at + 8, isLittle) };
      at += 8 * numbers;
      return point;
    };
    if (kind === 3) return [several(() => several(corner))];
    if (kind === 6) return several(geometry).flat();
    if (kind > 6) throw new InputError("it has curved or mixed shapes. Export it as plain polygons.");
    return [];
  };
  return geometry();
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
      const system = /^epsg$/i.test(organization) ? Number(code) : definition.includes("[") ? definition : null;
      const features = rowsOf(`SELECT * FROM "${layer.replaceAll('"', '""')}"`).map((row) => {
        const blob = Object.entries(row).find(([name]) => name.toLowerCase() === column.toLowerCase())?.[1];
        return {
          fields: fieldsOf(row),
          system,
          tracks: [],
          polygons: blob instanceof Uint8Array ? polygonsIn(blob) : [],
        };
      });
      return { layer, features };
    });
    return ofLayers(found);
  } finally {
    database.close();
  }
}
