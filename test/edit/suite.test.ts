import { readFileSync } from "node:fs";
import { diff, mergePatch, patch, PatchError } from "jsonxs/edit";
import { describe, expect, it } from "vitest";
import { describeShared } from "../support/shared.js";

const FORMS = {
  compact: [JSON.stringify, JSON.parse],
  indented: [(value) => JSON.stringify(value, null, "\t"), JSON.parse],
  bytes: [
    (value) => Buffer.from(JSON.stringify(value)),
    (bytes) => JSON.parse(new TextDecoder().decode(bytes)),
  ],
  // A string at the top would be taken for text.
  value: [(value) => (typeof value === "string" ? new String(value) : value), (value) => value],
};

describeShared("the JSON Patch suite", "suites/json-patch", (folder) => {
  const cases = ["tests.json", "spec_tests.json"]
    .flatMap((name) => JSON.parse(readFileSync(`${folder}/${name}`, "utf8")))
    // The others have two "op" members in one operation, which an array of values cannot hold.
    .filter(({ disabled, comment }) => !disabled || !/duplicate ops|Invalid JSON Patch/.test(comment));

  it.each(Object.keys(FORMS))("passes on %s data", (form) => {
    const [write, read] = FORMS[form];
    expect(cases.length).toBeGreaterThan(100);
    for (const test of cases) {
      const label = JSON.stringify(test);
      const run = () => patch(write(test.doc), test.patch);
      if ("error" in test) expect(run, label).toThrow(PatchError);
      else expect(read(run()), label).toEqual(test.expected ?? test.doc);
      expect(JSON.stringify(test)).toBe(label);
    }
  });
});

describe.each(Object.keys(FORMS))("mergePatch on %s data", (form) => {
  const [write, read] = FORMS[form];
  it.each([
    [
      { a: 1, b: 2 },
      { a: null, c: 3, d: null },
      { b: 2, c: 3 },
    ],
    [{ a: { b: 1, c: 2 } }, { a: { b: [null] } }, { a: { b: [null], c: 2 } }],
    [{ a: [1] }, { a: { b: { c: null } } }, { a: { b: {} } }],
    [[1], { a: 1, b: null }, { a: 1 }],
    [{ a: null }, {}, { a: null }],
    [{ a: 1 }, null, null],
    [{ a: 1 }, "{b}", "{b}"],
  ])("%j with %j", (before, changes, after) => {
    expect(read(mergePatch(write(before), changes))).toEqual(after);
  });
});

it("diff names only what differs", () => {
  expect(diff('{"a":1.10,"b":[1,2,3,4],"c/":0}', { a: 1.1, b: [1, 3, 4], d: 1 })).toEqual([
    { op: "remove", path: "/b/1" },
    { op: "remove", path: "/c~1" },
    { op: "add", path: "/d", value: 1 },
  ]);
});
