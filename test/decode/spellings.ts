import fc from "fast-check";
import { utf8 } from "../support/text.js";

const blank = fc.constantFrom("", "", "", " ", "\n", "\r\n\t", " ".repeat(37));
const digits = (most) =>
  fc.string({ unit: fc.constantFrom(..."0000123456789"), minLength: 1, maxLength: most });
export const number = fc
  .tuple(
    fc.constantFrom("", "-"),
    digits(22).map((text) => text.replace(/^0+(?=.)/, "")),
    fc.option(
      digits(25).map((text) => `.${text}`),
      { nil: "", freq: 2 },
    ),
    fc.option(
      fc.tuple(fc.constantFrom("e", "E+", "e-"), digits(3)).map((parts) => parts.join("")),
      { nil: "", freq: 2 },
    ),
  )
  .map((parts) => parts.join(""));
const PIECES = [..."az é中😀\x7f\u2028\ufeff", "\\n", '\\"', "\\\\", "\\/", "\\u0041", "\\u00e9", "\\u0000"];
const string = fc
  .array(fc.constantFrom(...PIECES, "\\ud83d\\ude00", "\\ud83d", "\\uDE00", "seventeen letters"), {
    maxLength: 12,
  })
  .map((pieces) => `"${pieces.join("")}"`);
const KEYS = ["a", "b", "id", "", "0", "7", "07", "4294967295", "__proto__", "constructor", "\\u0061", "é"];
const key = fc.oneof(
  fc.constantFrom(...KEYS).map((text) => `"${text}"`),
  string,
);
const padded = (text) => fc.tuple(blank, text, blank).map((parts) => parts.join(""));

/** JSON in any spelling. */
export const { json } = fc.letrec((tie) => ({
  json: padded(
    fc.oneof(
      { maxDepth: 4 },
      fc.oneof(number, string, fc.constantFrom("true", "false", "null")),
      fc.array(number).map((items) => `[${items}]`),
      fc.array(tie("json"), { maxLength: 5 }).map((items) => `[${items}]`),
      fc
        .array(fc.tuple(padded(key), tie("json")), { maxLength: 5 })
        .map((members) => `{${members.map((member) => member.join(":"))}}`),
    ),
  ),
}));

export const mutated = fc
  .tuple(json, fc.nat(), fc.nat(2), fc.constantFrom("", ...'[]{},:"\\-+.e0 tn\t\x01é\ud83d'))
  .map(
    ([text, at, cut, added]) =>
      text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut),
  );

export const steps = fc.constantFrom(1, 2, 3, 7, 31, 65536);
export const formsOf = (text) => (text.isWellFormed() ? [text, utf8(text)] : [text]);
