const loadHighs = require("highs");

const TOLERANCE = 1e-6;
let loading;

/** Maximal cliques, grown greedily until every conflict lies in one. They give a far tighter programme than pairs. */
function coveringCliques({ x, y }, mitd) {
  const size = x.length;
  const trees = Array.from({ length: size }, (_, tree) => tree);
  const distance = (a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]);
  const conflict = trees.map((a) => trees.map((b) => a !== b && distance(a, b) < mitd - TOLERANCE));
  const covered = new Uint8Array(size * size);
  const cliques = [];

  const pairs = trees.flatMap((a) => trees.filter((b) => b > a && conflict[a][b]).map((b) => [a, b]));
  // Long conflicts lie in few cliques, and those cliques cover the short ones on the way.
  pairs.sort((p, q) => distance(...q) - distance(...p));
  for (const [a, b] of pairs) {
    if (covered[a * size + b]) continue;
    const clique = [a, b];
    const shared = trees.filter((tree) => conflict[a][tree] && conflict[b][tree]);
    const spread = (tree) => distance(a, tree) ** 2 + distance(b, tree) ** 2;
    for (const tree of shared.sort((p, q) => spread(p) - spread(q))) {
      if (clique.every((member) => conflict[member][tree])) clique.push(tree);
    }
    for (const p of clique) for (const q of clique) covered[p * size + q] = 1;
    cliques.push(clique);
  }
  return cliques;
}

/**
 * Solves a plot's well-spaced set as an integer programme, sharing no code with the engine.
 * `trees` is `{ x, y, preference }`. The times are HiGHS's own call, without finding cliques or loading WebAssembly.
 */
async function solveWithHighs(trees, mitd) {
  const codes = Array.from(trees.preference);
  if (codes.length === 0) return { count: 0, preferenceSum: 0, milliseconds: 0, cpuMilliseconds: 0 };
  const highs = await (loading ??= loadHighs());

  // One more tree must outweigh any saving in preference. With equal codes every weight is 1.
  const best = Math.min(...codes);
  const treeWeight = (Math.max(...codes) - best) * codes.length + 1;
  const name = (tree) => `t${tree}`;
  const programme = [
    "Maximize",
    codes.map((code, tree) => `${treeWeight - (code - best)} ${name(tree)}`).join(" + "),
    "Subject To",
    ...coveringCliques(trees, mitd).map((clique) => `${clique.map(name).join(" + ")} <= 1`),
    "Binary",
    codes.map((_, tree) => name(tree)).join(" "),
    "End",
  ].join("\n");

  const cpuBefore = process.cpuUsage();
  const start = performance.now();
  const solution = highs.solve(programme, { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 });
  const milliseconds = performance.now() - start;
  const cpu = process.cpuUsage(cpuBefore);
  if (solution.Status !== "Optimal") throw new Error(`HiGHS ended with status ${solution.Status}.`);

  const picked = codes.filter((_, tree) => solution.Columns[name(tree)].Primal > 0.5);
  return {
    count: picked.length,
    preferenceSum: picked.reduce((sum, code) => sum + code, 0),
    milliseconds,
    cpuMilliseconds: (cpu.user + cpu.system) / 1000,
  };
}

module.exports = { solveWithHighs };
