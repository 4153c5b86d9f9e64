declare module "sql.js/dist/sql-wasm-inline.js" {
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
