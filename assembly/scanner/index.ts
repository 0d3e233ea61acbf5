// The scanner's module. Each table is computed on first use, which keeps the first call short.
export { reset, scan, scanDocument } from "./grammar";
export { loadWindow, measure } from "./window";
export { widenUtf8 } from "./utf8";
export { narrowUnits, passBrackets } from "./brackets";
