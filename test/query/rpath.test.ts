import fc from "fast-check";
import { rpath } from "jsonxs/rpath";
import { describe, expect, it } from "vitest";
import { check } from "../support/property.js";
import { failure } from "./support.js";

const table = (data, rows) =>
  it.each(rows)("%s", (path, matches) => expect(rpath(data, path)).toStrictEqual(matches));

describe("steps", () => {
  const p = [{ n: 1 }, { n: 2, t: "x" }];
  table(JSON.stringify({ p }), [
    ["/", [{ p }]],
    [".", [{ p }]],
    ["/p", [p]],
    ["p/*/n", [1, 2]],
    ["/p/n", []],
    ["/p/0", []],
    ["//n", [1, 2]],
    ["/p//t", ["x"]],
    ["//*", [p, p[0], 1, p[1], 2, "x"]],
    ["//nm:t", ["x"]],
    ["//cl:number", [1, 2]],
    ["/cl:array/cl:object/cl:string", ["x"]],
    [" /p / * [ t ] / n ", [2]],
  ]);
  table({ "a/b": 1, "": 2, "*": 3, "c:d": 4, "é-1.x": 5, 2020: 6, "'\n": 7, cl: 8, no: null, yes: true }, [
    ['/"a/b"', [1]],
    ["/''", [2]],
    ["/'*'", [3]],
    ["/nm:'c:d'", [4]],
    ["/é-1.x", [5]],
    ["/2020", [6]],
    ["/'\\'\\n'", [7]],
    ["/cl", [8]],
    ["/cl:null", [null]],
    ["/cl:boolean", [true]],
  ]);
});

describe("order", () => {
  table({ a: { a: { x: 1 }, x: 2 }, x: 3 }, [
    ["//x", [1, 2, 3]],
    ["//a/x", [1, 2]],
    ["//a//x", [1, 2]],
    ["//a//x[1]", [1]],
    ["//cl:object/@length", [2, 1]],
  ]);

  it("is that of the document, each node once, as a recursive search finds", () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 5 },
        fc.nat(),
        fc.dictionary(fc.constantFrom("a", "b"), tie("tree")),
        fc.array(tie("tree"), { maxLength: 2 }),
      ),
    }));
    const steps = fc.array(fc.tuple(fc.constantFrom("/", "//"), fc.constantFrom("a", "b", "*")), {
      minLength: 1,
      maxLength: 3,
    });
    const places = (value, path) => [
      { path, value },
      ...(typeof value === "object"
        ? Object.keys(value).flatMap((key) => places(value[key], path + key))
        : []),
    ];
    const property = fc.property(tree, steps, (value, parts) => {
      const source = parts
        .map(([axis, name]) => (axis === "//" ? ".*" : "") + name.replace("*", "."))
        .join("");
      const wanted = places(value, "").filter(({ path }) => new RegExp(`^${source}$`).test(path));
      expect(rpath(value, parts.flat().join(""))).toEqual(wanted.map((place) => place.value));
    });
    check(property, 1000);
  });

  it("counts a shared value once for each place", () => {
    const shared = { n: 1 };
    expect(rpath([shared, shared], "//n")).toEqual([1, 1]);
  });
});

describe("predicates", () => {
  const items = [
    { id: "a", size: 1, tag: null, limit: 1 },
    { id: "b", size: 2, "is new": true, parts: [1, 5] },
    { id: "c", size: 3, tag: "id", inner: { deep: { x: 0 } } },
    { id: "d", size: "2", parts: [7, 8] },
  ];
  it.each([
    ["[1]", "a"],
    ["[5]", ""],
    ["[2:4]", "bcd"],
    ["[3:99]", "cd"],
    ["[3:2]", ""],
    ["[1 | 3:4]", "acd"],
    ["[tag]", "ac"],
    ["[tag][2]", "c"],
    ["[2][tag]", ""],
    ["[inner/deep]", "c"],
    ["[.//x]", "c"],
    ["[cl:array]", "bd"],
    ["[parts/*[. > 6]]", "d"],
    ["['is new']", "b"],
    ["['is new' == true]", "b"],
    ["[size == 2]", "b"],
    ["[size=='2']", "d"],
    ["[size != 2]", "acd"],
    ["[limit != 2]", "a"],
    ["[size < 2]", "a"],
    ["[size > -1.5e0]", "abc"],
    ["[size <= 2]", "ab"],
    ["[size >= 2]", "bc"],
    ["[2 < size]", "c"],
    ["[id > 'b']", "cd"],
    ["[tag == null]", "a"],
    ["[tag == 'id']", "c"],
    ["[size == limit]", "a"],
    ["[size == nm:'limit']", "a"],
    ["[size > /*[2]/size]", "c"],
    ["[parts/* == 5]", "b"],
    ["[tag & size > 1]", "c"],
    ["[parts | tag & size > 1]", "bcd"],
    ["[(parts | tag) & size > 1]", "bc"],
    ["[@length == 3]", "d"],
    ["[@names/* == 'limit']", "a"],
    ["[size/@class == 'string']", "d"],
  ])("%s", (predicate, ids) => expect(rpath(items, `/*${predicate}/id`).join("")).toBe(ids));

  table(
    [[{ n: 1 }, { n: 2 }], [{ n: 3 }]],
    [
      ["/*/*[1]/n", [1, 3]],
      ["//n[2:3]", [2, 3]],
      ["/*//n[1]", [1, 3]],
    ],
  );
});

describe("attributes and classes", () => {
  class Shape {
    sides = 3;
  }
  class Triangle extends Shape {}
  const shape = new Triangle();
  const date = new Date(0);
  table({ list: [1, 2], text: "a😀", big: 1n, shape, date }, [
    ["/@names", [["list", "text", "big", "shape", "date"]]],
    ["/list/@names", []],
    ["/*/@length", [2, 2, 1, date.toJSON().length]],
    ["/*/@class", ["array", "string", "number", "Triangle", "Date"]],
    ["/list//@class", ["array", "number", "number"]],
    ["/cl:Date", [date]],
    ["/cl:Shape/sides", [3]],
    ["/cl:object", [shape, date]],
  ]);
});

describe("options", () => {
  const page = '[{"type":"p","attrs":{"id":9007199254740993},"kids":[{"type":"b"}]},{"type":"b","n":2}]';
  const namespaces = { type: (value) => value?.type, at: (_value, key) => [String(key), "any"] };

  it("namespaces and defaultNamespace", () => {
    expect(rpath(page, "//type:b/@length", { namespaces })).toEqual([1, 2]);
    expect(rpath(page, "/at:1/at:any", { namespaces })).toEqual(["b", 2]);
    expect(rpath(page, "/b/nm:n", { namespaces, defaultNamespace: "type" })).toEqual([2]);
    expect(rpath(page, "/object/string", { defaultNamespace: "cl" })).toEqual(["p", "b"]);
  });

  it("attributeSpaces, which see numbers as decoding gives them", () => {
    const attributeSpaces = { html: (value, name) => value?.attrs?.[name] };
    expect(rpath(page, "//*[@html~id == '9007199254740993']/type", { attributeSpaces })).toEqual(["p"]);
    expect(rpath(page, "/*/@html~id", { attributeSpaces, allowBignum: true })).toEqual([9007199254740993n]);
  });

  it("isLeaf", () => {
    const isLeaf = (_value, key) => key === "kids";
    expect(rpath(page, "//type", { isLeaf })).toEqual(["p", "b"]);
    expect(rpath(page, "//kids", { isLeaf })).toEqual([[{ type: "b" }]]);
    expect(rpath(page, "//kids/*", { isLeaf })).toEqual([]);
  });

  it.each([{ namespaces: { a: 1 } }, { attributeSpaces: [] }, { defaultNamespace: "x" }, { isLeaf: true }])(
    "refuses %j",
    (options) => expect(() => rpath([], "/", options)).toThrow(`option ${Object.keys(options)[0]}`),
  );
});

it.each([
  ["", "SYNTAX", 0],
  ["/a/", "SYNTAX", 3],
  ["//", "SYNTAX", 2],
  ["/a/..", "SYNTAX", 3],
  ["/a[", "SYNTAX", 3],
  ["/a[b = 1]", "SYNTAX", 5],
  ["/a[(b]", "SYNTAX", 5],
  ["/a[1.5]", "SYNTAX", 6],
  ["/'a", "SYNTAX", 3],
  ["/a[0]", "INVALID_VALUE", 3],
  ["/a/constructor:b", "UNKNOWN_FUNCTION", 3],
  ["/a[@size]", "UNKNOWN_FUNCTION", 4],
  ["/@toString~x", "UNKNOWN_FUNCTION", 2],
])("refuses %j", (path, code, position) => {
  expect(failure(() => rpath({}, path))).toMatchObject({ code, position });
});

describe("name@attribute", () => {
  table({ p: [{ n: "ab" }, { n: "c" }], "a@length": 7 }, [
    ["/p@length", [2]],
    ["//n@length", [2, 1]],
    ["/p/*[2]@names", [["n"]]],
    ["/p/*[n@length == 1]/n", ["c"]],
    [".@names@length", [2]],
    ["/p@a~length", [2]],
    ["/'a@length'", [7]],
  ]);

  it("needs a name", () => expect(() => rpath({}, "/p@")).toThrow(/the name of an attribute/));
});

describe("defaultAttributeSpace", () => {
  const data = { p: { length: "long", id: 1 } };
  const own = (value, name) => value[name];

  it("is the space of a bare attribute", () => {
    const options = { attributeSpaces: { own }, defaultAttributeSpace: "own" };
    expect(rpath(data, "/p[@id == 1]@length", options)).toEqual(["long"]);
    expect(rpath(data, "/p@a~length", options)).toEqual([2]);
    expect(rpath(data, "/p@length", { defaultAttributeSpace: "a" })).toEqual([2]);
  });

  it("is built in unless given, even beside a space called a", () => {
    expect(rpath(data, "/p@length", { attributeSpaces: { a: own } })).toEqual([2]);
    expect(rpath(data, "/p@a~length", { attributeSpaces: { a: own } })).toEqual(["long"]);
  });

  it("must exist", () => {
    expect(() => rpath(data, "/p", { defaultAttributeSpace: "toString" })).toThrow(/defaultAttributeSpace/);
  });
});
