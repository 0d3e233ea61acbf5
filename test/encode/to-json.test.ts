import { parse, raw, RawJson, stringify, toJson } from "jsonxs";
import { describe, expect, it } from "vitest";
import { failure, fault } from "./support.js";

const hiding = { toJSON: () => "x" };

describe.each([{}, { allowUnknown: true }, { canonical: true, unbox: true }])(
  "convertBlessed with %j",
  (more) => {
    const options = { convertBlessed: true, ...more };

    it.each([
      ["a plain object", { a: 1, ...hiding }],
      ["an object with no prototype", Object.assign(Object.create(null), hiding)],
      [
        "an object that does not list it",
        Object.defineProperty({ a: 1 }, "toJSON", { value: hiding.toJSON }),
      ],
      ["an array", Object.assign([1], hiding)],
      [
        "a subclass of Array",
        new (class extends Array {
          toJSON = hiding.toJSON;
        })(2),
      ],
      ["a typed array", Object.assign(Uint8Array.of(1), hiding)],
      ["a function", Object.assign(() => 1, hiding)],
      ["what another gave", { toJSON: () => hiding }],
    ])("calls the toJSON of %s", (_, value) => {
      expect(toJson(value, options)).toBe('"x"');
      expect(toJson({ a: [value, 1] }, options)).toBe('{"a":["x",1]}');
    });

    it("calls a toJSON once that returns a copy of its object", () => {
      let calls = 0;
      const user = {
        name: "Ada",
        password: "p",
        toJSON() {
          calls++;
          return { ...this, password: undefined };
        },
      };
      expect([toJson([user], options), calls]).toEqual(['[{"name":"Ada"}]', 1]);
    });

    it("takes a toJSON that is no function for data, and a Buffer for its bytes", () => {
      expect(toJson([{ toJSON: 1 }, Buffer.from("ab")], options)).toBe('[{"toJSON":1},[97,98]]');
    });

    it("finds a cycle through a toJSON", () => {
      const value = { toJSON: () => [value, 1] };
      expect(fault(() => toJson(value, options))).toEqual(["CYCLE", "/0"]);
    });
  },
);

it("suggests convertBlessed for a toJSON", () => {
  expect(failure(() => toJson(hiding)).message).toContain("convertBlessed would call it");
});

it("gives a replacer the RawJson itself", () => {
  expect(stringify([raw("1.50")], (key, value) => (key === "0" ? value.text : value))).toBe('["1.50"]');
});

it("JSON.stringify writes a RawJson exactly, or says what to use", () => {
  const write = () => JSON.stringify([raw("1.50"), raw(' {"a": [1e400]} ')]);
  if ("rawJSON" in JSON) expect(write()).toBe('[1.50,{"a":[1e400]}]');
  else expect(write).toThrow(/use stringify or toJson/);
});

it("JSON.stringify gives a replacer its turn at a RawJson", () => {
  const value = [raw("1.50"), parse("0.12345678901234567890", { allowBignum: true })];
  const expected = '["1.50","0.12345678901234567890"]';
  function byHolder(key, member) {
    return this[key] instanceof RawJson ? this[key].text : member;
  }
  expect(JSON.stringify(value, byHolder)).toBe(expected);
  if ("rawJSON" in JSON) return;
  const replacing = (convert) => (_, member) => (member instanceof RawJson ? convert(member) : member);
  expect(
    JSON.stringify(
      value,
      replacing(({ text }) => text),
    ),
  ).toBe(expected);
  expect(JSON.stringify(value, replacing(String))).toBe(expected);
  expect(JSON.stringify(value, replacing(Number))).toBe("[1.5,0.12345678901234568]");
  for (const replacer of [(_, member) => member, ["list"]])
    expect(() => JSON.stringify({ list: value }, replacer)).toThrow(/use stringify or toJson/);
});
