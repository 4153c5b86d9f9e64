// Installs the package in an empty folder, and uses it as a newcomer would. With --git it installs from this repository's last commit.
const assert = require("node:assert");
const { execSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { name } = require("../package.json");

const ROOT = path.join(__dirname, "..");
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "survey-sim-package-"));
const run = (command, cwd = folder) =>
  execSync(command, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const PROGRAM = `
import { createStand, InputError, planSurvey, runSurvey, type PlanResult, type SurveyResult } from "${name}";

const stand = createStand({ Stand_Seed: 1, Stand_MaxX: 50, Stand_MaxY: 50 });
const result: SurveyResult = runSurvey(stand, { Survey_Design: "Random", Survey_Plots: 7 });
export const plan = (): Promise<PlanResult> => planSurvey(stand);
// @ts-expect-error The types are real ones, so this is caught.
const wrong: string = stand.count;
console.log(result.summary.plots, new InputError("a").faults.length, typeof wrong);
`;

try {
  fs.writeFileSync(path.join(folder, "package.json"), "{}");
  if (process.argv.includes("--git")) run(`npm install --no-audit --no-fund "git+${pathToFileURL(ROOT)}"`);
  else {
    run(`npm pack --silent --pack-destination "${folder}"`, ROOT);
    run(`npm install --no-audit --no-fund ./${fs.readdirSync(folder).find((file) => file.endsWith(".tgz"))}`);
  }

  assert.match(run("npx --no survey-sim run --seed 1 --set Stand_MaxX=60 --out stand.xlsx"), /Wrote stand.xlsx/);
  assert.match(run("npx --no survey-sim batch stand.xlsx --out batch.csv"), /12 rows\./);
  run("npx --no survey-sim site --url https://example.org/sim --out site");
  for (const file of ["index.html", "starter.xlsx", "functions.json", "manual.html", "survey-simulator.html"])
    assert.ok(fs.existsSync(path.join(folder, "site", file)), file);

  for (const extension of ["mts", "cts"]) fs.writeFileSync(path.join(folder, `use.${extension}`), PROGRAM);
  run(`node "${require.resolve("typescript/bin/tsc")}" --strict --module nodenext --target es2022 use.mts use.cts`);
  for (const file of ["use.mjs", "use.cjs"]) assert.equal(run(`node ${file}`).trim(), "7 1 number");
  console.log("The package installs, its command runs, and its library imports with its types.");
} finally {
  fs.rmSync(folder, { recursive: true });
}
