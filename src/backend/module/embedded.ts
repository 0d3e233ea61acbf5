import { BYTE_OF_RANK, FIRST, RADIX, SPELLING } from "../../generated/wasm-text.js";

/**
 * A byte is spelt by its rank in frequency: one ASCII digit, after a carry mark if the byte is rare.
 * Equal bytes give equal text, so this gzips as well as the binary does. Base64 costs 40% more.
 */
function readSpelling(): Uint8Array<ArrayBuffer> {
  const bytes = new TextEncoder().encode(SPELLING);
  let length = 0;
  for (let index = 0, end = bytes.length; index < end; index++) {
    let rank = bytes[index] - FIRST;
    if (rank >= RADIX) rank = (rank - RADIX + 1) * RADIX + bytes[++index] - FIRST;
    bytes[length++] = BYTE_OF_RANK[rank];
  }
  return bytes.subarray(0, length);
}

/** Compiles the embedded module. Throws where WebAssembly or SIMD is missing or forbidden. */
export function loadModule(): WebAssembly.Module {
  return new WebAssembly.Module(readSpelling());
}
