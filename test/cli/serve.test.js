import { spawn } from "node:child_process";
import fs from "node:fs";
import https from "node:https";
import path from "node:path";
import { createCA, createCert } from "mkcert";
import { BIN, commandFolder } from "../support/command";

const cli = commandFolder();

test("serve gives the add-in over HTTPS, with a manifest for its port, and nothing else", async () => {
  const ca = await createCA({ organization: "Test", countryCode: "CA", state: "BC", locality: "Test", validity: 1 });
  const { cert, key } = await createCert({ ca, domains: ["localhost", "127.0.0.1"], validity: 1 });
  const tls = ["--cert", cli.write("cert.pem", cert), "--key", cli.write("key.pem", key)];
  const server = spawn(process.execPath, [BIN, "serve", "--port", "0", ...tls], {
    cwd: cli.folder,
    env: { ...process.env, TMPDIR: cli.folder },
  });
  try {
    const printed = await new Promise((resolve) => server.stdout.once("data", (data) => resolve(String(data))));
    const [, port] = /https:\/\/localhost:(\d+)/.exec(printed);
    const request = (file) =>
      new Promise((resolve, reject) =>
        https.get({ host: "127.0.0.1", port, path: file, ca: ca.cert }, resolve).on("error", reject),
      );
    const get = async (file) => (await request(file)).resume();
    const text = async (file) => Buffer.concat(await (await request(file)).toArray()).toString();
    expect(printed).toMatch(/On the web[^]*On a Mac[^]*On Windows/);
    const front = await text("/");
    const places = [...printed.matchAll(/\/#(\S+)/g)].map((match) => match[1]);
    expect(places.filter((place) => front.includes(` id="${place}"`))).toHaveLength(3);
    for (const { helpUrl } of JSON.parse(await text("/functions.json")).functions)
      expect(helpUrl).toContain(`https://localhost:${port}/manual.html#`);
    expect((await get("/starter.xlsx")).headers["content-type"]).toMatch(/spreadsheetml/);
    const manifest = fs.readFileSync(/Manifest: (.*)/.exec(printed)[1], "utf8");
    for (const [, file] of manifest.matchAll(new RegExp(`https://localhost:${port}(/[^"]+)`, "g")))
      expect((await get(`${file}?x=1`)).statusCode).toBe(200);
    expect(manifest).not.toContain(":3000/");
    expect((await get("/functions.json")).headers).toMatchObject({
      "content-type": "application/json",
      "access-control-allow-origin": "*",
    });
    expect(printed).toMatch(/local network, choose Allow/);
    expect((await get("/assets/icon-32.png")).headers["cache-control"]).toMatch(/^public, max-age=[1-9]/);
    expect((await get("/taskpane.html")).headers["cache-control"]).toBe("no-cache");
    for (const file of ["/survey-simulator.html", "/manual.html"])
      expect((await get(file)).headers["content-type"]).toMatch(/^text\/html/);
    expect((await get("/../cli.js")).statusCode).toBe(404);
    expect(cli.refusal("serve", "--port", port, ...tls)).toMatch(/is in use/);

    // Linux lists its listening sockets, where 0100007F is 127.0.0.1.
    if (fs.existsSync("/proc/net/tcp")) {
      const listening = new RegExp(`(\\w+):${Number(port).toString(16).toUpperCase().padStart(4, "0")} \\S+ 0A`, "g");
      expect([...fs.readFileSync("/proc/net/tcp", "utf8").matchAll(listening)].map((match) => match[1])).toEqual([
        "0100007F",
      ]);
    }
  } finally {
    server.kill();
  }
});

test("site writes a folder whose manifest points into it", () => {
  cli.run("site", "--url", "https://example.org/a&b", "--out", "site");
  const addresses = [...cli.text("site/manifest.xml").matchAll(/DefaultValue="(https:[^"]+)"/g)].map(
    (match) => match[1],
  );
  expect(addresses.length).toBeGreaterThan(8);
  for (const address of addresses)
    expect(cli.exists(path.join("site", address.replace("https://example.org/a&amp;b/", "")))).toBe(true);
  expect(cli.exists("site/survey-simulator.html")).toBe(true);
  expect(cli.text("site/taskpane.html")).not.toMatch(/(src|href)="\//);
  expect(cli.text("site/functions.json")).toContain("https://example.org/a&b/manual.html#");
  expect(cli.text("site/support.html")).not.toMatch(/href="http/);
  expect(cli.refusal("site", "--url", "https://example.org", "--issues", "issues", "--out", "other")).toMatch(
    /--issues.*HTTPS/,
  );
  expect(cli.refusal("site", "--url", "http://example.org", "--out", "other")).toMatch(/HTTPS/);
  expect(cli.refusal("site", "--url", "https://example.org", "--out", "site")).toMatch(/--force/);
});
