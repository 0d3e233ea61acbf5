import { loadScanner, loadWriter } from "#wasm";
import { instantiateSync } from "@assemblyscript/loader";
import { Region } from "../../assembly/shared/layout.js";
import { isIdentifierCharacter } from "./unicode.js";

/** Which code scans and writes: `"auto"` is WebAssembly where it runs and TypeScript elsewhere. */
export type Backend = "auto" | "wasm" | "js";

const PAGES = Region.End / 0x10000;

let loadFailure: unknown;

/** Gives `undefined` where WebAssembly or SIMD is missing or forbidden. */
function attempt<Made>(make: () => Made): Made | undefined {
  try {
    return make();
  } catch (error) {
    loadFailure = error;
    return undefined;
  }
}

const wasmMemory = attempt(() => new WebAssembly.Memory({ initial: PAGES, maximum: PAGES }));

/** The memory of both backends. It never grows, so views of it never detach. */
export const memory: ArrayBuffer = wasmMemory?.buffer ?? new ArrayBuffer(Region.End);

function instantiateScanner(): WebAssembly.Exports {
  const module = loadScanner();
  const imports = { env: { memory: wasmMemory! }, host: { isIdentifierCharacter } };
  // Next.js compiles it in another realm, and the loader takes such a module for bytes.
  if (Object.getPrototypeOf(module) !== WebAssembly.Module.prototype)
    return new WebAssembly.Instance(module, imports).exports;
  // The loader's wrapped exports cost 13 ns a call against 5 ns for the instance's own.
  return instantiateSync(module, imports).instance.exports;
}

let scanner: WebAssembly.Exports | undefined;

/** The scanner's instance, if it can be had. It is made on first use: a process that decodes little never needs it. */
export function wasmExports(): unknown {
  if (scanner === undefined && loadFailure === undefined) scanner = attempt(instantiateScanner);
  return scanner;
}

/** Makes the writer's instance. Only for where `usesWasm` holds. */
export function instantiateWriter(): WebAssembly.Exports {
  return new WebAssembly.Instance(loadWriter(), { env: { memory: wasmMemory! } }).exports;
}

/** Whether `backend` means WebAssembly here. Throws if it demands WebAssembly and there is none. */
export function usesWasm(backend: Backend): boolean {
  if (backend === "js") return false;
  if (wasmExports() !== undefined) return true;
  if (backend === "auto") return false;
  throw new Error('backend "wasm" needs WebAssembly with SIMD, which is missing or forbidden here', {
    cause: loadFailure,
  });
}
