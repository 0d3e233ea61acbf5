// From JSON text to values, verdicts and other text. `document.ts` is the way of one call.
export { ChunkChecker, ChunkDecoder, ChunkRewriter, type SelectingOptions } from "./chunks.js";
export { DecodeError, errorAt, type Location, shortText, UnplacedError } from "./errors/decode-error.js";
export { refuseDepth, refuseSize } from "./errors/messages.js";
export {
  type ByteEncoding,
  decodeWide,
  detectEncoding,
  isPlainUtf8,
  UTF8,
  wholeCharacters,
} from "./input/encodings.js";
export { slice } from "./input/place.js";
export { utf8Length } from "./input/take.js";
export { exactNumbers } from "./builder/numbers.js";
export { revive } from "./builder/revive.js";
export { collectOutput, COMPACT, joinPieces, type Layout, rewrite, rewritePlan } from "./rewrite/rewrite.js";
export { refusesKeys } from "./scan/flags.js";
export { PartialScan } from "./scan/partial-scan.js";
export { finishScan, Scan, withScan } from "./scan/scan.js";
export { findSpans, findValues, keptMembers, locate, prune } from "./select/find.js";
export { selectorOf } from "./select/kept.js";
export type { Span } from "./select/selection.js";
export {
  ANY,
  compileSelector,
  groupByStep,
  type Path,
  type Selector,
  splitPattern,
  type Step,
} from "./select/selector.js";
export type { Located } from "./select/stream-matches.js";
export { type DecodeSettings, hasHooks, NO_HOOKS, type Reviver, type Thawable } from "./settings.js";
export { check } from "./validate.js";
export { decode, decodeFragment, decodePrefix } from "./with-reviver.js";
