import type { JSX } from "preact";
import { TREE_COLUMNS, type ColumnKey } from "../../engine/stand/columns";
import { speciesOf, treeNumber, type Stand } from "../../engine/stand/stand";
import { shown } from "../../wording";

const SHOWN: ColumnKey[] = [
  "x",
  "y",
  "height",
  "dbh",
  "crownWidth",
  "totalAge",
  "spacingAll",
  "terrainPosition",
  "cohort",
];

/** A tree's attributes, in whichever corner of the map is further from the pointer. */
export function TreeTip({ stand, tree, onLeft }: { stand: Stand; tree: number; onLeft: boolean }): JSX.Element {
  const lines = TREE_COLUMNS.filter(({ key }) => SHOWN.includes(key) && Number.isFinite(stand.trees[key]?.[tree]));
  return (
    <div class={`tip ${onLeft ? "left" : "right"}`} role="tooltip">
      <b>{`Tree ${treeNumber(stand, tree)} ${speciesOf(stand, tree)}`}</b>
      {lines.map(({ key, header, format, unit }) => (
        <div>{`${header} ${shown(stand.trees[key]?.[tree] ?? null, format)} ${unit ?? ""}`}</div>
      ))}
    </div>
  );
}
