// The scanner's module, which owns the memory. Each table is computed on first use, which keeps the import short.
export { reset, scan, scanDocument } from "./grammar";
export { loadWindow, measure } from "./window";
export { widenUtf8 } from "./utf8";
export { narrowUnits, passBrackets } from "./brackets";
