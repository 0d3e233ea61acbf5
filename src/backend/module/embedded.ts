import { ALPHABET, COMMON_BYTES, SPELLING } from "../../generated/wasm-text.js";

/**
 * A common byte is one digit of the alphabet, its index in a table. Any other is two, which give its value.
 * Equal bytes give equal text, so this gzips as well as the binary does. Base64 costs 40% more.
 */
function readSpelling(): Uint8Array<ArrayBuffer> {
  const bytes = new TextEncoder().encode(SPELLING);
  const digits = Array.from({ length: 128 }, (_, code) => ALPHABET.indexOf(String.fromCharCode(code)));
  const common = COMMON_BYTES;
  let length = 0;
  for (let index = 0, end = bytes.length; index < end; index++) {
    const digit = digits[bytes[index]];
    bytes[length++] =
      digit < common.length
        ? common[digit]
        : (digit - common.length) * ALPHABET.length + digits[bytes[++index]];
  }
  return bytes.subarray(0, length);
}

/** Compiles the embedded module. Throws where WebAssembly or SIMD is missing or forbidden. */
export function loadModule(): WebAssembly.Module {
  return new WebAssembly.Module(readSpelling());
}
