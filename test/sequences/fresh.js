// What a workbook's cells and lists give when they are worked out afresh. Of its records, only drawn seeds are used.
import { compileTallies } from "../../src/actions/support/compile-tallies";
import { OpenWorkbook } from "../../src/actions/support/open-workbook";
import { pastedTallies } from "../../src/actions/support/pasted-tallies";
import { framed } from "../../src/files/tables/framing";
import { readFrame } from "../../src/parameters/landscape-spec";
import { readPlanSpec } from "../../src/parameters/plan-spec";
import { ParameterReader } from "../../src/parameters/reader";
import { readStandSpec } from "../../src/parameters/stand-spec";
import { readSurveySpec } from "../../src/parameters/survey-spec";
import { examineList, openTreeList } from "../../src/sheets/results/tree-list";
import { sessionOn } from "../support/sessions";
import { quickPlan } from "./quick-plan";
import { jobs } from "./user";

export async function afresh(book) {
  const session = sessionOn(book, { jobs });
  const workbook = await OpenWorkbook.open(session);
  const read = (step, reading) => {
    const reader = new ParameterReader(workbook.values, (name) => workbook.latest(step).used[name]);
    const found = reading(reader);
    reader.finish();
    return found;
  };
  async function grown() {
    const order = read("Create New Stand", (it) => ({ spec: readStandSpec(it), seed: it.seed("Stand_Seed") }));
    return (await jobs.run("generate", order)).stand;
  }
  let list, listed;
  const trees = async () => {
    list ??= await openTreeList(book, workbook.sheets, () => {});
    if (list.isEmpty && /^The trees were left out/.test(list.parts[0].source.head[2][0])) return grown();
    listed ??= await examineList(list, {});
    return framed(listed, read("", readFrame));
  };
  return {
    cell: (name, row = 0, column = 0) => workbook.values[name].values[row][column],
    trees,
    grown,
    async survey() {
      const order = read("Run Silviculture Survey", (it) => ({
        spec: readSurveySpec(it),
        seed: it.seed("Survey_Seed"),
      }));
      return jobs.run("survey", { stand: await trees(), ...order });
    },
    plan: async () => quickPlan(await trees(), read("Plan Survey", readPlanSpec)),
    compiled: async () => compileTallies(workbook.values, await pastedTallies(workbook)),
  };
}
