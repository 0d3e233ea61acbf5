// Strings into and out of the memory, by the fastest way that the runtime has.
import { memory } from "./instance.js";
import { bytes, units } from "./views.js";

/** The methods behind a Node buffer's `toString` and `write`, which take half as long on short text. */
interface TextBuffer {
  latin1Slice(from: number, to: number): string;
  ucs2Slice(from: number, to: number): string;
  ucs2Write(text: string, at: number, length: number): number;
}

function findTextBuffer(): TextBuffer | undefined {
  if (typeof Buffer !== "function") return undefined;
  const candidate = Buffer.from(memory) as unknown as Partial<TextBuffer>;
  return candidate.latin1Slice && candidate.ucs2Slice && candidate.ucs2Write
    ? (candidate as TextBuffer)
    : undefined;
}

/** React Native's `TextDecoder` knows only UTF-8. */
function findUtf16Decoder(): TextDecoder | undefined {
  try {
    return new TextDecoder("utf-16le", { fatal: true, ignoreBOM: true });
  } catch {
    return undefined;
  }
}

const buffer = findTextBuffer();
const utf8 = new TextDecoder();

export const isWorkerd: boolean = "WebSocketPair" in globalThis;

/** The `Buffer` of workerd takes twice as long over UTF-16 as its `TextDecoder`. */
const unitBuffer = isWorkerd ? undefined : buffer;
const utf16 = unitBuffer === undefined ? findUtf16Decoder() : undefined;

/** Whether `writeUnits` is a plain copy, and not a loop. */
export const copiesUnits: boolean = buffer !== undefined;

export function writeUnits(text: string, at: number): void {
  if (buffer !== undefined) buffer.ucs2Write(text, at, text.length * 2);
  else for (let i = 0; i < text.length; i++) units[(at >> 1) + i] = text.charCodeAt(i);
}

export function readAscii(from: number, to: number): string {
  return buffer !== undefined ? buffer.latin1Slice(from, to) : utf8.decode(bytes.subarray(from, to));
}

export function textOfUnits(list: Uint16Array): string {
  let text = "";
  for (let i = 0; i < list.length; i += 4096) {
    text += String.fromCharCode.apply(undefined, list.subarray(i, i + 4096) as unknown as number[]);
  }
  return text;
}

/** Lone surrogates survive. */
export function readUnits(from: number, to: number): string {
  if (unitBuffer !== undefined) return unitBuffer.ucs2Slice(from, to);
  const list = units.subarray(from >> 1, to >> 1);
  try {
    return utf16?.decode(list) ?? textOfUnits(list);
  } catch {
    return textOfUnits(list);
  }
}
