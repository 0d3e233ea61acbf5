// The quick copy of a schema, against the trip through text that it saves.
import fc from "fast-check";
import { expect, test } from "vitest";
import { JsonSchema } from "jsonxs/schema";
import { decode } from "../../src/decode/index.js";
import { encodeText } from "../../src/encode/index.js";
import { EXACT } from "../../src/schema/check/model.js";
import { copyIfPlain } from "../../src/schema/load/copy.js";

test("a copy is what the trip gives", () => {
  const key = fc.constantFrom("a", "b", "0", "__proto__", "constructor", "toJSON", "\ud800");
  const odd = [-0, 0.1, 2 ** 53, 1e20, 1e21, 1e-7, "\ud800", Array(1), new (class extends Array {})()];
  const anything = fc.anything({
    key,
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
  });
  const values = [...odd, ...fc.sample(anything, { seed: 1, numRuns: 3000 })];
  const copied = values.filter((value) => copyIfPlain(value) !== undefined);
  expect(copied.length).toBeGreaterThan(300);
  for (const value of copied) expect(copyIfPlain(value)).toEqual(decode(encodeText(value, EXACT), EXACT));
});

test("a getter in a schema runs once", () => {
  let calls = 0;
  const schema = new JsonSchema({
    get minimum() {
      return ++calls;
    },
    default: 2n ** 60n,
  });
  expect([calls, schema.validate(1).valid]).toEqual([1, true]);
});
