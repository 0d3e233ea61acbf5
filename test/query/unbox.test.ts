import fc from "fast-check";
import { raw, stringify } from "jsonxs";
import { jmespath } from "jsonxs/jmespath";
import { chain, jq } from "jsonxs/jq";
import { jsonpath } from "jsonxs/jsonpath";
import { pointer, project } from "jsonxs/pointer";
import { rpath } from "jsonxs/rpath";
import { describe, expect, it } from "vitest";
import { check } from "../support/property.js";

const on = { autoUnbox: true };

describe("autoUnbox", () => {
  const people = [
    { name: ["Ada"], age: [36] },
    { name: ["Bo"], age: [7] },
  ];

  it("holds in each language, and leaves the data as it was", () => {
    expect(pointer(people, "/0/name", on)).toBe("Ada");
    expect(pointer(people, "/0/name/0", on)).toBeUndefined();
    expect(project(people, ["/*/age"], on)).toEqual([{ age: 36 }, { age: 7 }]);
    expect(jsonpath(people, "$[?@.age > 30].name", on)).toEqual(["Ada"]);
    expect(jmespath(people, "[?age > `30`].[name]", on)).toEqual([["Ada"]]);
    expect(rpath(people, "/*[age > 30]", { ...on, as: "string" })).toEqual(['{"name":"Ada","age":36}']);
    expect(pointer(people, "/0/name")).toEqual(["Ada"]);
  });

  it.each([
    [["x"], "x"],
    [[null], null],
    [[], []],
    [[[1]], [1]],
    [[{ a: [false] }], [{ a: false }]],
    [[new Date(0)], new Date(0)],
    [new Map([["a", new Set([1n])]]), { a: 1n }],
    [{ a: Float64Array.of(2) }, { a: 2 }],
    ['{"a":[1]}', { a: [1] }],
  ])("reads %o as %o", (data, value) => expect(pointer(data, "", on)).toStrictEqual(value));

  it("holds in jq, for a value given as data", async () => {
    expect(await jq(people, ".[] | select(.age > 30) | [.name]", on)).toEqual([["Ada"]]);
    expect(await jq(["x"], "., $a", { ...on, args: { a: [1] } })).toEqual(["x", [1]]);
    expect(await jq({ a: raw("[1]"), b: new Set([2]) }, ".", on)).toEqual([{ a: [1], b: 2 }]);
    expect(await jq("[1]", ".", on)).toEqual([[1]]);
    expect(await chain(people, on).index().index("age").combine({ as: "string" })).toBe("[36,7]");
  });

  it("leaves raw text alone", () => {
    expect(pointer({ a: raw("[1]") }, "/a/0", on)).toBe(1);
  });

  it("keeps classes, cycles, and what has nothing to unbox", () => {
    class Point {
      x = [1];
    }
    const data = { point: new Point(), other: new Map([["a", 1]]) };
    Object.assign(data, { self: data });
    expect(rpath(data, "/cl:Point/x", on)).toEqual([1]);
    expect(pointer(data, "/self/self/point/x", on)).toBe(1);
    expect(pointer(data, "/other", on)).toBe(data.other);
  });

  it("refuses data without end", () => {
    const endless = () => ({ toJSON: () => ({ next: endless() }) });
    expect(() => pointer(endless(), "", on)).toThrow(/deeper than 10000/);
  });

  it("agrees with the encoder's unbox", () => {
    check(
      fc.property(fc.array(fc.jsonValue(), { maxLength: 2 }), (data) => {
        expect(stringify(jmespath(data, "@", on))).toBe(stringify(data, { unbox: true }));
      }),
    );
  });
});
