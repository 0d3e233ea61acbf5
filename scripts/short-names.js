// Properties of the core's internal objects, which the build shortens since no user's minifier can.
// A name may stand here only if it is never public, a host's or a library's, and never used as a string.
const NAMES = `accepts adopt ahead assemble assembler badByte bare baseDepth binder boundary callbackLinks characters checkedIn
  claim collect consume convertNumber convertRaw convertsScalars cure discards errorFor excerptAt excess failedAt feed
  hasWindow holder idle initial isAfterValue isAssignable isAtStart isBigEndian isBytes isEmpty isFinal isFragment isInDoubt
  isOriginal isTag isTracking isWhole joint keepNumberText keysOf lastKey links loan locationOf Make malformed
  markStart maxEntries mayEnd narrow narrowStart narrowUsed observer offsetOf onOutput passed pathOf pieceBytes
  placeOf putBack queue rewind roundIntegers rules runs setAside settings sight signature takesScalars tape
  textOf texts tokenStart tooDeepAt tracksSources transcode undecoded unitsLeft usedAt uses valueStart verbatim
  whole wide wideStart wideUsed windowStart withoutFlags word`;

export const SHORTENED = new RegExp(`^(${NAMES.split(/\s+/).join("|")})$`);
