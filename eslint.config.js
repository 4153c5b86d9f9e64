const js = require("@eslint/js");
const globals = require("globals");
const typescript = require("typescript-eslint");

// Each folder may import only those before it, so imports point towards the engine.
const layers = ["engine", "parameters", "figures", "workbook", "files", "sheets", "jobs", "actions"];
const fronts = ["taskpane", "functions", "cli"];
const office = ["Office", "Excel", "OfficeExtension", "CustomFunctions"];
const platform = ["window", "document", "process", "Buffer"];

const layerRules = layers.map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${[...layers.slice(index + 1), ...fronts].join("|")})/`,
            message: "Imports point towards the engine.",
          },
          { regex: "^node:", message: "Only the command line may use Node." },
        ],
      },
    ],
    "no-restricted-globals": ["error", ...office, ...platform],
  },
}));

const frontRules = fronts.map((front) => ({
  files: [`src/${front}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${fronts.filter((other) => other !== front).join("|")})/`,
            message: "A front does not import another.",
          },
        ],
      },
    ],
  },
}));

module.exports = typescript.config(
  { ignores: ["dist", "site", "coverage"] },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["test/**", "scripts/**", "bench/**"],
    languageOptions: { globals: { ...globals.jest, ...globals.browser } },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // The file-backed workbook meets an asynchronous interface without waiting for anything.
      "@typescript-eslint/require-await": "off",
      "no-restricted-globals": ["error", ...office],
    },
  },
  ...layerRules,
  ...frontRules,
  {
    files: ["src/workbook/excel/**", "src/functions/**", "src/taskpane/main.tsx"],
    rules: { "no-restricted-globals": "off" },
  },
);
