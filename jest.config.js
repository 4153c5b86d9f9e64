// Workers start with these flags. Office.js makes much short-lived garbage, and a larger nursery saves a fifth of the time.
process.execArgv.push("--min-semi-space-size=64", "--max-semi-space-size=64");

module.exports = {
  roots: ["<rootDir>/test", "<rootDir>/src"],
  testMatch: ["**/*.test.js"],
  transform: { "\\.(m?js|tsx?)$": "<rootDir>/test/support/transform.js" },
  // These packages ship as ES modules only.
  transformIgnorePatterns: [
    "/node_modules/(?!(d3-delaunay|delaunator|robust-predicates|hucre|clipper2-ts|flatbush|flatqueue|preact)/)",
  ],
  // A global lookup is slow inside Jest's sandbox, and inner loops use these.
  sandboxInjectedGlobals: [
    "Math",
    "Number",
    "String",
    "Object",
    "Array",
    "JSON",
    "Map",
    "Set",
    "Float64Array",
    "Float32Array",
    "Int32Array",
    "Uint8Array",
  ],
  // Jest would leave one of two cores idle.
  maxWorkers: "100%",
  testTimeout: 120_000,
};
