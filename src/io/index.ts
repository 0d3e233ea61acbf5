// Sources of chunks, gzip, records and lines.
export { Compressed, compressionError } from "./gzip/compressed.js";
export { startsAsGzip } from "./gzip/detect.js";
export { inflateMembers, type Meter, type NativeDeflate } from "./gzip/members.js";
export { inflateZlib } from "./gzip/zlib.js";
export { LineSplitter } from "./lines.js";
export { readBatches, Records } from "./records.js";
export {
  bodyOf,
  FINISHED,
  readChunks,
  type Reader,
  readItems,
  type Sequence,
  type Source,
} from "./source.js";
