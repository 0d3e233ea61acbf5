export type { Source } from "../io/index.js";
export { decodeStream, fromNdjson } from "./decode-stream.js";
export { encodeStream, toNdjson } from "./encode-stream.js";
export type { DecodeStreamOptions, EncodeStreamOptions, NdjsonOptions, Progress } from "./options.js";
export { PartialJson } from "./partial-json.js";
export { queryStream } from "./query-stream.js";
export { DecodeStream, EncodeStream } from "./transforms.js";
