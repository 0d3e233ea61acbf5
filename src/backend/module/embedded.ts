// Each loader throws where WebAssembly or SIMD is missing or forbidden.
import { SCANNER_BASE64, WRITER_BASE64 } from "../../generated/wasm-text.js";
import { bytesByAtob } from "./base64.js";

/** Decodes by the fastest way that the runtime has. */
function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const native = Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
  if (native.fromBase64) return native.fromBase64(text);
  if (typeof Buffer === "function") return Buffer.from(text, "base64");
  return bytesByAtob(text);
}

export function loadScanner(): WebAssembly.Module {
  return new WebAssembly.Module(fromBase64(SCANNER_BASE64));
}

export function loadWriter(): WebAssembly.Module {
  return new WebAssembly.Module(fromBase64(WRITER_BASE64));
}
