import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { BIN, commandFolder, sets } from "../support/command";
import { SMALL } from "../support/sessions";

const cli = commandFolder();

/** Sends a signal once a file whose name matches has appeared in a folder. */
async function stop(args, signal, folder, name) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd: cli.folder });
  const ended = once(child, "exit");
  const isThere = () => cli.exists(folder) && fs.readdirSync(cli.at(folder)).some((file) => name.test(file));
  while (child.exitCode === null && !isThere()) await pause(10);
  child.kill(signal);
  return ended;
}

test("a command that is killed while it writes leaves the earlier file under the final name", async () => {
  cli.write("trees.csv", "earlier");
  const large = sets({ Stand_MaxX: 500, Stand_MaxY: 500 });
  expect(await stop(["stand", ...large, "--out", "trees.csv"], "SIGKILL", ".", /\.partial$/)).toEqual([
    null,
    "SIGKILL",
  ]);
  expect(cli.text("trees.csv")).toBe("earlier");
});

test("a batch that is told to stop keeps its finished rows under another name", async () => {
  const runs = cli.write("runs.csv", "Run ID,Replicates\na,2000\n");
  const args = [
    "batch",
    ...sets(SMALL),
    "--runs",
    runs,
    "--workers",
    "1",
    "--save-workbooks",
    "books",
    "--out",
    "r.csv",
  ];
  expect(await stop(args, "SIGTERM", "books", /replicate 2\)/)).toEqual([1, null]);
  expect(cli.exists("r.csv")).toBe(false);
  expect(cli.text("r.csv.partial.csv").split("\n")[1]).toMatch(/^a,1,7,3,OK,/);
});
