// Text to and from the encodings that `convert` names.
import { isUtf8 } from "node:buffer";
import { type ByteEncoding, decodeWide } from "../../decode/index.js";

export function nameOfEncoding({ width, isBigEndian }: ByteEncoding): string {
  return width === 1 ? "UTF-8" : `UTF-${width * 8}${isBigEndian ? "BE" : "LE"}`;
}

/** `name` is one of `utf-16le`, `utf-16be`, `utf-32le` and `utf-32be`. No byte order mark is written. */
export function encodeWide(text: string, name: string): Uint8Array {
  const isBigEndian = name.endsWith("be");
  if (name.startsWith("utf-16")) {
    const units = Buffer.from(text, "utf16le");
    return isBigEndian ? units.swap16() : units;
  }
  const points = Buffer.allocUnsafe(text.length * 4);
  let length = 0;
  for (const character of text) length = points.writeUInt32LE(character.codePointAt(0)!, length);
  return isBigEndian ? points.subarray(0, length).swap32() : points.subarray(0, length);
}

/** Any text, which is UTF-8 unless a byte order mark says otherwise. */
export function decodeText(bytes: Uint8Array, encoding: ByteEncoding, replaces: boolean): string {
  const isWide = encoding.width > 1 && encoding.mark > 0;
  const body = bytes.subarray(encoding.mark);
  const [text, used] = isWide ? decodeWide(body, encoding, replaces) : [Buffer.from(body).toString()];
  if (replaces || (isWide ? used === body.length : isUtf8(body))) return text;
  const name = isWide ? nameOfEncoding(encoding) : "UTF-8";
  throw new Error(`the input is not ${name} (convert it, or set --invalid-unicode to "replace")`);
}
