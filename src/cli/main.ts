import { Command } from "commander";
import { InputError } from "../faults";
import { VERSION } from "../version";
import { unpackWith } from "../workbook/xlsx/zip-reader";
import { addBatch } from "./commands/batch";
import { addDescribe } from "./commands/describe";
import { addEvaluate } from "./commands/evaluate";
import { addExport } from "./commands/export";
import { addFit } from "./commands/fit";
import { addInit } from "./commands/init";
import { addLink } from "./commands/link";
import { addMap } from "./commands/map";
import { addPattern } from "./commands/pattern";
import { addPlan } from "./commands/plan";
import { addReport } from "./commands/report";
import { addRun } from "./commands/run";
import { addServe } from "./commands/serve";
import { addSite } from "./commands/site";
import { addStand } from "./commands/stand";
import { addSurvey } from "./commands/survey";
import { printError } from "./terminal";
import { nodeUnpacker } from "./zlib";

unpackWith(nodeUnpacker());

const program = new Command("survey-sim")
  .description("Generates stem maps of young stands and simulates regeneration surveys on them.")
  .version(VERSION)
  .showHelpAfterError("Add --help to see the options.")
  .addHelpText(
    "after",
    `
Examples:
  survey-sim init stand.xlsx
  survey-sim run stand.xlsx --out results.xlsx
  survey-sim survey --seed 1 --set "Survey_Type=Mixedwood Well-Spaced"`,
  );

addInit(program);
addRun(program);
addStand(program);
addFit(program);
addDescribe(program);
addSurvey(program);
addPattern(program);
addMap(program);
addEvaluate(program);
addPlan(program);
addReport(program);
addBatch(program);
addExport(program);
addLink(program);
addServe(program);
addSite(program);

// A reader such as head may close the pipe early, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

program.parseAsync().catch((error: unknown) => {
  const defect = `The simulator failed through a defect of its own, not of your input:\n${error instanceof Error ? error.stack : String(error)}`;
  printError(error instanceof InputError ? error.message : defect);
  process.exitCode = 1;
});
