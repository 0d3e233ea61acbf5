// Stands in for `#wasm`. The fuzzer's bundler fills in the files' names.
/* global WASM_FILES */
import { readFileSync } from "node:fs";

export const loadScanner = () => new WebAssembly.Module(readFileSync(WASM_FILES.scanner));
export const loadWriter = () => new WebAssembly.Module(readFileSync(WASM_FILES.writer));
