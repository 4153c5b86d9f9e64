const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};

/** The file under `folder` that a URL's path names, or null. */
function fileAt(folder, urlPath) {
  const file = path.join(folder, decodeURIComponent(urlPath));
  const isInside = file.startsWith(path.join(folder, path.sep));
  return isInside && fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? file : null;
}

/** Serves a folder on a free loopback port. */
async function serve(folder) {
  const server = http.createServer((request, response) => {
    const file = fileAt(folder, new URL(request.url, "http://127.0.0.1").pathname.replace(/\/$/, "/index.html"));
    // The browser asks for an icon by itself, and would log its absence as an error.
    if (!file) return void response.writeHead(request.url === "/favicon.ico" ? 204 : 404).end();
    response.writeHead(200, { "Content-Type": TYPES[path.extname(file)] ?? "application/octet-stream" });
    response.end(fs.readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}

module.exports = { fileAt, serve };
