// The short ways against their plain counterparts.
import fc from "fast-check";
import { fromJson, toJson } from "jsonxs";
import { patch, remove, set } from "jsonxs/edit";
import { pick } from "jsonxs/pointer";
import { expect, it } from "vitest";
import { check } from "../support/property.js";

const key = fc.constantFrom("a", "b", "c", "0", "é", "k".repeat(250));
const pointer = fc.array(key, { minLength: 1, maxLength: 2 }).map((steps) => `/${steps.join("/")}`);
const scalar = fc.constantFrom(null, true, -7, "x", "é ,", 2.5);

/** Mostly compact, so that one blank or one repeated key decides which way an edit takes. */
const blank = fc.noBias(fc.nat(39)).map((n) => [" ", "\n  "][n] ?? "");
const spaced = (token) => fc.tuple(blank, token, blank).map((parts) => parts.join(""));
const { object: text } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar.map((value) => JSON.stringify(value)),
    tie("object"),
    tie("object"),
    fc.array(spaced(tie("value")), { maxLength: 2 }).map((items) => `[${items}]`),
  ),
  object: fc
    .array(fc.tuple(spaced(key.map((name) => `"${name}"`)), spaced(tie("value"))), { maxLength: 4 })
    .map((members) => `{${members.map((member) => member.join(":"))}}`),
}));

function outcome(action) {
  try {
    const result = action();
    return typeof result === "string" ? result : new TextDecoder().decode(result);
  } catch (error) {
    return { error: error.message };
  }
}

/** With comments allowed, every edit goes through the draft and every scan by windows. */
const PLAIN = { relaxed: true };

function expectAgreement(source, edit) {
  const expected = outcome(() => edit(source, PLAIN));
  expect(outcome(() => edit(source))).toEqual(expected);
  expect(outcome(() => edit(new TextEncoder().encode(source)))).toEqual(expected);
}

it("patches as the draft does", () => {
  const op = fc.constantFrom("add", "add", "replace", "remove");
  const path = fc.oneof(pointer, fc.constantFrom("/a", "/b", "/c", "/new"));
  const operations = fc.array(fc.record({ op, path, value: scalar }), { maxLength: 3 });
  check(
    fc.property(text, operations, (source, list) =>
      expectAgreement(source, (data, options) => patch(data, list, options)),
    ),
    3000,
  );
});

it("sets and removes as the draft does", () => {
  check(
    fc.property(text, pointer, scalar, (source, path, value) => {
      expectAgreement(source, (data, options) => set(data, path, value, options));
      expectAgreement(source, (data, options) => remove(data, path, options));
    }),
    1000,
  );
});

it("agrees on every two changes to one object, with a blank at any place", () => {
  const tokens = '{ "a" : { "x" : 1 , "y" : 2 } , "b" : 2 , "c" : 3 }'.split(" ");
  const changes = ["/a", "/b", "/c", "/d", "/a/y", "/a/z"].flatMap((path) =>
    ["add", "remove"].map((op) => ({ op, path, value: 0 })),
  );
  for (const space of [" ", "\n"]) {
    for (let at = 0; at <= tokens.length; at++) {
      const source = tokens.toSpliced(at, 0, space).join("");
      for (const list of changes.flatMap((first) => changes.map((second) => [first, second])))
        expect(outcome(() => patch(source, list))).toEqual(outcome(() => patch(source, list, PLAIN)));
    }
  }
});

it.each([
  {},
  { ascii: true },
  { latin1: true },
  { escapeSlash: true },
  { digits: 2 },
  { booleanValues: [0, 1] },
])("writes scalars as the encoder does under %j", (options) => {
  const characters = [...Array(0x101).keys(), 0x2028, 0x2029, 0xd7ff, 0xffff, 0x1f600];
  const strings = ["", "a\n", ...characters.map((point) => String.fromCodePoint(point))];
  for (const value of [...strings, null, true, false, 0, -0, 1, 1e15, 2 ** 53 - 1, -(2 ** 53), 1e21, 0.125]) {
    const written = toJson([value], options).slice(1, -1);
    expect(set('{"a":0}', "/a", value, options)).toBe(`{"a":${written}}`);
    if (typeof value === "string" && !"/~".includes(value))
      expect(set('{"":0}', `/${value}`, 1, options)).toBe(`{"":0,${written}:1}`);
  }
});

it("picks what the decoded document has", () => {
  check(
    fc.property(text, fc.array(pointer, { maxLength: 4 }), (source, paths) => {
      const expected = pick(fromJson(source), paths);
      expect(pick(source, paths)).toEqual(expected);
      expect(pick(source, paths, PLAIN)).toEqual(expected);
    }),
    1000,
  );
});

it.each([{ duplicateKeys: "error" }, { protoKeys: "error" }, { duplicateKeys: "first", protoKeys: "error" }])(
  "refuses the keys that decoding does under %j",
  (options) => {
    const wide = Array.from({ length: 300 }, (_, index) => `"k${index}":0`);
    const extra = fc.constantFrom(
      "1",
      '{"__proto__":1}',
      '{"constructor":{"prototype":1}}',
      '{"a":1,"\\u0061":2}',
      '{"7":1,"7":2}',
      `{${wide}}`,
      `{${wide},"k299":1}`,
      `${"[".repeat(70)}{"a":1,"a":2}${"]".repeat(70)}`,
    );
    check(
      fc.property(text, extra, pointer, (inner, other, path) => {
        const source = `{"a":${inner},"z":${other}}`;
        const paths = [`/a${path}`, "/a"];
        const picked = (data) => JSON.stringify(pick(data, paths, options));
        const expected = outcome(() => picked(fromJson(source, options)));
        expect(outcome(() => picked(source))).toEqual(expected);
        expect(outcome(() => set(source, "/b", 1, options)).error).toBe(expected.error);
      }),
      1000,
    );
  },
);

it("picks a value that is too deep to be whole on the tape", () => {
  const deep = "[".repeat(100) + "]".repeat(100);
  expect(pick(`{"a":1,"b":${deep},"c":2}`, ["/a", "/b", "/c"])).toEqual([1, JSON.parse(deep), 2]);
});
