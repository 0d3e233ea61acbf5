// Each loader throws where WebAssembly or SIMD is missing or forbidden.
// The modules are in hex: gzip packs that a seventh smaller than base64, in which equal bytes seldom look equal.
import { SCANNER_HEX, WRITER_HEX } from "../../generated/wasm-text.js";

/** Decodes by the fastest way that the runtime has. */
function fromHex(text: string): Uint8Array<ArrayBuffer> {
  const native = Uint8Array as { fromHex?(text: string): Uint8Array<ArrayBuffer> };
  if (native.fromHex) return native.fromHex(text);
  if (typeof Buffer === "function") return Buffer.from(text, "hex");
  return new Uint8Array(text.length / 2).map((_, i) => parseInt(text.slice(2 * i, 2 * i + 2), 16));
}

export function loadScanner(): WebAssembly.Module {
  return new WebAssembly.Module(fromHex(SCANNER_HEX));
}

export function loadWriter(): WebAssembly.Module {
  return new WebAssembly.Module(fromHex(WRITER_HEX));
}
