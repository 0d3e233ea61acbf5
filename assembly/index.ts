// Each table is computed on first use, which keeps the import short.
export { scan } from "./scanner/grammar";
export { loadWindow, measure } from "./scanner/window";
export { widenUtf8 } from "./scanner/utf8";
export { writeTape } from "./writer/write";
