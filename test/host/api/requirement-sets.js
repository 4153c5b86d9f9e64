const fs = require("node:fs");

const typings = fs.readFileSync(require.resolve("@types/office-js/index.d.ts"), "latin1");
const excelStart = typings.indexOf("declare namespace Excel {");
const MEMBER = /\[Api set: ExcelApi 1\.(\d+)(?:(?!\*\/)[^])*\*\/\s*(?:readonly )?(\w+)/g;
const levelsByType = new Map();

function readLevels(type) {
  const start = typings.indexOf(`    class ${type} `, excelStart);
  const body = start < 0 ? "" : typings.slice(start, typings.indexOf("\n    }", start));
  return new Map([...body.matchAll(MEMBER)].map(([, minor, member]) => [member, Number(minor)]));
}

/** The N of "ExcelApi 1.N" that Microsoft's typings give a member, or undefined for Office.js's own private calls. */
function minorVersionOf(type, member) {
  if (!levelsByType.has(type)) levelsByType.set(type, readLevels(type));
  return levelsByType.get(type).get(member);
}

module.exports = { minorVersionOf };
