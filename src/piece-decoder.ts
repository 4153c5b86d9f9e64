/** Decodes text that comes in pieces, which may end inside a character. Call it with no piece at the end. */
export function pieceDecoder(encoding: string, fatal: boolean): (piece?: Uint8Array) => string {
  const streaming = new TextDecoder(encoding, { fatal });
  // This one is many times quicker, but serves only for pieces of whole characters.
  const whole = new TextDecoder("utf-8", { fatal, ignoreBOM: true });
  let startsWhole = false;
  return (piece) => {
    if (!piece) return streaming.decode();
    const endsWhole = encoding === "utf-8" && piece[piece.length - 1] < 0x80;
    const text = startsWhole && endsWhole ? whole.decode(piece) : streaming.decode(piece, { stream: true });
    startsWhole = endsWhole;
    return text;
  };
}
