import { COMMON_BYTES, FIRST, RADIX, SPELLING } from "../../generated/wasm-text.js";

/**
 * A common byte is one ASCII character, its index in a table. Any other is two, which give its value.
 * Equal bytes give equal text, so this gzips as well as the binary does. Base64 costs 40% more.
 */
function readSpelling(): Uint8Array<ArrayBuffer> {
  const bytes = new TextEncoder().encode(SPELLING);
  let length = 0;
  for (let index = 0, end = bytes.length; index < end; index++) {
    const digit = bytes[index] - FIRST;
    bytes[length++] = digit < RADIX ? COMMON_BYTES[digit] : (digit - RADIX) * RADIX + bytes[++index] - FIRST;
  }
  return bytes.subarray(0, length);
}

/** Compiles the embedded module. Throws where WebAssembly or SIMD is missing or forbidden. */
export function loadModule(): WebAssembly.Module {
  return new WebAssembly.Module(readSpelling());
}
