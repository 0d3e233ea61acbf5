// A WebAssembly module is an 8-byte header and then sections: an id byte, a length in LEB128, and the content.
import { joinBytes } from "../../values/bytes.js";

const HEADER_LENGTH = 8;
const MEMORY_ID = 5;

/** 32,000 pages (2 GB) in LEB128. */
const PAGES = [0x80, 0xfa, 0x01];

/** Id, length, one memory, which has a maximum, and its least and greatest size. */
const ROOMY_SECTION = [MEMORY_ID, 2 + 2 * PAGES.length, 1, 1, ...PAGES, ...PAGES];

function sectionEnd(module: Uint8Array, start: number): number {
  let at = start + 1;
  let length = 0;
  for (let scale = 1, byte = 0x80; byte & 0x80; scale *= 0x80) {
    byte = module[at++];
    length += (byte & 0x7f) * scale;
  }
  return at + length;
}

/** A copy of `module` with 2 GB from the start, as jq-wasm refuses to grow past 256 MB. Untouched pages cost nothing. */
export function withMoreMemory(module: Uint8Array): Uint8Array {
  for (let start = HEADER_LENGTH, end; start < module.length; start = end) {
    end = sectionEnd(module, start);
    if (module[start] === MEMORY_ID)
      return joinBytes([module.subarray(0, start), Uint8Array.from(ROOMY_SECTION), module.subarray(end)]);
  }
  throw new Error("jq's module has no memory section");
}
