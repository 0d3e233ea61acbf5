// The writer's module, which imports the scanner's memory. Its static data lies above the scanner's: see scripts/wasm.ts.
export { writeTape } from "./write";
