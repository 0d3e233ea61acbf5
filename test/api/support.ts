import fc from "fast-check";
import { DecodeError } from "jsonxs";

/** `text` in UTF-16 or UTF-32. */
export function wideBytes(text, bits, littleEndian) {
  const units = bits === 16 ? text.split("") : [...text];
  const view = new DataView(new ArrayBuffer((units.length * bits) / 8));
  units.forEach((unit, i) => view[`setUint${bits}`]((i * bits) / 8, unit.codePointAt(0), littleEndian));
  return new Uint8Array(view.buffer);
}

export const WIDE_ENCODINGS = [
  [16, true],
  [16, false],
  [32, true],
  [32, false],
];

/** Any JSON value that survives a round trip: well-formed strings, no `-0`, no unsafe integer. */
export const values = fc
  .jsonValue({ stringUnit: "binary", maxDepth: 4 })
  .map((value) =>
    JSON.parse(JSON.stringify(value), (_, item) =>
      Number.isInteger(item) && !Number.isSafeInteger(item) && Math.abs(item) < 1e21 ? 1 : item,
    ),
  );

/** Any mix of the options that decoding reads, callbacks aside. */
export const decodeOptions = fc.record(
  {
    relaxed: fc.boolean(),
    loose: fc.boolean(),
    allowBarekey: fc.boolean(),
    allowSinglequote: fc.boolean(),
    allowTags: fc.boolean(),
    allowNonref: fc.boolean(),
    allowBignum: fc.boolean(),
    maxDepth: fc.nat(4),
    maxSize: fc.nat(60),
    duplicateKeys: fc.constantFrom("last", "first", "error"),
    invalidUnicode: fc.constantFrom("error", "replace", "keep"),
    nonFinite: fc.constantFrom("error", "literal"),
  },
  { requiredKeys: [] },
);

const FRAGMENTS = [
  ..."[]{},:\"'\\/#()-+.eE01 \t\r\né中😀x",
  ...["true", "false", "null", "NaN", "-Infinity", "//", "/*", "*/", "\\u00e9", "\\ud83d", "\\q", "[1,]"],
  ...['{"a":1,"a":2}', "{a:1}", "'a\"]'", '"a\t"', '("T")[1]', "/* ] */", "# ]\n", "1e400", "[[[]]]"],
];

/** Text that is JSON, lenient JSON or nearly so. */
export const nearJson = fc
  .array(fc.oneof(fc.constantFrom(...FRAGMENTS), values.map(JSON.stringify)), { maxLength: 5 })
  .chain((parts) => fc.constantFrom(parts.join(""), `[${parts.join(",")}]`, `[${parts.join(" ")}]`));

/** The value that `action` returns, or the code of its `DecodeError`. */
export function outcomeOf(action) {
  try {
    return { value: action() };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return { code: error.code };
  }
}
