// Mutation testing, on demand: docs/developing.md has the command. Stryker is not a dependency.

/** Each group's source, and the tests that must catch its faults. They run once for every fault, so keep them quick. */
const GROUPS = {
  decisions: {
    mutate: ["src/engine/surveys/{decision,second-stage}.ts"],
    tests: ["test/engine/decision.test.js"],
  },
  estimates: {
    mutate: ["src/engine/estimate.ts", "src/engine/surveys/wilson.ts"],
    tests: ["test/engine/{estimate,intervals}.test.js"],
  },
  compiling: {
    mutate: ["src/engine/surveys/{compile,real-plots}.ts"],
    tests: ["test/engine/{compile,real-plots}.test.js"],
  },
  plans: {
    mutate: ["src/engine/plans/plan.ts"],
    tests: ["test/engine/plan-survey.test.js"],
  },
  // Apart from plans, whose tests are the slowest.
  searching: {
    mutate: ["src/engine/plans/*.ts", "!src/engine/plans/plan.ts"],
    tests: ["test/engine/plan-{trials,search,confirm}.test.js"],
  },
  records: {
    mutate: ["src/actions/steps/changes.ts", "src/sheets/result-record.ts", "src/parameters/fingerprints.ts"],
    tests: ["test/actions/records.test.js"],
  },
};

const name = process.env.GROUP;
if (!GROUPS[name]) throw new Error(`Set GROUP to one of ${Object.keys(GROUPS).join(", ")}.`);
const { mutate, tests } = GROUPS[name];

module.exports = {
  mutate,
  testRunner: "jest",
  jest: {
    configFile: "jest.config.js",
    config: { testMatch: tests.map((pattern) => `**/${pattern}`) },
  },
  coverageAnalysis: "perTest",
  concurrency: 1,
  incremental: true,
  incrementalFile: `coverage/mutants-${name}.json`,
  reporters: ["clear-text", "progress"],
  clearTextReporter: { logTests: false, reportTests: false },
  thresholds: { break: 90 },
  tempDirName: "coverage/stryker",
  ignorePatterns: ["/coverage", "/dist", "/site"],
  // Jest does not check types, and Stryker cannot find TypeScript from outside the project.
  disableTypeChecks: false,
  tsconfigFile: "",
};
