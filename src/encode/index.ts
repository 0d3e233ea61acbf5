// From values to JSON text.
export { encodeBytes, encodeText } from "./encode.js";
export { EncodeError } from "./error.js";
export { canonicalizeOn } from "./rules/canonical.js";
export { stringifyOn } from "./stringify.js";
