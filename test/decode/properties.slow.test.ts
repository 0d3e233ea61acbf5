import fc from "fast-check";
import { fromJson, parse } from "jsonxs";
import { expect, it } from "vitest";
import { decodeOptions, nearJson } from "../api/support.js";
import { thrownBy } from "../support/errors.js";
import { check } from "../support/property.js";
import { utf8 } from "../support/text.js";
import { formsOf, mutated, number, steps } from "./spellings.js";
import { inSteps } from "./support.js";

it("gives one value or one message on both backends, under any options, wherever windows end", () => {
  function outcome(input, options) {
    try {
      return { value: fromJson(input, options) };
    } catch (error) {
      return { name: error.name, code: error.code, message: error.message };
    }
  }
  check(
    fc.property(fc.oneof(mutated, nearJson), decodeOptions, steps, (text, options, step) => {
      for (const input of formsOf(text)) {
        const expected = outcome(input, { ...options, backend: "js" });
        expect(inSteps(step, () => outcome(input, options))).toEqual(expected);
        expect(expected.name ?? "DecodeError").toBe("DecodeError");
      }
    }),
    3000,
  );
});

it("keeps a decimal's text under allowBignum just where the plain backend does", () => {
  const spelt = fc.tuple(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer({ min: 13, max: 20 }),
  );
  const decimal = fc.oneof(
    number,
    spelt.map(([value, places]) => value.toExponential(places)),
    spelt.map(([value]) => String(value)),
  );
  check(
    fc.property(fc.array(decimal), (items) => {
      const text = `[${items}]`;
      expect(fromJson(text, { allowBignum: true })).toEqual(
        fromJson(text, { allowBignum: true, backend: "js" }),
      );
    }),
    2000,
  );
});

it("replaces bad UTF-8 as TextDecoder does", () => {
  const byte = fc.constantFrom(
    0x41,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc1,
    0xc2,
    0xe0,
    0xe1,
    0xed,
    0xf0,
    0xf4,
    0xf5,
  );
  check(
    fc.property(fc.nat(70), fc.array(byte, { maxLength: 5 }), steps, (padding, body, step) => {
      const bytes = Uint8Array.from([...utf8(`["${"x".repeat(padding)}`), ...body, ...utf8('"]')]);
      const expected = JSON.parse(new TextDecoder().decode(bytes));
      expect(inSteps(step, () => fromJson(bytes, { invalidUnicode: "replace" }))).toEqual(expected);
      if (expected[0].includes("\ufffd")) expect(thrownBy(() => parse(bytes)).code).toBe("INVALID_UNICODE");
      else expect(parse(bytes)).toEqual(expected);
    }),
    5000,
  );
});
