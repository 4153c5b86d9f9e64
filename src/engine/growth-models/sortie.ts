import { counted } from "../../wording";
import { rounded } from "../rounding";
import { refuseTree, treeValue, type ModelFormat, type ModelLists, type ModelTable, type Sample } from "./format";

/** One diameter of 0 makes SORTIE-ND refuse the whole map. */
const LEAST_DBH = 0.1;
/** A seedling's diameter is taken 10 cm up, which we lack. One that is 100 times as tall as it is thick is usual. */
const SEEDLING_CM_A_METRE = 1;

function lists({ stand, settings, name, translate, warn }: Sample): ModelLists {
  const { frame } = stand;
  if (frame.outline) warn("SORTIE-ND's plot is a rectangle, so it will take the ground outside the outline for a gap.");
  const all = stand.trees.x.map((_, tree) => tree);
  const codeOf = translate("SORTIE-ND", all);
  const trees = all.filter((tree) => codeOf(tree) !== null);
  const isSeedling = (tree: number): boolean =>
    treeValue(stand, "height", tree) < Number(settings.Model_SortieSaplingHeight);
  let widened = 0;
  for (const tree of trees) {
    if (Number.isNaN(treeValue(stand, "height", tree))) refuseTree(stand, tree, "height, which SORTIE-ND needs");
    if (isSeedling(tree)) continue;
    if (Number.isNaN(treeValue(stand, "dbh", tree))) refuseTree(stand, tree, "DBH, which SORTIE-ND needs");
    if (treeValue(stand, "dbh", tree) === 0) widened++;
  }
  if (widened > 0)
    warn(`${counted(widened, "sapling")} had a DBH of 0, which SORTIE-ND refuses, and got ${LEAST_DBH} cm.`);

  // A tree on the north or east edge moves in by 1 mm, since SORTIE-ND's plot does not include those edges.
  const along = (at: number, start: number, side: number): number => {
    const metres = Math.max(0, rounded(at - start, 1e6));
    return metres < side ? metres : rounded(side - 0.001, 1e6);
  };
  const table: ModelTable = {
    name: "SORTIE-ND",
    headers: ["X", "Y", "Species", "Type", "Diam", "Height"],
    count: trees.length,
    row(index) {
      const tree = trees[index];
      const dbh = treeValue(stand, "dbh", tree) || LEAST_DBH;
      const size = isSeedling(tree)
        ? ["Seedling", Math.max(LEAST_DBH, rounded(SEEDLING_CM_A_METRE * treeValue(stand, "height", tree), 100))]
        : [dbh >= Number(settings.Model_SortieAdultDbh) ? "Adult" : "Sapling", dbh];
      return [
        along(stand.trees.x[tree], frame.x, frame.width),
        along(stand.trees.y[tree], frame.y, frame.height),
        codeOf(tree) ?? "",
        ...size,
        treeValue(stand, "height", tree),
      ];
    },
  };
  return { files: [{ name: `${name}_tree_map.txt`, kind: "tabs", table }], tables: [table] };
}

/** SORTIE-ND's tab-delimited tree map, of the whole stand. */
export const sortie: ModelFormat = {
  name: "SORTIE-ND",
  uses: ["Model_SortieSaplingHeight", "Model_SortieAdultDbh"],
  hasPlots: false,
  speciesColumns: ["SORTIE-ND"],
  lists,
};
