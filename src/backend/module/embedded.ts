// Each loader throws where WebAssembly or SIMD is missing or forbidden.
import { SCANNER_BASE64, WRITER_BASE64 } from "../../generated/wasm-text.js";
import { fromBase64 } from "../../values/base64.js";

export function loadScanner(): WebAssembly.Module {
  return new WebAssembly.Module(fromBase64(SCANNER_BASE64));
}

export function loadWriter(): WebAssembly.Module {
  return new WebAssembly.Module(fromBase64(WRITER_BASE64));
}
