/** The oldest engines that run the add-in, as esbuild names them. Each is the first with structuredClone. */
const ENGINES = ["safari15.4", "chrome98", "firefox94"];

const ESBUILD_OPTIONS = {
  target: ["es2020", ...ENGINES],
  // Esbuild would otherwise pass a regular expression that is too new, to fail when it is run.
  logOverride: { "unsupported-regexp": "error" },
  // All three have \p{L}. Esbuild counts it only where every property of the latest Unicode is known.
  supported: { "regexp-unicode-property-escapes": true },
};

/** Built-ins that one of those engines lacks, and whose names give them away in a bundle. */
const NEWER = [
  /\(\?<[=!]/,
  /\.(findLast|findLastIndex|toSorted|toReversed|toSpliced|isWellFormed|toWellFormed|transferToFixedLength)\(/,
  /\.(symmetricDifference|isSubsetOf|isSupersetOf|isDisjointFrom|getOrInsert|getOrInsertComputed)\(/,
  /\.(keys|values|entries)\(\)\.(map|filter|flatMap|reduce|toArray|take|drop|some|every|find|forEach)\(/,
  /\.(roundRect|checkVisibility|showPicker|showPopover|requestSubmit|throwIfAborted|transferControlToOffscreen)\(/,
  /\b((Object|Map)\.groupBy|Array\.fromAsync|Promise\.(withResolvers|try)|RegExp\.escape|Iterator\.from)\(/,
  /\b(URL\.(canParse|parse)|AbortSignal\.(any|timeout)|Math\.(sumPrecise|f16round)|Uint8Array\.from(Base64|Hex))\(/,
  /\bnew (OffscreenCanvas|(Dec|C)ompressionStream|Float16Array|Intl\.(Segmenter|DurationFormat))\b/,
  /\b(requestIdleCallback|scheduler\.(yield|postTask))\(/,
  /:has\(|\b(color-mix|light-dark)\(|@container\b/,
];

/** What a script or style sheet uses that is too new. */
const tooNew = (code) => NEWER.flatMap((pattern) => pattern.exec(code)?.[0] ?? []);

module.exports = { ESBUILD_OPTIONS, tooNew };
