import type { Fault } from "../../faults";
import { quoted, some } from "../../wording";
import { groupByFiaNumber, groupByName, isForeignNumber, usualCode } from "./names";

export const SPECIES_GROUPS = ["Conifer", "Broadleaf", "Ignored"] as const;
export type SpeciesGroup = (typeof SPECIES_GROUPS)[number];

/** The user's lists, and the group for a species that nothing else settles. */
export interface SpeciesRules {
  lists: Record<SpeciesGroup, string[]>;
  unlisted: SpeciesGroup | null;
}

export interface Classing {
  group: SpeciesGroup;
  /** As the species list spells it, so that "Sw" and "SW" are reported as one. */
  code: string;
  by: "your lists" | "name" | "FIA number" | "Species_Unlisted";
  /** For a species in no list, the code whose rows it takes in the other tables. */
  like?: string;
}

/** The user's lists win, then what a name or a number says. A species that nothing settles is undefined. */
export function classSpecies(codes: string[], { lists, unlisted }: SpeciesRules): (Classing | undefined)[] {
  const listed = new Map<string, Classing>(
    SPECIES_GROUPS.flatMap((group) =>
      lists[group].map((code) => [code.toUpperCase(), { group, code, by: "your lists" }]),
    ),
  );
  const areFia = !codes.some(isForeignNumber);
  const spellings = new Map([...codes].reverse().map((code) => [code.toUpperCase(), code]));
  return codes.map((spelling): Classing | undefined => {
    const own = listed.get(spelling.toUpperCase());
    if (own || spelling === "") return own;
    const code = spellings.get(spelling.toUpperCase()) ?? spelling;
    const [named, numbered] = [groupByName(code), areFia ? groupByFiaNumber(code) : undefined];
    const group = named ?? numbered;
    if (!group) return unlisted ? { group: unlisted, code, by: "Species_Unlisted" } : undefined;
    const like = usualCode(code);
    return { group: listed.get(like ?? "")?.group ?? group, code, like, by: named ? "name" : "FIA number" };
  });
}

/** Names every species that nothing settles, at once. */
export function unlistedFault(codes: string[]): Fault {
  const [is, it] = codes.length > 1 ? ["are", "each"] : ["is", "it"];
  return {
    parameter: "Species_Conifers",
    message: `species ${some(codes.map(quoted), 500)} ${is} in no species list. Add ${it} to Species_Conifers, Species_Broadleaves or Species_Ignored, or set Species_Unlisted to Conifer, Broadleaf or Ignored.`,
  };
}

/** Numbers of another inventory would fall in FIA's ranges too. */
export function fiaWarnings(classings: (Classing | undefined)[]): string[] {
  const numbered = classings.flatMap((it) =>
    it?.by === "FIA number" ? [`${it.code} (${it.group.toLowerCase()})`] : [],
  );
  return numbered.length === 0
    ? []
    : [`Species numbers were taken as FIA's: ${some(numbered, 12)}. If they are not, put each in a species list.`];
}
