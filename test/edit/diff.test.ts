import fc from "fast-check";
import { raw, stringify } from "jsonxs";
import { diff, mergeDiff, mergePatch, patch } from "jsonxs/edit";
import { expect, it } from "vitest";
import { check } from "../support/property.js";

const key = fc.constantFrom("a", "b", "0", "", "/~", "__proto__");
const scalar = fc.constantFrom(null, true, 0, 1, -2.5, "x", "{}", ' {"a":null}', "{", "[1]");
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie("value"), { maxLength: 6 }),
    fc.array(fc.tuple(key, tie("value")), { maxLength: 4 }).map(Object.fromEntries),
  ),
}));
const json = (item) => JSON.stringify(item);
const asData = (item) => (typeof item === "string" ? json(item) : item);
const isObject = (item) => typeof item === "object" && item !== null && !Array.isArray(item);
const row = (id) => ({ id, name: `row ${id}`, tags: [id % 3], done: false });
const rows = (length, first = 0) => Array.from({ length }, (_, index) => row(first + index));

function gainsNull(from, to) {
  if (!isObject(to)) return false;
  return Object.entries(to).some(([name, after]) => {
    const before = isObject(from) && Object.hasOwn(from, name) ? from[name] : undefined;
    return after === null ? before !== null : gainsNull(before, after);
  });
}

it("for any two values, either patch gives the second, unless a merge patch cannot say it", () => {
  const property = fc.property(value, value, (a, b) => {
    const expectSecond = (apply, changes) => {
      expect(JSON.parse(apply(json(a), changes))).toEqual(b);
      if (typeof a !== "string") expect(JSON.parse(stringify(apply(a, changes)))).toEqual(b);
    };
    expectSecond(patch, diff(asData(a), asData(b)));
    const merge = () => mergeDiff(asData(a), asData(b));
    if (gainsNull(a, b)) expect(merge).toThrow(/cannot set a member to null/);
    else expectSecond(mergePatch, merge());
  });
  check(property, 1500);
});

it("takes no more operations than the fewest removals and additions, or than replacing in place", () => {
  const list = fc.array(fc.nat(4), { maxLength: 30, size: "max" });
  const property = fc.property(list, list, (a, b) => {
    let common = Array(b.length + 1).fill(0);
    for (const item of a) {
      const next = [0];
      b.forEach((other, y) => next.push(item === other ? common[y] + 1 : Math.max(common[y + 1], next[y])));
      common = next;
    }
    const operations = diff(a, b);
    expect(patch(a, operations)).toEqual(b);
    expect(operations.length).toBeLessThanOrEqual(a.length + b.length - 2 * common[b.length]);
    if (a.length === b.length)
      expect(operations.length).toBeLessThanOrEqual(a.filter((item, x) => item !== b[x]).length);
  });
  check(property, 1000);
});

it("goes into a changed row among shifted ones, also next to a removed row", () => {
  const after = rows(1000, 1);
  after[0].done = after[500].done = true;
  expect(diff(rows(1000), after)).toEqual([
    { op: "remove", path: "/0" },
    { op: "replace", path: "/0/done", value: true },
    { op: "replace", path: "/500/done", value: true },
    { op: "add", path: "/999", value: row(1000) },
  ]);
});

it("passes over the equal ends of an array only where they are equal, at any depth", () => {
  const nest = (item, depth) => (depth === 0 ? item : { a: nest(item, depth - 1) });
  const property = fc.property(value, value, fc.nat(12), (a, b, depth) => {
    const around = (item) => [row(0), nest(item, depth), row(1), nest(item, depth), row(2)];
    expect(JSON.parse(patch(json(around(a)), diff(around(a), around(b))))).toEqual(around(b));
    expect(diff(around(a), json(around(a)))).toEqual([]);
  });
  check(property, 500);
});

it("refuses arrays deeper than maxDepth, though they are equal", () => {
  const nested = () => [0, [[1, 2], 3], 4];
  expect(diff(nested(), nested(), { maxDepth: 3 })).toEqual([]);
  expect(() => diff(nested(), nested(), { maxDepth: 2 })).toThrow(
    expect.objectContaining({ code: "MAX_DEPTH", path: "/1/0/0" }),
  );
});

it("lines rows up by exact numbers, whatever their spelling and the order of keys", () => {
  const ids = (first) => Array.from({ length: 50 }, (_, index) => 10n ** 20n + BigInt(first + index));
  const before = `[${ids(0).map((id) => `{"id":${id},"n":1.1}`)}]`;
  const after = ids(1).map((id) => ({ n: raw("1.10"), id: raw(`${id}.0`) }));
  expect(stringify(diff(before, after))).toBe(
    '[{"op":"remove","path":"/0"},{"op":"add","path":"/49","value":{"n":1.10,"id":100000000000000000050.0}}]',
  );
  expect(mergeDiff('{"a":1.10,"b":100000000000000000000}', '{"a":1.1,"b":100000000000000000001}')).toEqual({
    b: 100000000000000000001n,
  });
});

it("is short for any number of removals, and still right past the bound on the work", () => {
  const before = Array.from({ length: 9000 }, (_, index) => index);
  const thinned = before.filter((item) => item % 3 > 0);
  expect(diff(before, thinned)).toHaveLength(3000);
  expect(patch(before, diff(before, before.toReversed()))).toEqual(before.toReversed());
});

it("mergeDiff leaves out what is unchanged, and names the member that it cannot say", () => {
  expect(mergeDiff({ a: { b: { c: [1], d: null } } }, { a: { b: { c: [1], d: null } } })).toEqual({});
  expect(() => mergeDiff({}, { a: { "b/": null } })).toThrow(
    expect.objectContaining({ name: "PatchError", code: "INVALID_OPERATION", path: "/a/b~1" }),
  );
});

it("ends on a cycle", () => {
  const cycle = () => {
    const node = { list: [], self: {} };
    node.list.push(node, node);
    return (node.self = node);
  };
  for (const compare of [diff, mergeDiff])
    expect(() => compare(cycle(), cycle())).toThrow(expect.objectContaining({ code: "MAX_DEPTH" }));
});
