// Tells UTF-8, UTF-16 and UTF-32 apart, and turns the last two into strings.
import { Char } from "../../../assembly/shared/ascii.js";
import { textOfUnits } from "../../backend/index.js";
import type { Chunk } from "../../values/input.js";

export interface ByteEncoding {
  /** Bytes in a unit. */
  readonly width: 1 | 2 | 4;
  readonly isBigEndian: boolean;
  /** Bytes of byte order mark. */
  readonly mark: number;
}

const encoding = (width: 1 | 2 | 4, isBigEndian: boolean, mark: number): ByteEncoding => ({
  width,
  isBigEndian,
  mark,
});
export const UTF8: ByteEncoding = encoding(1, false, 0);

/** Whether the first two bytes already show UTF-8 with no mark. */
export function isPlainUtf8(bytes: Uint8Array): boolean {
  return bytes.length >= 2 && bytes[0] !== 0 && bytes[0] < 0xef && bytes[1] !== 0;
}

/** Whether these bytes, which are all there are, only begin a byte order mark. */
export function isCutMark(bytes: Uint8Array): boolean {
  return bytes.length < 4 && ["239", "239,187", "254", "255", "0,0,254"].includes(bytes.join());
}

/**
 * Goes by the mark; else, unless it `presumesUtf8`, by the NULs around the first character, which in JSON
 * is ASCII. Needs four bytes, or all.
 */
export function detectEncoding(bytes: Uint8Array, presumesUtf8: boolean): ByteEncoding {
  const [a, b, c, d] = bytes.subarray(0, 4);
  if (a === 0xef && b === 0xbb && c === 0xbf) return encoding(1, false, 3);
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? encoding(4, false, 4) : encoding(2, false, 2);
  if (a === 0xfe && b === 0xff) return encoding(2, true, 2);
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return encoding(4, true, 4);
  if (presumesUtf8) return UTF8;
  if (a === 0 && b === 0 && c === 0 && d > 0) return encoding(4, true, 0);
  if (a > 0 && b === 0 && c === 0 && d === 0) return encoding(4, false, 0);
  // Only a string or a comment can have more than ASCII in second place, so a stray NUL is not taken for UTF-16.
  const fitsUtf16 = (first: number, secondHigh: number): boolean =>
    first > 0 && (bytes.length === 2 || (bytes.length > 3 && (secondHigh === 0 || isQuoteOrHash(first))));
  if (a === 0 && fitsUtf16(b, c)) return encoding(2, true, 0);
  return b === 0 && fitsUtf16(a, d) ? encoding(2, false, 0) : UTF8;
}

const isQuoteOrHash = (c: number): boolean => c === Char.Quote || c === Char.Apostrophe || c === Char.Hash;

/** The text of the whole units of `bytes`, up to one that is no code point unless it `replaces` those; and the bytes used. */
export function decodeWide(
  bytes: Uint8Array,
  { width, isBigEndian }: ByteEncoding,
  replaces: boolean,
): [string, number] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 1);
  let length = 0;
  let used = 0;
  for (; used + width <= bytes.length; used += width) {
    let point = width === 2 ? view.getUint16(used, !isBigEndian) : view.getUint32(used, !isBigEndian);
    if (point > 0x10ffff || (width === 4 && point >> 11 === 0x1b)) {
      if (!replaces) break;
      point = Char.Replacement;
    }
    if (point > 0xffff) units[length++] = 0xd7c0 + (point >> 10);
    units[length++] = point > 0xffff ? 0xdc00 | (point & 0x3ff) : point;
  }
  return [textOfUnits(units.subarray(0, length)), used];
}

/** Moves `end` back to before a character that it would split. */
export function wholeCharacters(text: Chunk, start: number, end: number): number {
  if (typeof text === "string") return end > start && text.charCodeAt(end - 1) >> 10 === 0x36 ? end - 1 : end;
  for (let back = 1; back <= 3 && end - back >= start && text[end - back] >= 0x80; back++) {
    const lead = text[end - back];
    if (lead >= 0xc0) return back < Math.clz32(~lead << 24) && lead < 0xf5 ? end - back : end;
  }
  return end;
}
