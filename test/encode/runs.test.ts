import { encodeJson, stringify, toJson } from "jsonxs";
import { describe, expect, it } from "vitest";
import { WriterSize } from "../../assembly/shared/writer-layout.js";
import { failure } from "./support.js";

const SCALARS = ["é", 1.5, null, "", true, -7, false, 'a"b', undefined];
const record = (width) =>
  Object.fromEntries(Array.from({ length: width }, (_, i) => [`k${i}`, SCALARS[i % SCALARS.length]]));

/** A replacer sends every member down the general path. */
function expectAllAgree(value) {
  const expected = JSON.stringify(value);
  expect(stringify(value)).toBe(expected);
  expect(stringify(value, (_, member) => member)).toBe(expected);
  expect(Buffer.from(encodeJson(value)).toString()).toBe(expected);
}

describe("a run of scalar members", () => {
  it("may meet the end of the tape at any entry", () => {
    for (let before = WriterSize.Entries - 24; before <= WriterSize.Entries; before++)
      expectAllAgree([Array(before).fill(0), record(10), "after"]);
  });

  it("may meet the end of the text at any unit", () => {
    for (let left = -1; left < 8; left++)
      expectAllAgree({ a: "x".repeat(WriterSize.Piece - left), b: "one", c: 1, d: "two", e: "😀" });
  });

  it.each([128, 129, 3000])("is written alike in records of %i keys", (width) => {
    expectAllAgree(Array(20).fill(record(width)));
  });

  it("goes on after a getter in it has encoded", () => {
    expectAllAgree({
      a: "before",
      b: 1,
      get c() {
        return stringify(record(40)) + toJson({ a: "inner", b: [2] });
      },
      d: "after",
    });
  });
});

describe("a call takes nothing from the one before it:", () => {
  it("not what a failure left on the tape", () => {
    expect(failure(() => encodeJson({ a: "left", b: ["over", Symbol.iterator] })).code).toBe("UNKNOWN_TYPE");
    const throwing = Object.defineProperty({}, "c", { enumerable: true, get: () => JSON.parse("") });
    expect(() => encodeJson({ a: "left", b: ["over", throwing] })).toThrow(SyntaxError);
    expectAllAgree({ a: "next" });
  });

  it("not its settings", () => {
    expect(toJson({ b: "é", a: 1 }, { ascii: true, canonical: true })).toBe('{"a":1,"b":"\\u00e9"}');
    expect(toJson({ b: "é", a: 1 })).toBe('{"b":"é","a":1}');
    expect(failure(() => toJson("\ud800")).message).toContain("; invalidUnicode");
  });

  it("not the memory of its bytes", () => {
    const [first, second] = [encodeJson([1]), encodeJson([22])];
    expect([first.buffer.byteLength, second.buffer.byteLength]).toEqual([3, 4]);
    expect(Buffer.from(first).toString()).toBe("[1]");
  });
});
