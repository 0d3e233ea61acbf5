import { WASM_BASE64 } from "../../generated/wasm-base64.js";

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  if (typeof Buffer === "function") return Buffer.from(text, "base64");
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** Compiles the embedded module. Throws where WebAssembly or SIMD is missing or forbidden. */
export function loadModule(): WebAssembly.Module {
  return new WebAssembly.Module(decodeBase64(WASM_BASE64));
}
