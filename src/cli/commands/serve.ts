import type { Command } from "commander";
import fs from "node:fs";
import type { RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import os from "node:os";
import path from "node:path";
import type { SecureContextOptions } from "node:tls";
import { InputError } from "../../faults";
import {
  ADD_IN_FOLDER,
  addInFiles,
  BUILT_PORT,
  FRONT_PAGE,
  MANIFEST,
  pointAt,
  SINGLE_FILE,
  type AddInFiles,
} from "../add-in-files";
import { readFile, writePieces } from "../files";
import { wholeOption } from "../options";
import { print } from "../terminal";

interface ServeOptions {
  port: string;
  cert?: string;
  key?: string;
}

const TYPES: Record<string, string | undefined> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".xml": "application/xml",
  ".png": "image/png",
  ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

async function certificate({ cert, key }: ServeOptions): Promise<SecureContextOptions> {
  if (cert !== undefined && key !== undefined)
    return { cert: Buffer.from(readFile(cert).bytes), key: Buffer.from(readFile(key).bytes) };
  if (cert !== undefined || key !== undefined) throw new InputError("Give both --cert and --key, or neither.");
  print("Excel needs HTTPS. Your system may ask you to trust a certificate for localhost, which lasts 30 days.");
  try {
    return await (await import("office-addin-dev-certs")).getHttpsServerOptions();
  } catch (error) {
    throw new InputError(
      `The certificate could not be installed (${String(error).trim()}). Try again and agree to trust it, or give your own with --cert and --key.`,
    );
  }
}

/** Only the add-in's own files are ever looked up, so no request can name another. */
function answering(files: AddInFiles): RequestListener {
  return (request, response) => {
    const name = (request.url ?? "").split("?")[0].slice(1) || FRONT_PAGE;
    const content = files.get(name);
    if (content === undefined) return void response.writeHead(404).end();
    // Excel on the web fetches functions.json from its own origin.
    const headers = {
      "Content-Type": TYPES[path.extname(name)] ?? "application/octet-stream",
      // Excel may drop a ribbon icon that it is not allowed to cache.
      "Cache-Control": name.endsWith(".png") ? "public, max-age=86400" : "no-cache",
      "Access-Control-Allow-Origin": "*",
    };
    response.writeHead(200, headers).end(content);
  };
}

/** Listens on the loopback addresses alone, and gives the port. */
async function listen(options: ServeOptions, port: number, listener: RequestListener): Promise<number> {
  const [{ createServer }, secure] = [await import("node:https"), await certificate(options)];
  const start = (host: string, at: number): Promise<number> =>
    new Promise((resolve, reject) => {
      const server = createServer(secure, listener).once("error", reject);
      server.listen(at, host, () => resolve((server.address() as AddressInfo).port));
    });
  const taken = await start("127.0.0.1", port).catch(({ code, message }: NodeJS.ErrnoException) => {
    if (code === "EADDRINUSE" || code === "EACCES")
      throw new InputError({
        place: "--port",
        message: `port ${port} is in use or not allowed. Stop what is using it, or choose another.`,
      });
    throw new InputError(
      `The server could not start (${message}). Check that --cert and --key are a matching pair of PEM files.`,
    );
  });
  // Some systems look for localhost here first, and others have no such address.
  await start("::1", taken).catch(() => undefined);
  return taken;
}

async function serve(options: ServeOptions): Promise<void> {
  const wanted = wholeOption("--port", options.port, 0, 65_535);
  const files = await addInFiles();
  const port = await listen(options, wanted, answering(files));
  const address = `https://localhost:${port}/`;
  pointAt(files, address);
  let manifest = path.join(ADD_IN_FOLDER, MANIFEST);
  if (port !== BUILT_PORT) {
    manifest = path.join(fs.mkdtempSync(path.join(os.tmpdir(), "survey-sim-")), MANIFEST);
    await writePieces(manifest, [files.get(MANIFEST) ?? ""]);
  }
  print(
    `Serving the add-in at ${address} to this computer only. Leave this running, and press Ctrl+C to stop.`,
    `Manifest: ${manifest}`,
    "",
    "Its front page has the steps for loading the manifest in Excel.",
    `On the web: ${address}#on-the-web`,
    "  If Chrome or Edge asks to let the page reach this device or your local network, choose Allow. If you blocked",
    "  it, allow it in the site's settings, from the icon beside the address, and reload.",
    `On a Mac: ${address}#on-a-mac`,
    `On Windows: ${address}#on-windows`,
    `Without Excel: open ${address}${SINGLE_FILE} in a browser. That one file also works offline,`,
    `  from a double click, on any computer: ${path.join(ADD_IN_FOLDER, "..", SINGLE_FILE)}`,
  );
}

export function addServe(program: Command): void {
  program
    .command("serve")
    .description("serve the add-in over HTTPS on this computer, and say how to load it in Excel")
    .option("--port <n>", "the port, or 0 for any free one", String(BUILT_PORT))
    .option("--cert <file>", "a PEM certificate for localhost (default: Microsoft's development certificate)")
    .option("--key <file>", "its private key")
    .action(serve);
}
