// Stands in for `#wasm`. The fuzzer's bundler fills in the files' names.
import { readFileSync } from "node:fs";

declare const WASM_FILES: { scanner: string; writer: string };

export const loadScanner = () => new WebAssembly.Module(readFileSync(WASM_FILES.scanner));
export const loadWriter = () => new WebAssembly.Module(readFileSync(WASM_FILES.writer));
