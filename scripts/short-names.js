// Properties of the core's internal objects, which the build shortens since no user's minifier can.
// A name may stand here only if it is never public, a host's or a library's, is never used as a string,
// and is an own property wherever it is read or assigned.
const NAMES = `accepts adopt advance after ahead assemble assembler badByte bare baseDepth before binder boundary
  callbackLinks characters checkedIn claim collect consume convertNumber convertRaw convertsScalars
  cure cursor discards double errorFor excerptAt excess failedAt feed hasWindow holder idle initial
  isAfterValue isAssignable isAtStart isBigEndian isBytes isEmpty isFinal isFragment isInDoubt
  isOriginal isTag isTracking isWhole joint keysOf lastKey links loan locationOf Make malformed
  markStart maxEntries mayEnd narrow narrowStart narrowUsed observer offsetOf onOutput outer
  pass passed pathOf pieceBytes placeOf putBack queue rewind rules runs setAside settings sight
  signature takesScalars tape textOf texts tokenStart tooDeepAt tracksSources transcode undecoded
  unitsLeft usedAt uses valueStart verbatim whole wide wideStart wideUsed width windowStart
  withoutFlags word`;

export const SHORTENED = new RegExp(`^(${NAMES.split(/\s+/).join("|")})$`);
