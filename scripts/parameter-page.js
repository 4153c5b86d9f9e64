// Writes docs/parameters.md from the parameter table. With --print it prints the page instead.
const fs = require("node:fs");
const path = require("node:path");
const { loadSource } = require("./load-source");

const { FORMS, namesOn, findParameter, fullLabel, describeField, percent } = loadSource(
  "sheets/forms/forms",
  "parameters/table",
  "parameters/definition",
  "parameters/field",
  "wording",
);

const INTRODUCTION = `# Parameters

One name serves as a parameter's named range, its batch column, and its key in \`--set\`, \`--params\` and the library. Names ignore letter case. The defaults are the example in Farnden's guide. \`npm run docs\` writes this page from \`src/parameters/table\`.

- A share is a fraction shown as a percentage, so \`0.8\` and \`80%\` are the same.
- Cohort tables have a row for each cohort: 101 to 110 planted, 201 to 210 natural. A row with no species is unused.
- An action checks only the parameters that it uses.

Outside a sheet:

| Form | Sets |
| --- | --- |
| \`Stand_MaxX=100\` | one cell, or every cell of a table |
| \`Natural_Density[201]=2400\` | a cohort's row; other tables count rows from 1 |
| \`Natural_Density[201,6]=0\` | one cell of a table |
| \`Terrain_Summits=[[50,50],[400,50]]\` | the whole range, from an array of values or of rows; what it leaves out is blank |
`;

function shape({ rows, columns }) {
  if (rows.kind === "cell") return "";
  const labels = columns.map(({ label }) => label);
  const across = labels[0].startsWith("Position") ? "terrain positions 1 to 6" : labels.join(", ");
  const down = rows.kind === "labelled" ? ` Rows: ${rows.labels.join(", ")}.` : "";
  return `${down}${across ? ` Columns: ${across}.` : ""}`;
}

function accepts({ columns }) {
  const { field } = columns[0];
  if (columns[0].label === "Species")
    return `a species code, then ${describeField(columns[1].field)}${columns.length > 2 ? " for each model" : ""}`;
  const blank = typeof field.blank === "number" ? `; blank is ${field.blank}` : "";
  return columns[0].label === "Code" ? "a form from 1 to 8, then its coefficients" : describeField(field) + blank;
}

function example({ rows, columns, example: values }) {
  const shown = (value) => (columns[0].field.kind === "share" && value !== "" ? percent(value) : value);
  const first = rows.kind === "labelled" ? values : values.slice(0, 2);
  const more =
    rows.kind === "list" && values.length > first.length ? ` / and ${values.length - first.length} more` : "";
  return first.map((row) => row.map(shown).join(" ")).join(" / ") + more || "blank";
}

function section(form) {
  const rows = namesOn(form)
    .map(findParameter)
    .filter(Boolean)
    .map((it) => `| \`${it.name}\` | ${fullLabel(it)}. ${it.help}${shape(it)} | ${accepts(it)} | ${example(it)} |`);
  return rows.length
    ? `\n## ${form.sheet}\n\n| Name | Meaning | Takes | Default |\n| --- | --- | --- | --- |\n${rows.join("\n")}\n`
    : "";
}

const page = INTRODUCTION + FORMS.map(section).join("");
if (process.argv.includes("--print")) process.stdout.write(page);
else fs.writeFileSync(path.join(__dirname, "../docs/parameters.md"), page);
