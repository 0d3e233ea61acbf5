import fc from "fast-check";
import { fromJson, parse } from "jsonxs";
import { expect, it, vi } from "vitest";
import { check } from "../support/property.js";

const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`), { size: "max" });
const optional = (part) => fc.oneof(fc.constant(""), part);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const number = joined(
  fc.constantFrom("", "-"),
  fc.oneof(fc.constant("0"), joined(fc.constant("9"), digits(18))),
  optional(joined(fc.constant("."), digits(18))),
  optional(joined(fc.constantFrom("e", "E+", "e-"), fc.oneof(digits(2), fc.integer({ min: 290, max: 330 })))),
);
const string = fc
  .constantFrom(
    "a",
    "b",
    "__proto__",
    "\\u005f_proto__",
    "constructor",
    "prototype",
    "\\ud800",
    "\\uDC00",
    "\ud800",
    "😀",
    "[{",
    "],[",
  )
  .map((text) => `"${text}"`);
const { text } = fc.letrec((tie) => ({
  text: fc.oneof(
    number,
    string,
    fc.array(tie("text"), { maxLength: 3 }).map((items) => `[${items}]`),
    fc
      .array(joined(string, fc.constantFrom(":", " : "), tie("text")), { maxLength: 3 })
      .map((members) => `{${members}}`),
  ),
}));
const options = fc.record(
  {
    allowBignum: fc.boolean(),
    protoKeys: fc.constantFrom("keep", "drop", "error"),
    invalidUnicode: fc.constantFrom("keep", "replace", "error"),
    maxDepth: fc.nat(4),
    relaxed: fc.boolean(),
    json5: fc.boolean(),
    allowTags: fc.boolean(),
    allowPartial: fc.boolean(),
    allowNonref: fc.constantFrom(true, true, false),
    duplicateKeys: fc.constantFrom("last", "last", "first", "error"),
  },
  { requiredKeys: [] },
);

function outcomeOf(call) {
  try {
    return call();
  } catch (error) {
    return error;
  }
}

// The process is new, and these are few enough calls for it to stay cold.
it("gives the same value or error whether or not the engine does the work", () => {
  const engine = vi.spyOn(JSON, "parse");
  const agrees = (json, given, decode, asBytes) => {
    const input = asBytes ? Buffer.from(json) : json;
    const [auto, wasm] = ["auto", "wasm"].map((backend) =>
      outcomeOf(() => decode(input, { ...given, backend })),
    );
    expect(auto).toEqual(wasm);
  };
  check(fc.property(text, options, fc.constantFrom(parse, fromJson), fc.boolean(), agrees), 3000);
  expect(engine.mock.calls.length).toBeGreaterThan(400);
});
