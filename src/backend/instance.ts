import { loadScanner, loadWriter } from "#wasm";
import { instantiateSync } from "@assemblyscript/loader";
import { Region } from "../../assembly/shared/layout.js";
import { isIdentifierCharacter } from "./unicode.js";

/** Which code scans and writes: `"auto"` is WebAssembly where it runs and TypeScript elsewhere. */
export type Backend = "auto" | "wasm" | "js";

let loadFailure: unknown;

function instantiate(): WebAssembly.Exports | undefined {
  try {
    const module = loadScanner();
    const imports = { host: { isIdentifierCharacter } };
    // Next.js compiles it in another realm, and the loader takes such a module for bytes.
    if (Object.getPrototypeOf(module) !== WebAssembly.Module.prototype)
      return new WebAssembly.Instance(module, imports).exports;
    // The loader's wrapped exports cost 13 ns a call against 5 ns for the instance's own.
    return instantiateSync(module, imports).instance.exports;
  } catch (error) {
    loadFailure = error;
    return undefined;
  }
}

/** The scanner's instance, or `undefined` where WebAssembly or SIMD is missing or forbidden. */
export const wasmExports: Record<string, unknown> | undefined = instantiate();

/** The memory of both backends. It never grows, so views of it never detach. */
export const memory: ArrayBuffer =
  wasmExports === undefined ? new ArrayBuffer(Region.End) : (wasmExports.memory as WebAssembly.Memory).buffer;

/** Makes the writer's instance, on the scanner's memory. Only for where `wasmExports` is defined. */
export function instantiateWriter(): WebAssembly.Exports {
  const env = { memory: wasmExports?.memory as WebAssembly.Memory };
  return new WebAssembly.Instance(loadWriter(), { env }).exports;
}

/** Whether `backend` means WebAssembly here. Throws if it demands WebAssembly and there is none. */
export function usesWasm(backend: Backend): boolean {
  if (wasmExports !== undefined) return backend !== "js";
  if (backend !== "wasm") return false;
  throw new Error('backend "wasm" needs WebAssembly with SIMD, which is missing or forbidden here', {
    cause: loadFailure,
  });
}
