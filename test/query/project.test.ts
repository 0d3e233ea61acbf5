import fc from "fast-check";
import { fromJson, stringify } from "jsonxs";
import { pick, project, QueryError } from "jsonxs/pointer";
import { expect, it } from "vitest";
import { inSteps } from "../decode/support.js";
import { check } from "../support/property.js";

const text =
  '{"id": 1.50, "rows": [{"x": 1, "y": "\\u00e9"}, 7, {"y": 12345678901234567890}], "meta": {"n": 3}}';

it.each([
  [["/meta", "/id"], '{"id":1.50,"meta":{"n":3}}'],
  [["/rows/*/x"], '{"rows":[{"x":1},{}]}'],
  [["/rows/2/y", "/rows/1"], '{"rows":[7,{"y":12345678901234567890}]}'],
  [["/rows/*/x", "/rows/0/y"], '{"rows":[{"x":1,"y":"\\u00e9"},{}]}'],
  [["/meta/none", "/id/deeper", "/none"], '{"meta":{}}'],
  [["/meta/n", "/meta"], '{"meta":{"n":3}}'],
  [[], "{}"],
])("projects %j", (paths, expected) => {
  for (const data of [text, Buffer.from(text)]) {
    expect(project(data, paths, { as: "string" })).toBe(expected);
    expect(project(data, paths)).toEqual(fromJson(expected));
  }
  expect(project(fromJson(text), paths)).toEqual(fromJson(expected));
});

it("takes the codec's options, and checks the whole text", () => {
  const lenient = "{a: /* why */ [1, 'x',], b: 2}";
  const options = { relaxed: true, allowBarekey: true, allowSinglequote: true, as: "string" };
  expect(project(lenient, ["/a"], options)).toBe('{"a":[1,"x"]}');
  expect(project('{"a":{"é":1}}', ["/a"], { as: "string", ascii: true })).toBe('{"a":{"\\u00e9":1}}');
  expect(project('{"a":{"b":1},"a":2}', ["/a/b"], { as: "string" })).toBe("{}");
  expect(() => project('{"a":1,"b":[,]}', ["/a"])).toThrow("/b/0");
  expect(() => project("{}", ["a"])).toThrow(QueryError);
  expect([project("1", ["/a"]), project("1", [""])]).toEqual([undefined, 1]);
});

it("keeps __proto__ as data", () => {
  expect(Object.keys(project('{"__proto__":{"a":1}}', ["/__proto__/a"]))).toEqual(["__proto__"]);
});

const names = ["a", "ab", "é", "0", "1", "", 'q"', "😀"];
const documents = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 4 }, fc.constantFrom("1", '"s"', "null", "2.5"), tie("array"), tie("object")),
  array: fc.array(tie("value"), { maxLength: 4 }).map((items) => `[${items.join(" , ")}]`),
  object: fc
    .array(
      fc.tuple(fc.constantFrom(...names.map((name) => JSON.stringify(name)), '"\\u0061"'), tie("value")),
      { maxLength: 5 },
    )
    .map((members) => `{${members.map((member) => member.join(":"))}}`),
})).value;
const pointers = fc.array(
  fc
    .array(fc.constantFrom(...names, "*"), { maxLength: 3 })
    .map((steps) => steps.map((step) => `/${step}`).join("")),
  { maxLength: 4 },
);

it("selects in the scanner what it would from the whole value, wherever windows end", () => {
  const property = fc.property(documents, pointers, fc.constantFrom(1, 7, 65_536), (json, paths, step) => {
    const value = JSON.parse(`[${json}]`);
    const wrapped = paths.map((path) => `/0${path}`);
    const expected = paths.length === 0 ? undefined : project(value, wrapped)[0];
    for (const data of [json, Buffer.from(json)]) {
      inSteps(step, () => {
        expect(pick(data, paths)).toEqual(pick(value, wrapped));
        if (paths.length === 0) return;
        expect(stringify(project(data, paths))).toBe(stringify(expected));
        expect(JSON.parse(project(data, paths, { as: "string" }) ?? "null")).toEqual(expected ?? null);
      });
    }
  });
  check(property, 400);
});

it("picks more paths than the scanner has room for", () => {
  const keys = Array.from({ length: 3000 }, (_, i) => `${i}${"k".repeat(30)}`);
  const json = JSON.stringify(Object.fromEntries(keys.map((key, i) => [key, i])));
  expect(
    pick(
      json,
      keys.map((key) => `/${key}`),
    ),
  ).toEqual([...keys.keys()]);
});

it("gives more matches than one tape holds", () => {
  const json = JSON.stringify(Array(30_000).fill([0]));
  expect(project(json, ["/*/0"], { as: "string" })).toBe(json);
  expect(stringify(project(json, ["/*/0"]))).toBe(json);
});
