// Stands in for `#wasm`. The fuzzer's bundler fills in the file's name.
/* global WASM_FILE */
import { readFileSync } from "node:fs";

export const loadModule = () => new WebAssembly.Module(readFileSync(WASM_FILE));
