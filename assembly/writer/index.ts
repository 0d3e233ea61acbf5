// The writer's module, which imports the scanner's memory. Its static data lies above the scanner's: see scripts/wasm.ts.
export { writeTape } from "./write";
export { computeNumberTables } from "./numbers";
// An export is not merged into its one caller, so the engine optimizes it only in a program that writes fractions.
export { writeDecimal } from "./numbers";
