import zlib from "node:zlib";
import type { Unpacker } from "../workbook/xlsx/zip-reader";

/** Node documents no way to inflate in pieces without waiting. These are the members that npm's own tar uses for it. */
interface Internals {
  _handle?: { close: () => void };
  _processChunk?: (piece: Uint8Array, flush: number) => Uint8Array;
}

const newStream = (): zlib.InflateRaw & Internals => zlib.createInflateRaw({ chunkSize: 1 << 18 });

function inflater(): (piece: Uint8Array) => Uint8Array {
  const stream = newStream();
  const handle = stream._handle!;
  // Each call would close it. It is freed with the stream instead.
  handle.close = () => {};
  return (piece) => {
    // Each call also leaves a listener. A fault is thrown as well as sent to it.
    stream.removeAllListeners("error");
    stream._handle = handle;
    return stream._processChunk!(piece, zlib.constants.Z_SYNC_FLUSH);
  };
}

/** What Node's zlib can do in place of the portable code, which takes three times as long. */
export function nodeUnpacker(): Partial<Unpacker> {
  const { _handle, _processChunk } = newStream();
  return { crc32: zlib.crc32, ...(_handle && _processChunk && { inflater }) };
}
