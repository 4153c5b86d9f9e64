import { damaged } from "./unreadable";

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

// What XML cannot hold (control characters, half a surrogate pair), and a carriage return, which it would drop.
const UNWRITABLE = /[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
// An underscore that would be read as starting a code, once what follows it is encoded too.
const FALSE_CODE = /_(?=x[0-9a-fA-F]{4})/g;
const PLAIN = /^[ !#-%'-;=?-^`-~]*$/;

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ESCAPES[character]);
}

export function unescapeXml(xml: string): string {
  if (!xml.includes("&")) return xml;
  return xml.replace(/&(?:#x([0-9a-fA-F]+);|#(\d+);|(\w+);)?/g, (_, hex?: string, decimal?: string, name?: string) => {
    const code = hex ? parseInt(hex, 16) : Number(decimal);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name ?? "");
    if (character === undefined) throw damaged("it has a stray & in its XML");
    return character;
  });
}

/** Puts what XML cannot hold into Excel's _xHHHH_ form. */
export function encodeText(text: string): string {
  return text
    .replace(FALSE_CODE, "_x005F_")
    .replace(UNWRITABLE, (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`);
}

export function decodeText(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([0-9a-fA-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

export function textToXml(text: string): string {
  return PLAIN.test(text) ? text : escapeXml(encodeText(text));
}

export function xmlToText(xml: string): string {
  return decodeText(unescapeXml(xml.includes("\r") ? xml.replace(/\r\n?/g, "\n") : xml));
}
