import { FIRST, RADIX, SPELLING } from "../../generated/wasm-text.js";

/**
 * A small byte is one ASCII character, and any other is two.
 * Equal bytes give equal text, so this gzips as well as the binary does. Base64 costs 40% more.
 */
function readSpelling(): Uint8Array<ArrayBuffer> {
  const bytes = new TextEncoder().encode(SPELLING);
  let length = 0;
  for (let index = 0, end = bytes.length; index < end; index++) {
    const digit = bytes[index] - FIRST;
    bytes[length++] = digit < RADIX ? digit : (digit - RADIX + 1) * RADIX + bytes[++index] - FIRST;
  }
  return bytes.subarray(0, length);
}

/** Compiles the embedded module. Throws where WebAssembly or SIMD is missing or forbidden. */
export function loadModule(): WebAssembly.Module {
  return new WebAssembly.Module(readSpelling());
}
