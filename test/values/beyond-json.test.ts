// What queries and tables find in a value that its JSON text would lose.
import fc from "fast-check";
import { raw } from "jsonxs";
import { jmespath } from "jsonxs/jmespath";
import { jsonpath } from "jsonxs/jsonpath";
import { pointer, project } from "jsonxs/pointer";
import { rpath } from "jsonxs/rpath";
import { JsonSchema } from "jsonxs/schema";
import { paths, toColumns, toRows } from "jsonxs/table";
import { describe, expect, it } from "vitest";
import { check } from "../support/property.js";

class Shown {
  #form;
  constructor(fields, form) {
    Object.assign(this, fields);
    this.#form = form;
  }
  toJSON() {
    return this.#form;
  }
  get inherited() {
    return 1;
  }
}

const method = () => 1;

describe("a member that a query names", () => {
  const leaf = fc.constantFrom(NaN, Infinity, -Infinity, -0, 2n ** 70n, "s", new Date(0), Object(1), method);
  const holder = fc.constantFrom(
    (a) => ({ a }),
    (a) => Object.defineProperty({}, "a", { get: () => a, enumerable: true }),
    (a) => new Shown({ a }, { b: 1 }),
    (a) => new Shown({ a }, "text"),
    (a) => new Shown({ a }, [1]),
    (a) => new Shown({ a }, undefined),
    ...[Error, Map, Set, Date].map((Class) => (a) => Object.assign(new Class(), { a })),
  );

  it("comes back as it was, in every language", () => {
    const property = fc.property(leaf, fc.array(holder, { minLength: 1, maxLength: 3 }), (value, holders) => {
      const data = holders.reduce((inner, wrap) => wrap(inner), value);
      const steps = holders.map(() => "a");
      expect(pointer(data, `/${steps.join("/")}`)).toBe(value);
      expect(jmespath(data, steps.join("."))).toBe(value);
      expect(jsonpath(data, `$.${steps.join(".")}`)).toEqual([value]);
      expect(jsonpath([{ data }], `$[?@.data.${steps.join(".")}]`)).toHaveLength(1);
      expect(rpath(data, `/${steps.join("/")}`)).toEqual([value]);
    });
    check(property, 500);
  });

  it("is that of the JSON form, if there is one", () => {
    for (const data of [new Shown({ a: "own" }, { a: 1 }), new Map([["a", 1]])])
      expect([
        pointer(data, "/a"),
        jmespath(data, "a"),
        ...jsonpath(data, "$.a"),
        ...rpath(data, "/a"),
      ]).toEqual([1, 1, 1, 1]);
  });

  it("may be one that is not enumerable", () => {
    const data = { e: new Error("x", { cause: new Error("y") }) };
    expect(pointer(data, "/e/cause/message")).toBe("y");
    expect(pointer(data, "/e/message", { as: "string" })).toBe('"x"');
    expect(jmespath(data, "[e.message, length(e)]")).toEqual(["x", 0]);
    expect(jsonpath(data, "$..message")).toEqual(["x"]);
    expect(new JsonSchema({ required: ["message"] }).validate(data.e).valid).toBe(false);
  });

  it("may be an element behind toJSON", () => {
    const list = Object.assign([7, 8], { toJSON: () => "text" });
    expect([pointer(list, "/0"), jmespath(list, "[-1]")]).toEqual([7, 8]);
    expect(jsonpath(list, "$[-1]", { paths: true })).toEqual([{ path: "$[1]", value: 8 }]);
  });

  it("is found by a search, but not listed", () => {
    const data = [new Shown({ cents: 5 }, "0.05"), new Shown({ cents: 6 }, { id: 1 })];
    expect([jsonpath(data, "$..cents"), rpath(data, "//cents")]).toEqual(Array(2).fill([5, 6]));
    expect([jsonpath(data, "$.*.*"), rpath(data, "/*/*")]).toEqual([[1], [1]]);
    expect(project(data, ["/1/*"])).toEqual([{ id: 1 }]);
    expect(jmespath(data, "[*].keys(@)")).toEqual([["cents"], ["id"]]);
  });

  it("is followed by a pointer past what toJSON put in its place", () => {
    const post = new Shown({ owner: { name: "Ada" } }, { owner: 7 });
    expect([pointer(post, "/owner"), pointer(post, "/owner/name")]).toEqual([7, "Ada"]);
    expect(pointer([new Shown({ a: 1 }, null)], "/0/a")).toBe(1);
  });

  it("is never inherited, nor a field of a RawJson or an array", () => {
    for (const path of ["/0/inherited", "/0/toJSON", "/1/text", "/2/length"])
      expect(pointer([new Shown({}, {}), raw('"s"'), []], path)).toBeUndefined();
  });

  it.each([method, Symbol("s")])("is tested as null, and is no text, if it is %o", (a) => {
    expect(jmespath({ a }, "[a == `null`, !a, length(@)]")).toEqual([true, true, 0]);
    expect(pointer({ a }, "/a", { as: "string" })).toBeUndefined();
  });
});

describe("numbers that are not finite", () => {
  const rows = [{ n: NaN }, { n: Infinity }, { n: 1 }, { n: -Infinity }];

  it.each([
    ["min_by(@, &n).n", -Infinity],
    ["max_by(@, &n).n", Infinity],
    ["sort([].n)", [-Infinity, 1, Infinity, NaN]],
    ["sort_by(@, &n)[].n", [-Infinity, 1, Infinity, NaN]],
    ["[?n > `0`].n", [Infinity, 1]],
    ["sum([1:3].n)", Infinity],
    ["type([0].n)", "number"],
    ["to_string([1])", '{"n":null}'],
  ])("are numbers in %s", (expression, result) => expect(jmespath(rows, expression)).toEqual(result));

  it("are selected alike whatever the results are given as", () => {
    expect(jsonpath(rows, "$[?@.n > 1]")).toEqual([{ n: Infinity }]);
    expect(jsonpath(rows, "$[?@.n > 1]", { as: "string" })).toEqual(['{"n":null}']);
    expect(rpath(rows, "/*[n < 0]/n", { as: "string", convertBlessed: true })).toEqual(["null"]);
    expect(jmespath(rows, "[].n", { nonFinite: "null" })).toEqual([1]);
  });
});

describe("tables", () => {
  it("keep a column of undefined cells, in its place", () => {
    const columns = toColumns([{ a: undefined, b: 1 }], { fill: 0 });
    expect(Object.entries(columns)).toEqual([
      ["a", [0]],
      ["b", [1]],
    ]);
  });

  it.each([NaN, -Infinity, -0, 1n, method, Symbol("s"), new Error("x"), /x/])("pass on %o", (a) => {
    expect(paths({ a })[0][1]).toBe(a);
    expect(toColumns([{ a }]).a[0]).toBe(a);
    expect(toRows({ a: [a] })[0].a).toBe(a);
  });

  it("take an instance whose toJSON gives no object as a record", () => {
    expect(toColumns([new Shown({ a: 1 }, "text")])).toEqual({ a: [1] });
    expect(toRows(new Shown({ a: [1] }, "text"))).toEqual([{ a: 1 }]);
  });
});

describe("a path of names that the JSON form leads nowhere", () => {
  const nothing = new Shown({ v: 2 }, null);
  const data = { user: new Shown({ team: { id: 1 }, pin: 5 }, { team: "t1", pin: null }), nothing };

  it("is followed in the original", () => {
    expect(jsonpath(data, "$.user.team.id", { paths: true })).toEqual([
      { path: "$['user']['team']['id']", value: 1 },
    ]);
    expect(jsonpath(data, "$.nothing.v", { as: "string" })).toEqual(["2"]);
    expect(rpath(data, "/user/team/id")).toEqual([1]);
    expect(rpath(data, "/nothing/v")).toEqual([2]);
    expect([pointer(nothing, "/v"), jsonpath(nothing, "$.v"), rpath(nothing, "/v")]).toEqual([2, [2], [2]]);
  });

  it("leaves what the JSON form does have", () => {
    expect([jsonpath(data, "$.user.pin"), rpath(data, "/user/pin")]).toEqual([[null], [null]]);
    expect([jsonpath(data, "$.nothing.*"), rpath(data, "/nothing/*")]).toEqual([[], []]);
  });
});
