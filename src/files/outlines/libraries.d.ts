declare module "shpjs" {
  export default function shp(files: {
    shp: Uint8Array;
    dbf?: Uint8Array;
    cpg?: string;
  }): Promise<import("geojson").FeatureCollection>;
}

declare module "sql.js/dist/sql-asm-memory-growth.js" {
  interface Database {
    exec(sql: string): { columns: string[]; values: unknown[][] }[];
    close(): void;
  }
  export default function start(): Promise<{ Database: new (bytes: Uint8Array) => Database }>;
}

declare module "proj4js-definitions" {
  const definitions: [code: string, definition: string][];
  export default definitions;
}
