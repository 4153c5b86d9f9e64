import { InputError } from "../../faults";
import { pieceDecoder } from "../../piece-decoder";

/** A whole file can be longer than the longest string, and small pieces are soon collected as garbage. */
const PIECE_BYTES = 1 << 15;

function* decoded(bytes: Uint8Array, encoding: string, fatal: boolean): Generator<string> {
  const decode = pieceDecoder(encoding, fatal);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield decode(bytes.subarray(at, at + PIECE_BYTES));
  yield decode();
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    for (const pieces = decoded(bytes, encoding, true); !pieces.next().done;);
    return true;
  } catch {
    return false;
  }
}

/** Most files are all ASCII, which needs no decoding to check. */
function afterAscii(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  for (const last = bytes.length - 4; at <= last && (view.getInt32(at) & 0x80808080) === 0;) at += 4;
  return bytes.subarray(at);
}

/** UTF-16 without a mark shows itself by a zero in every other byte. */
function wideEncoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 400);
  const zeros = (parity: number): number => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  return zeros(1) > sample.length / 3 ? "utf-16le" : zeros(0) > sample.length / 3 ? "utf-16be" : null;
}

export function encodingOf(bytes: Uint8Array, fileName: string): string {
  const wide = wideEncoding(bytes);
  const isText = wide
    ? isValid(bytes, wide) && !(bytes[2] === 0 && bytes[3] === 0)
    : !bytes.subarray(0, 4096).includes(0);
  if (!isText) {
    throw new InputError({
      place: fileName,
      message: "this is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV UTF-8 or as .xlsx.",
    });
  }
  return wide ?? (isValid(afterAscii(bytes), "utf-8") ? "utf-8" : "windows-1252");
}

/** The text in pieces, without its mark, and with every line end as "\n". */
export function* textPieces(bytes: Uint8Array, encoding: string): Generator<string> {
  let held = "";
  for (const piece of decoded(bytes, encoding, false)) {
    const text = held + piece;
    // A "\r" or two at the end may be part of a line end.
    held = text.endsWith("\r\r") ? "\r\r" : text.endsWith("\r") ? "\r" : "";
    yield text.includes("\r") ? text.slice(0, text.length - held.length).replace(/\r\r?\n|\r/g, "\n") : text;
  }
  if (held) yield "\n".repeat(held.length);
}

export function decodeText(bytes: Uint8Array, fileName: string): string {
  return [...textPieces(bytes, encodingOf(bytes, fileName))].join("");
}
