import { classSpecies, type SpeciesRules } from "../engine/species/classing";
import { usualCode } from "../engine/species/names";

/**
 * Conifers are blues and broadleaves are golds and browns, a contrast that every common colour blindness keeps. The
 * commonest come first, and each is as far from those before it as could be found, in simulated colour blindness too.
 * Slashes part the names that share a colour: a species' other codes, and its counterparts in Europe.
 */
const NAMED = {
  Conifer: {
    "#0072B2": "SW/PIGL/spruce/picea",
    "#56B4E9": "PL/PLI/PLC/PICO/pine/pinus/scots pine/pinus sylvestris",
    "#243054": "FD/FDI/FDC/DF/PSME",
    "#2448B4": "SX/SXW/norway spruce/picea abies",
    "#8490FC": "BL/FA/ABLA/fir/abies/silver fir/abies alba",
    "#545484": "SB/PIMA",
    "#8484B4": "FB/ABBA",
    "#4890D8": "HW/TSHE/hemlock/tsuga",
    "#90C0E4": "LT/LALA/larch/larix/european larch/larix decidua",
    "#303C84": "SS/PISI/sitka spruce/picea sitchensis",
    "#6078F0": "SE/PIEN",
    "#6C6C9C": "BA/ABAM/amabilis fir/abies amabilis",
    "#4860D8": "PY/PIPO",
    "#78A8CC": "PW/PIMO3",
    "#006C78": "CW/THPL/cedar/thuja",
    "#18909C": "PJ/PIBA2",
    "#54A8B4": "LW/LAOC",
  },
  Broadleaf: {
    "#E69F00": "AT/AW/POTR5/populus tremula",
    "#B8400A": "AC/ACB/ACT/PB/POBA2/poplar/cottonwood/black cottonwood/populus trichocarpa",
    "#CCB46C": "EP/BW/BEPA/birch/betula/silver birch/betula pendula",
    "#782418": "DR/ALRU2/alder/alnus/red alder/alnus rubra",
    "#B46048": "MB/ACMA3/maple/acer/bigleaf maple/acer macrophyllum",
    "#E47830": "beech/fagus/fagus sylvatica",
    "#904830": "oak/quercus/quercus robur",
    "#C08448": "willow/salix",
  },
};
const BY_NAME = new Map(
  Object.entries(NAMED).flatMap(([group, colours]) =>
    Object.entries(colours).flatMap(([colour, names]) =>
      names.split("/").map((name) => [name.toUpperCase(), { group, colour }] as const),
    ),
  ),
);

/** The range of hues, in degrees, for any other species. One that is in neither group is green. */
const HUES = { Conifer: [192, 240], Broadleaf: [8, 46], Ignored: [85, 155] };

/** A colour that the name alone decides. */
function colourWithin([from, to]: number[], name: string): string {
  let hash = 0;
  for (const letter of name) {
    hash = Math.imul(hash ^ letter.charCodeAt(0), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  const [a, b, c] = [0, 8, 16].map((shift) => ((hash >>> shift) & 255) / 255);
  const [hue, saturation, lightness] = [from + a * (to - from), 0.5 + 0.4 * b, 0.24 + 0.36 * c];
  const channel = (offset: number): string => {
    const sector = (offset + hue / 30) % 12;
    const swing = saturation * Math.min(lightness, 1 - lightness) * Math.max(-1, Math.min(sector - 3, 9 - sector, 1));
    return Math.round(255 * (lightness - swing))
      .toString(16)
      .padStart(2, "0");
  };
  return `#${[0, 8, 4].map(channel).join("")}`;
}

/** It does not depend on what else grows in the stand. The user's lists decide the family, as they do in a survey. */
export function speciesColour(species: string, rules: SpeciesRules): string {
  const name = usualCode(species) ?? species.trim().toUpperCase();
  const named = BY_NAME.get(name);
  const [classing] = classSpecies([species], rules);
  const group = classing?.group ?? "Ignored";
  return named && (!classing || named.group === group) ? named.colour : colourWithin(HUES[group], name);
}
