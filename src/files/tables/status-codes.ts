import { cellText, type CellValue } from "../../cells/cell";
import { simplified, splitUnit } from "./headers";
import { isMissing } from "./numbers";

const words = (list: string): RegExp => new RegExp(`^(${list.replaceAll(" ", "|")})$`);

const DEAD =
  "dead deadtree deadwood snag stump mort morte morts tot abgestorben totholz muerto muerta kuollut kelo dod doda";
const LIVING = "alive live living lebend vivant vivante vif vivo viva elava elossa levande";
const PLAINLY_DEAD = words(DEAD);
/** "Dead top" is not here, since that tree lives. */
const DEAD_CODE = words(
  `${DEAD} d (stem|standing|down|downed|fallen|recent|recently|presumed|lostpresumed)dead dead(standing|down|fallen|brokenbole|tree|stem) ` +
    "(stem)?gone loststem prior removed harvested cut felled downed chandelle souche",
);
const LIVING_CODE = words(`(${LIVING}).* a l healthy ok`);
const YES = words("1 true t yes y x vrai oui ja si");
const NO = words("0 false f no n faux non nein nej");
const ASKS_IF_DEAD = words(`(is)?(${DEAD}) mortality`);
const ASKS_IF_LIVING = words(`(is|code)?(${LIVING})`);
const FIA_STATUS: Record<string, boolean | undefined> = { 0: false, 1: true, 2: false, 3: false };

/** A word that says so in any column. */
export function isPlainlyDead(value: CellValue): boolean {
  return (
    typeof value === "string" && value.length < 13 && value.charCodeAt(0) > 57 && PLAINLY_DEAD.test(simplified(value))
  );
}

/** Whether a tree with this code under this header lives, or undefined where the code is not known. A blank lives. */
export function isLiving(header: string, value: CellValue): boolean | undefined {
  const [{ name }, code] = [splitUnit(header), simplified(cellText(value))];
  if (isMissing(value)) return true;
  if (name === "statuscd") return FIA_STATUS[Number(cellText(value))];
  if (YES.test(code) || NO.test(code))
    return ASKS_IF_DEAD.test(name) ? NO.test(code) : ASKS_IF_LIVING.test(name) ? YES.test(code) : undefined;
  return DEAD_CODE.test(code) ? false : LIVING_CODE.test(code) ? true : undefined;
}
