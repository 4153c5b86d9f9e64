const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const BIN = path.join(__dirname, "../../dist/cli.js");

/** A scratch folder in which the built command runs. It is removed when the suite ends. */
function commandFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "survey-sim-"));
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  const at = (name) => path.join(folder, name);
  const attempt = (...args) =>
    spawnSync(process.execPath, [BIN, ...args], { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 });
  const run = (...args) => {
    const { status, stdout, stderr } = attempt(...args);
    if (status !== 0) throw new Error(`survey-sim ${args.join(" ")} gave ${status}: ${stderr}`);
    return stdout;
  };
  return {
    folder,
    at,
    attempt,
    run,
    json: (...args) => JSON.parse(run(...args, "--json")),
    /** What a command that must fail says. */
    refusal(...args) {
      const { status, stderr } = attempt(...args);
      expect(status).toBe(1);
      return stderr;
    },
    write: (name, content) => (fs.writeFileSync(at(name), content), name),
    text: (name) => fs.readFileSync(at(name), "utf8"),
    bytes: (name) => new Uint8Array(fs.readFileSync(at(name))),
    exists: (name) => fs.existsSync(at(name)),
  };
}

const sets = (cells) => Object.entries(cells).flatMap(([name, value]) => ["--set", `${name}=${value}`]);

module.exports = { BIN, commandFolder, sets };
