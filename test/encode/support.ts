import fc from "fast-check";
import { EncodeError } from "jsonxs";
import { thrownBy } from "../support/errors.js";

/** The `EncodeError` that `action` throws. */
export const failure = (action) => thrownBy(action, EncodeError);

/** The code and path of that error. */
export function fault(action) {
  const { code, path } = failure(action);
  return [code, path];
}

const EDGES = [
  ...'ab z09"\\/\0\b\t\n\v\f\r\x1f\x7f\x80ÿĀ\u07ff\u0800\u2028\u7fff\u8022\ud7ff\ue000\ufeff\uffff😀\u{10000}\u{10ffff}',
];
const textOf = (characters) =>
  fc
    .array(fc.oneof(fc.constantFrom(...characters), fc.constant("plain ascii text")), { maxLength: 12 })
    .map((parts) => parts.join(""));

/** Strings with a character at each boundary of escaping and UTF-8. */
export const wellFormedText = textOf(EDGES);
export const anyText = textOf([...EDGES, "\ud800", "\udbff", "\udc00", "\udfff"]);

const finite = fc.oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }));
export const jsonScalars = (text) => fc.oneof(text, finite, fc.boolean(), fc.constant(null));

export function treeOf(leaves, text) {
  const keys = fc.oneof(fc.constantFrom("a", "b", "id", "0", "10", "9", "", "__proto__", "toJSON"), text);
  return fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 4 }, leaves, tie("array"), tie("object")),
    array: fc.array(tie("value"), { maxLength: 5 }),
    object: fc.array(fc.tuple(keys, tie("value")), { maxLength: 5 }).map(Object.fromEntries),
  })).value;
}

export const styles = fc.record({
  ascii: fc.boolean(),
  latin1: fc.boolean(),
  escapeSlash: fc.boolean(),
  indent: fc.boolean(),
  indentLength: fc.nat(15),
  spaceBefore: fc.boolean(),
  spaceAfter: fc.boolean(),
  finalNewline: fc.constantFrom(undefined, true, false),
  canonical: fc.boolean(),
});
