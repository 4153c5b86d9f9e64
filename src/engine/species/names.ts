// What a species' name says about it. Every name here is in lower case and without accents.

const wordSet = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** Genera, and common names in English, French, German, Spanish, Finnish and Swedish. */
const CONIFER_WORDS = wordSet(`
  abies agathis araucaria austrocedrus callitris callitropsis calocedrus cedrus chamaecyparis cryptomeria cunninghamia
  cupressus hesperocyparis juniperus larix metasequoia picea pinus podocarpus pseudotsuga sequoia sequoiadendron
  taxodium taxus thuja thujopsis torreya tsuga
  pinaceae cupressaceae conifer conifers softwood spruce pine pinyon fir douglas douglasfir larch tamarack hemlock cedar redcedar cypress
  baldcypress juniper yew redwood lodgepole ponderosa loblolly longleaf
  epicea epinette sapin pin meleze pruche thuya cedre resineux fichte tanne weisstanne kiefer waldkiefer fohre larche
  laerche douglasie eibe pino abeto alerce enebro kuusi manty lehtikuusi kataja gran tall lark`);
const BROADLEAF_WORDS = wordSet(`
  acacia acer aesculus ailanthus alnus amelanchier arbutus asimina betula carpinus carya castanea cecropia celtis cercis
  cornus corylus corymbia crataegus diospyros eucalyptus fagus ficus frangula fraxinus gleditsia hamamelis ilex juglans
  lindera liquidambar liriodendron lithocarpus magnolia malus morus nothofagus notholithocarpus nyssa olea ostrya
  oxydendrum platanus populus prunus pyrus quercus rhamnus rhododendron robinia salix sambucus sassafras sorbus tectona
  tilia ulmus vaccinium viburnum
  broadleaf broadleaves hardwood deciduous aspen poplar cottonwood birch alder willow maple oak tanoak beech ash elm
  cherry hickory walnut chestnut basswood linden hornbeam hazel sycamore dogwood rowan madrone sweetgum
  tremble peuplier bouleau aulne saule erable chene hetre frene orme charme merisier tilleul chataignier feuillu feuillus
  espe aspe pappel birke erle weide ahorn bergahorn spitzahorn eiche stieleiche traubeneiche buche rotbuche hainbuche
  esche ulme linde kirsche eberesche roble encina haya abedul alamo chopo aliso sauce fresno arce castano
  haapa koivu rauduskoivu hieskoivu leppa harmaaleppa tervaleppa raita paju pihlaja tammi vaahtera
  asp bjork vartbjork glasbjork graal klibbal salg ronn ek bok lonn`);

/** The species that the example's tables have rows for. Slashes part the names of each. */
const USUAL_CODES = new Map(
  Object.entries({
    SW: "white spruce/picea glauca/epinette blanche/94",
    SX: "hybrid spruce/interior spruce",
    SE: "engelmann spruce/picea engelmannii/93",
    SB: "black spruce/picea mariana/epinette noire/95",
    PL: "lodgepole/lodgepole pine/pinus contorta/108",
    PJ: "jack pine/pinus banksiana/pin gris/105",
    PW: "western white pine/pinus monticola/119",
    PF: "limber pine/pinus flexilis/113",
    PY: "ponderosa/ponderosa pine/pinus ponderosa/122",
    FD: "douglas fir/douglasfir/pseudotsuga menziesii/202",
    BL: "subalpine fir/abies lasiocarpa/19",
    FB: "balsam fir/abies balsamea/sapin baumier/12",
    LT: "tamarack/larix laricina/71",
    LW: "western larch/larix occidentalis/73",
    LA: "alpine larch/subalpine larch/larix lyallii/72",
    CW: "western redcedar/western red cedar/thuja plicata/242",
    HW: "western hemlock/tsuga heterophylla/263",
    AT: "aspen/trembling aspen/quaking aspen/populus tremuloides/peuplier faux tremble/746",
    AC: "balsam poplar/populus balsamifera/741",
    EP: "paper birch/white birch/betula papyrifera/375",
  }).flatMap(([code, names]) => names.split("/").map((name) => [name, code] as const)),
);

function wordsOf(name: string): string[] {
  return (
    name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .replaceAll("ß", "ss")
      .match(/[a-z\d]+/g) ?? []
  );
}

/** Our code for a species that is written out or has FIA's number, such as SW for "Picea glauca". */
export function usualCode(name: string): string | undefined {
  const words = wordsOf(name);
  // A Latin name may go on to a variety or an author.
  const isLatin = words.length > 2 && /(us|a|es|ix)$/.test(words[0]);
  return USUAL_CODES.get(words.join(" ")) ?? (isLatin ? USUAL_CODES.get(words.slice(0, 2).join(" ")) : undefined);
}

export function groupByName(name: string): "Conifer" | "Broadleaf" | undefined {
  const words = wordsOf(name);
  const groups = words.flatMap((word) => {
    // These are English words too, as in "pin oak" and "tall shrub".
    if (
      word === "pin" ? words.some((it) => BROADLEAF_WORDS.has(it)) : ["tall", "gran"].includes(word) && words.length > 1
    )
      return [];
    return CONIFER_WORDS.has(word) ? ["Conifer" as const] : BROADLEAF_WORDS.has(word) ? ["Broadleaf" as const] : [];
  });
  return new Set(groups).size === 1 ? groups[0] : undefined;
}

/** FIA numbers conifers from 10 to 299, and broadleaves from 300 to 998. */
export function groupByFiaNumber(code: string): "Conifer" | "Broadleaf" | undefined {
  const number = /^\d+$/.test(code) ? Number(code) : NaN;
  return number >= 10 && number < 300 ? "Conifer" : number >= 300 && number < 999 ? "Broadleaf" : undefined;
}

/** FIA leaves gaps between its genera of conifers, and uses no number under 10. */
const FIA_GAPS = [
  [0, 9],
  [23, 39],
  [44, 49],
  [74, 79],
  [82, 89],
];

/** One such number shows that a list has another inventory's codes. */
export function isForeignNumber(code: string): boolean {
  return /^\d+$/.test(code) && FIA_GAPS.some(([from, to]) => Number(code) >= from && Number(code) <= to);
}
