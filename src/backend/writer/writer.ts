// Moves text into the writer's memory and out of it, by the fastest way that the runtime has.
import {
  WriterRegion,
  WriterRegister,
  WriterSize,
  type WriterStatus,
} from "../../../assembly/shared/writer-layout.js";
import { instantiateWriter, memory, wasmExports } from "../instance.js";
import { copiesUnits, isWorkerd, readAscii, readUnits, writeUnits } from "../text.js";
import { writeTape } from "./js/write.js";
import { outputBytes, writerRegisters, textUnits } from "./views.js";

type WriteTape = (entries: number, style: number, room: number) => WriterStatus;

/** What the writer borrows from the scanner's module. */
interface Transcoder {
  widenUtf8(from: number, to: number, out: number): number;
}

/** Up to this length, a loop copies text faster than a call into the host. */
const SHORT_TEXT = 48;

/** Node and workerd decode UTF-8 several times more slowly than UTF-16. Chromium does not. */
const prefersUnits = copiesUnits || isWorkerd;

const transcoder = (): Transcoder => wasmExports() as Transcoder;
const utf8Bytes = /* @__PURE__ */ new Uint8Array(memory, WriterRegion.Utf8, WriterSize.Piece * 3);
const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

/** Made on first use, so that a program that only decodes never compiles it. */
let writeTapeInWasm: WriteTape | undefined;

function startWriter(): WriteTape {
  const writer = instantiateWriter() as unknown as { computeNumberTables(): void; writeTape: WriteTape };
  writer.computeNumberTables();
  return writer.writeTape;
}

/** Runs one backend's writer over the tape. */
export function runWriter(inWasm: boolean, entries: number, style: number, room: number): WriterStatus {
  if (!inWasm) return writeTape(entries, style, room);
  writeTapeInWasm ??= startWriter();
  return writeTapeInWasm(entries, style, room);
}

/** Puts the tape's text where the writer reads it. Lone surrogates survive. */
export function loadText(inWasm: boolean, text: string): void {
  if (text.length > SHORT_TEXT && copiesUnits) {
    writeUnits(text, WriterRegion.Text);
  } else if (text.length > SHORT_TEXT && inWasm && text.isWellFormed?.()) {
    transcoder().widenUtf8(
      WriterRegion.Utf8,
      WriterRegion.Utf8 + encoder.encodeInto(text, utf8Bytes).written,
      WriterRegion.Text,
    );
  } else {
    for (let i = 0; i < text.length; i++) textUnits[i] = text.charCodeAt(i);
  }
}

/** A copy of the output. */
export function copyOutput(): Uint8Array<ArrayBuffer> {
  // Unlike `slice`, this does not clear the new buffer first; and `subarray` would look up its species.
  return new Uint8Array(new Uint8Array(memory, WriterRegion.Output, writerRegisters[WriterRegister.Length]));
}

/** The output as a string. Overwrites the tape's text. */
export function readOutput(inWasm: boolean): string {
  const length = writerRegisters[WriterRegister.Length];
  if (writerRegisters[WriterRegister.Wide] === 0)
    return readAscii(WriterRegion.Output, WriterRegion.Output + length);
  if (!inWasm || !prefersUnits) return decoder.decode(outputBytes.subarray(0, length));

  let text = "";
  for (let from = 0, to = 0; from < length; from = to) {
    to = Math.min(from + textUnits.length, length);
    while (to < length && (outputBytes[to] & 0xc0) === 0x80) to--;
    const units = transcoder().widenUtf8(
      WriterRegion.Output + from,
      WriterRegion.Output + to,
      WriterRegion.Text,
    );
    if (units === to - from) text += readAscii(WriterRegion.Output + from, WriterRegion.Output + to);
    else text += readUnits(WriterRegion.Text, WriterRegion.Text + units * 2);
  }
  return text;
}
