// A set of trees is a run of 32-bit words: tree t is bit t % 32 of word t >> 5.

export function wordsFor(trees: number): number {
  return (trees + 31) >> 5;
}

/** The lowest tree in a word that is not empty. */
export function lowestTree(word: number, bits: number): number {
  return (word << 5) + 31 - Math.clz32(bits & -bits);
}

/** Makes the start of `set` hold every tree below `trees`. */
export function fillSet(set: Int32Array, trees: number): void {
  for (let word = 0; word < trees >> 5; word++) set[word] = -1;
  if (trees & 31) set[trees >> 5] = ~(-1 << trees);
}

/** Working arrays are kept between plots, since allocating them would cost more than solving a usual plot. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  return array.length >= length ? array : new Int32Array(length + (length >> 2));
}
