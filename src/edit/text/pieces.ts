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
const SHORT = 32;

function cut(piece: Piece): Chunk {
  if (typeof piece === "string") return piece;
  const { text, start, end } = piece;
  if (typeof text === "string") return text.slice(start, end);
  // Not `subarray`, which for a `Buffer` goes through its slower constructor.
  return new Uint8Array(text.buffer, text.byteOffset + start, end - start);
}

export function joinText(pieces: readonly Piece[]): string {
  let text = "";
  for (const piece of pieces) {
    const chunk = cut(piece);
    text += typeof chunk === "string" ? chunk : decoder.decode(chunk);
  }
  return text;
}

function joinUtf8(pieces: readonly Piece[]): Uint8Array<ArrayBuffer> {
  const chunks = pieces.map(cut);
  let length = 0;
  for (const chunk of chunks) length += utf8Length(chunk);
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const chunk of chunks) {
    if (typeof chunk !== "string") {
      bytes.set(chunk, at);
      at += chunk.length;
    } else if (chunk.length <= SHORT && utf8Length(chunk) === chunk.length) {
      for (let i = 0; i < chunk.length; i++) bytes[at++] = chunk.charCodeAt(i);
    } else {
      at += encoder.encodeInto(chunk, bytes.subarray(at)).written;
    }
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
