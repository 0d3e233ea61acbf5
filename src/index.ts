export {
  canonicalize,
  decodeJson,
  type Encoded,
  encodeJson,
  fromJson,
  JsonXS,
  minify,
  parse,
  prettify,
  raw,
  type Rewritten,
  stringify,
  type TaggedClass,
  toJson,
  validate,
  type Validation,
} from "./api/index.js";
export type { Backend } from "./backend/index.js";
export { DecodeError, type Reviver } from "./decode/index.js";
export { EncodeError } from "./encode/index.js";
export type { KeyComparator, ObjectFilter, Replacer, SingleKeyFilter } from "./options/table.js";
export type { DecodeOptions, EncodeOptions, LayoutOptions, Options } from "./options/settings.js";
export type { Input } from "./values/input.js";
export { RawJson } from "./values/raw-json.js";
