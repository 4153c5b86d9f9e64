import type { SpeciesGroup } from "../species/classing";
import type { SpeciesCount } from "./method";

/** The trees counted in a real plot: all of them, or those of one group. */
export function treesIn(species: SpeciesCount[], group?: SpeciesGroup): number {
  return species.reduce((sum, it) => sum + (!group || it.group === group ? it.trees : 0), 0);
}

/** Cuts counts down to a total, each by the same share. */
export function cutTo(species: SpeciesCount[], total: number): SpeciesCount[] {
  const all = treesIn(species);
  return all > total ? species.map((it) => ({ ...it, trees: (it.trees * total) / all })) : species;
}
