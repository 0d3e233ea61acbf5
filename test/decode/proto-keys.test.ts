import { minify, parse, prettify, validate } from "jsonxs";
import { pointer, project } from "jsonxs/pointer";
import { fromNdjson } from "jsonxs/stream";
import { expect, it } from "vitest";
import { thrownBy } from "../support/errors.js";
import { inSteps } from "./support.js";

const HARMFUL = [
  '"__proto__":{"x":1}',
  '"\\u005f_proto__":1',
  "__proto__:1",
  "'__proto__':1",
  '"constructor":{"a":1,"prot\\u006ftype":{}}',
];
const lenient = { allowBarekey: true, allowSinglequote: true };

it.each(HARMFUL)("drops or refuses %s in a record, a map and a stream", (member) => {
  for (const before of ['"a":1', '"5000":1', '"1":1']) {
    const text = `[${Array(100).fill(`{${before},${member},"z":2}`)}]`;
    const expected = Array(100).fill(JSON.parse(`{${before},"z":2}`));
    for (const step of [65_536, 5]) {
      inSteps(step, () => {
        expect(parse(text, { ...lenient, protoKeys: "drop" })).toEqual(expected);
        expect(Object.keys(parse(text, { ...lenient, protoKeys: "drop" })[99])).toHaveLength(2);
        expect(fromNdjson(text, { ...lenient, protoKeys: "drop", path: "/*" })).toEqual(expected);
        const { code, path } = thrownBy(() => parse(text, { ...lenient, protoKeys: "error" }));
        expect([code, path]).toEqual([
          "PROTO_KEY",
          member.includes("constr") ? "/0/constructor" : "/0/__proto__",
        ]);
      });
    }
    expect(validate(text, { ...lenient, protoKeys: "error" }).error.code).toBe("PROTO_KEY");
    expect(Object.keys(parse(text, lenient)[0])).toHaveLength(3);
  }
});

it("points at the key, and lets harmless ones pass", () => {
  expect(thrownBy(() => parse('{"a":1,"__proto__":2}', { protoKeys: "error" })).offset).toBe(7);
  const text = '{"constructor":{"name":"x"},"prototype":1,"a":"__proto__","b":{"constructor":null}}';
  expect(parse(text, { protoKeys: "error" })).toEqual(JSON.parse(text));
  expect(pointer('{"__proto__":1}', "/__proto__", { protoKeys: "drop" })).toBeUndefined();
});

it.each([
  ['{"\\u005f_proto__":{"x":1},"a":{"b":2}}', "/__proto__"],
  ['{"constructor":{"prototype":{"x":1}},"a":{"b":2}}', "/constructor"],
])("applies to the keys that lead to a stream's match in %s", (text, place) => {
  for (const step of [65_536, 5]) {
    inSteps(step, () => {
      expect(fromNdjson(text, { protoKeys: "drop", path: "/*" })).toEqual([{ b: 2 }]);
      expect(fromNdjson(text, { protoKeys: "drop", path: "/*/*" })).toEqual([2]);
      for (const path of ["/*", "/*/*"]) {
        const options = { protoKeys: "error", path };
        expect(fromNdjson(text, { path })).toHaveLength(2);
        expect(thrownBy(() => fromNdjson(text, options))).toMatchObject({ code: "PROTO_KEY", path: place });
        const lines = [];
        const onError = (error) => lines.push(error.line);
        expect(fromNdjson(`${text}\n{"c":{"d":3}}`, { ...options, onError })).toHaveLength(1);
        expect(lines).toEqual([1]);
      }
    });
  }
});

it("drops from a projection that is given as text", () => {
  const text = '{"a":{"__proto__":{"x":1},"b":1.50}}';
  expect(project(text, ["/a"], { protoKeys: "drop", as: "string" })).toBe('{"a":{"b":1.50}}');
});

it.each([minify, prettify])("refuses to rewrite a member that is to be dropped", (rewrite) => {
  const error = thrownBy(() => rewrite('[{"__proto__":1}]', { protoKeys: "drop" }));
  expect(error).toMatchObject({ code: "PROTO_KEY", path: "/0/__proto__", offset: 2 });
  expect(rewrite('{"constructor":1}', { protoKeys: "drop" })).toBe(rewrite('{"constructor":1}'));
});
