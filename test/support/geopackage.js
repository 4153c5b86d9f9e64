import startSqlite from "sql.js/dist/sql-wasm-inline.js";

export const wholes = (...values) => Buffer.from(Uint32Array.from(values).buffer);
export const doubles = (values) => Buffer.from(Float64Array.from(values).buffer);

export async function geoPackage(layers, { code = 4326, definition = "undefined", kind = 3 } = {}) {
  const database = new (await startSqlite()).Database();
  database.run(`PRAGMA page_size = 512;
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
    INSERT INTO gpkg_spatial_ref_sys VALUES (1, 'EPSG', ${code}, '${definition}');
    INSERT INTO gpkg_geometry_columns VALUES ('absent', 'geom', 1)`);
  for (const [name, ring] of Object.entries(layers)) {
    const blob = Buffer.concat([
      Buffer.from("GP\0\x01\x01\0\0\0\x01"),
      wholes(kind, 1, ring.length),
      doubles(ring.flat()),
    ]);
    database.run(`CREATE TABLE ${name} (geom, Unit); INSERT INTO gpkg_geometry_columns VALUES ('${name}', 'geom', 1);
      INSERT INTO ${name} VALUES (x'${blob.toString("hex")}', 'A')`);
  }
  return database.export();
}
