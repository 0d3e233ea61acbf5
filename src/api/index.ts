// The root entry's functions and its coder.
export { JsonXS, type TaggedClass } from "./coder.js";
export { type Data, readData } from "./data.js";
export {
  canonicalize,
  decodeJson,
  type Encoded,
  encodeJson,
  fromJson,
  parse,
  stringify,
  toJson,
} from "./functions.js";
export {
  compactLayout,
  minify,
  prettify,
  prettyLayout,
  raw,
  type Rewritten,
  validate,
  type Validation,
} from "./text-tools.js";
