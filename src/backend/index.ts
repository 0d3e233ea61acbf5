// The scanner and the writer, each in WebAssembly and in JavaScript, and the memory that they share.
export { passBrackets } from "./brackets.js";
export { type Backend, usesWasm } from "./instance.js";
export {
  fillWindow,
  copyIn,
  restoreScanner,
  saveScanner,
  type Scanner,
  scannerFor,
  type ScannerState,
} from "./scanner/scanner.js";
export { copiesUnits, isWorkerd, readAscii, readUnits, textOfUnits } from "./text.js";
export { bytes, doubles, registers, sizes, words } from "./views.js";
export { type CachedKey, clearKeyCache, isKeyCacheFull, linkKey, UNCACHED } from "./writer/keys.js";
export { tapeBigints, tapeBytes, tapeNumbers, tapeWords, writerRegisters } from "./writer/views.js";
export { copyOutput, loadText, readOutput, runWriter } from "./writer/writer.js";
