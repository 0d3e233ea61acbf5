// The result as stretches of old text and strings of new, joined once at the end.
import { type ByteEncoding, utf8Length } from "../../decode/index.js";
import type { Chunk } from "../../values/input.js";

export interface Stretch {
  readonly text: Chunk;
  readonly start: number;
  readonly end: number;
}

export type Piece = string | Stretch;

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

/** Up to this length, a loop copies sooner than a view can be made. */
const SHORT = 64;

/** Not `subarray`, which for a `Buffer` goes through its slower constructor. */
const viewOf = (bytes: Uint8Array, start: number, end: number): Uint8Array =>
  new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start);

function textOf(piece: Piece): string {
  if (typeof piece === "string") return piece;
  const { text, start, end } = piece;
  return typeof text === "string" ? text.slice(start, end) : decoder.decode(viewOf(text, start, end));
}

export function joinText(pieces: readonly Piece[]): string {
  let text = "";
  for (let i = 0; i < pieces.length; i++) text += textOf(pieces[i]);
  return text;
}

/** Returns where the text ends. */
function writeText(text: string, bytes: Uint8Array, at: number): number {
  let i = 0;
  if (text.length <= SHORT)
    for (let unit; i < text.length && (unit = text.charCodeAt(i)) < 0x80; i++) bytes[at + i] = unit;
  return at + (i === text.length ? i : encoder.encodeInto(text, bytes.subarray(at)).written);
}

function joinUtf8(pieces: readonly Piece[]): Uint8Array<ArrayBuffer> {
  let length = 0;
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    const isText = typeof piece === "string" || typeof piece.text === "string";
    length += isText ? utf8Length(textOf(piece)) : piece.end - piece.start;
  }
  const bytes = new Uint8Array(length);
  for (let i = 0, at = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    if (typeof piece === "string" || typeof piece.text === "string") {
      at = writeText(textOf(piece), bytes, at);
      continue;
    }
    const { text, start, end } = piece;
    if (end - start > SHORT) bytes.set(viewOf(text, start, end), at);
    else for (let from = start; from < end; from++) bytes[at + from - start] = text[from];
    at += end - start;
  }
  return bytes;
}

/** A string if `model` is one, else UTF-8. */
export function joinLike(model: Chunk, pieces: readonly Piece[]): Chunk {
  return typeof model === "string" ? joinText(pieces) : joinUtf8(pieces);
}

/** Text as UTF-16 or UTF-32. */
export function encodeWide(text: string, { width, isBigEndian }: ByteEncoding): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(text.length * width));
  let at = 0;
  for (let i = 0; i < text.length; i++, at += width) {
    if (width === 2) view.setUint16(at, text.charCodeAt(i), !isBigEndian);
    else {
      const point = text.codePointAt(i)!;
      view.setUint32(at, point, !isBigEndian);
      if (point > 0xffff) i++;
    }
  }
  return new Uint8Array(view.buffer.slice(0, at));
}
