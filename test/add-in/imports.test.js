import fs from "node:fs";
import path from "node:path";

const SOURCE = path.join(__dirname, "../../src");

function importsOf(file) {
  return [...fs.readFileSync(file, "utf8").matchAll(/from "(\.[^"]+)"/g)]
    .flatMap(([, name]) => [".ts", ".tsx"].map((ending) => path.join(path.dirname(file), name + ending)))
    .filter((name) => fs.existsSync(name));
}

test("no files import each other in a circle, even for types", () => {
  const [seen, circles] = [new Set(), []];
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(" > "));
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of importsOf(file)) visit(next, [...trail, file]);
  };
  for (const name of fs.readdirSync(SOURCE, { recursive: true }))
    if (/\.tsx?$/.test(name)) visit(path.join(SOURCE, name), []);
  expect(seen.size).toBeGreaterThan(200);
  expect(circles).toEqual([]);
});
