import { jmespath } from "jsonxs/jmespath";
import { jsonpath } from "jsonxs/jsonpath";
import { pointer } from "jsonxs/pointer";
import { rpath } from "jsonxs/rpath";
import { describe, expect, it } from "vitest";
import { failure, nest } from "./support.js";

const DEPTH = 10_000;

describe.each([
  ["a value", nest(DEPTH - 1, { x: 1 }), {}],
  [
    "text",
    `${'{"a":'.repeat(DEPTH - 1)}{"x":1,"y":9007199254740993}${"}".repeat(DEPTH - 1)}`,
    { maxDepth: DEPTH },
  ],
])("%s 10,000 deep", (_form, data, options) => {
  it("is followed to the bottom", () => {
    expect(pointer(data, `${"/a".repeat(DEPTH - 1)}/x`, options)).toBe(1);
    expect(jsonpath(data, `$${".a".repeat(DEPTH - 1)}.x`, options)).toEqual([1]);
    expect(jmespath(data, `${"a.".repeat(DEPTH - 1)}x`, options)).toBe(1);
    expect(rpath(data, `${"/a".repeat(DEPTH - 1)}/x`, options)).toEqual([1]);
  });

  it("is searched", () => {
    expect(jsonpath(data, "$..x", { ...options, paths: true })).toEqual([
      { path: `$${"['a']".repeat(DEPTH - 1)}['x']`, value: 1 },
    ]);
    expect(jsonpath(data, "$..a", options)).toHaveLength(DEPTH - 1);
    expect(rpath(data, "//a//x", options)).toEqual([1]);
  });

  it("is compared, sorted and written", () => {
    expect(jmespath(data, "a == a.a", options)).toBe(false);
    expect(jmespath(data, "starts_with(to_string(@), '{')", options)).toBe(true);
    const sorted = pointer(data, "", { ...options, objectNames: "sort" });
    expect(pointer(sorted, "/a", { as: "string" })).toContain('{"a":{"x":1');
  });
});

it("refuses to search deeper", () => {
  const data = nest(DEPTH * 2, 1);
  expect(failure(() => jsonpath(data, "$..x"))).toMatchObject({ code: "MAX_DEPTH", position: 1 });
  expect(failure(() => rpath(data, "//x"))).toMatchObject({ code: "MAX_DEPTH", position: 2 });
});

describe.each([1, 2, 7, 100])("a cycle of %i", (length) => {
  const ring = () => {
    const last = {};
    return (last.a = last.b = nest(length - 1, last));
  };

  it("is refused by a search", () => {
    expect(failure(() => jsonpath([[ring()]], "$..x")).code).toBe("CYCLE");
    expect(failure(() => rpath([[ring()]], "//x")).code).toBe("CYCLE");
    expect(failure(() => rpath([[ring()]], "//*//x")).code).toBe("CYCLE");
    expect(failure(() => jmespath(ring(), "to_string(@)")).code).toBe("CYCLE");
  });

  it("is followed, compared and sorted", () => {
    const value = ring();
    expect(jmespath(value, "a.a.a")).toBe(value.a.a.a);
    expect(jmespath([value, ring()], "[0] == [1]")).toBe(true);
    expect(pointer(value, "", { objectNames: "sort" })).toEqual(value);
  });
});

describe("an expression", () => {
  it.each([
    [jsonpath, "$[?", "(", "@", ")", "]"],
    [jsonpath, "$", "[?@", "", "]", ""],
    [jsonpath, "$[?", "length(", "@", ")", "==1]"],
    [jmespath, "", "(", "a", ")", ""],
    [jmespath, "", "!", "a", "", ""],
    [jmespath, "", "[", "a", "]", ""],
    [jmespath, "", "{a:", "a", "}", ""],
    [jmespath, "", "a[?", "a", "]", ""],
    [jmespath, "", "to_array(", "a", ")", ""],
    [jmespath, "a", "[*]", "", "", ""],
    [jmespath, "a", ".*", "", "", ""],
    [jmespath, "`", "[", "", "]", "`"],
    [rpath, "a[", "(", "a", ")", "]"],
    [rpath, "", "a[", "a", "]", ""],
  ])("may nest 100 deep but not without end: case %#", (query, before, open, inner, close, after) => {
    const run = (depth) =>
      query(nest(200, 1), before + open.repeat(depth) + inner + close.repeat(depth) + after);
    expect(run(100)).not.toBeUndefined();
    expect(failure(() => run(50_000)).code).toBe("MAX_DEPTH");
  });

  it.each([
    [jsonpath, "$[?", "@ == 0 || ", "@ == 1]", [1]],
    [jsonpath, "$[?", "@ && ", "@ == 1]", [1]],
    [jsonpath, "$[?", "@ && @.x || ", "@ == 1]", [1]],
    [jmespath, "", "x || ", "a", 1],
    [jmespath, "", "a && ", "a", 1],
    [jmespath, "", "@ | ", "a", 1],
    [jmespath, "[a]", "[]", "", [1]],
    [rpath, "/a[", "x | ", ".]", [1]],
    [rpath, "/a", "[1]", "", [1]],
  ])("may be a chain of any length: case %#", (query, before, link, after, result) => {
    expect(query({ a: 1 }, before + link.repeat(20_000) + after)).toEqual(result);
  });

  it("may build a result that shares its parts many times over", () => {
    const doubled = `(@${" | [@, @]".repeat(100)})`;
    expect(jmespath([1], `${doubled} == ${doubled}`)).toBe(true);
    expect(jmespath("9007199254740993", doubled)).toHaveLength(2);
  });
});
