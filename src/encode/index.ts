// From values to JSON text.
export { encodeBytes, encodeIfAny, encodeText } from "./encode.js";
export { EncodeError } from "./error.js";
export { canonicalizeOn } from "./rules/canonical.js";
export { stringifyOn, stringifyToBytes } from "./stringify.js";
