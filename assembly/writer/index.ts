// The writer's module, which imports the scanner's memory. Its static data lies above the scanner's: see scripts/wasm.js.
export { writeTape } from "./write";
