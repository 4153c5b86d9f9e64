import { unzipSync } from "fflate";
import { sheetsOf } from "../support/books";
import { commandFolder, sets } from "../support/command";

const cli = commandFolder();
const FRAME = sets({ Stand_MaxX: 10, Stand_MaxY: 10 });
cli.write("two.csv", 'X,Y,Species,Height\n0,0,<b>x</b>,2\n0,2,"A&B",2\n');

test("ripley gives a hand-worked K", () => {
  const whole = sets({ Ripley_Design: "Whole Stand", Ripley_Step: 2, Ripley_MaxDistance: 2 });
  const [{ trees, t, K, L }] = cli.json("ripley", "--trees", "two.csv", ...FRAME, ...whole).plots;
  expect([trees, t, K]).toEqual([2, [2], [300]]);
  expect(L[0]).toBeCloseTo(2 - Math.sqrt(300 / Math.PI), 7);
});

test("spacing prints ten classes", () => {
  expect(cli.run("spacing", "--trees", "two.csv", ...FRAME).match(/% +\d+%/g)).toHaveLength(10);
});

test("map puts each tree in its place, north up, and keeps species as text", () => {
  cli.run("map", "--trees", "two.csv", ...FRAME, "--out", "map.svg");
  const svg = cli.text("map.svg");
  expect(svg.match(/M[\d. ]+h0/g).sort()).toEqual(["M0 640h0", "M0 800h0"]);
  expect(svg).toContain("&#60;b&#62;x&#60;/b&#62;");
  expect(svg).not.toMatch(/<b>|&B/);
});

test("run adds the three sheets with native charts, and skips plots that do not fit", async () => {
  const small = sets({ Stand_MaxX: 30, Stand_MaxY: 30, Ripley_Simulations: 1 });
  const charts = (name) =>
    Object.keys(unzipSync(cli.bytes(name))).filter((part) => /charts\/[^/]+\.xml$/.test(part)).length;
  cli.run("run", ...small, "--seed", "1", "--set", "Ripley_Radius=7", "--out", "all.xlsx");
  cli.run("run", "all.xlsx", "--out", "again.xlsx");
  expect([charts("all.xlsx"), charts("again.xlsx")]).toEqual([7, 7]);
  expect((await sheetsOf(cli.bytes("all.xlsx")))["Ripley Stats"][4]).toContain("Plot 4 L");

  const { status, stderr } = cli.attempt("run", ...small, "--out", "some.xlsx");
  expect([status, charts("some.xlsx")]).toEqual([0, 3]);
  expect(stderr).toMatch(/Ripley's K and L was skipped.*cannot fit/);
});

test("ripley's envelope does not depend on the number of workers", () => {
  const small = sets({ Stand_MaxX: 40, Stand_MaxY: 40, Ripley_Radius: 8, Ripley_Simulations: 7, Ripley_Seed: 3 });
  const [alone, shared] = ["1", "2"].map((workers) =>
    cli.json("ripley", ...small, "--seed", "1", "--workers", workers),
  );
  expect(alone.plots[0].lower).not.toEqual(alone.plots[0].upper);
  expect(shared).toEqual(alone);
});
