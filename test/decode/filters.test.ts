// Filters run while the tape is being read. `allowTags` turns every container into events: the plain counterpart.
import { fromJson, parse, validate } from "jsonxs";
import { fromNdjson } from "jsonxs/stream";
import { expect, it } from "vitest";
import { inSteps } from "./support.js";

const row = (i) => ({
  id: i,
  at: [i + 0.5, 2],
  name: `né ${i}`,
  note: `note ${i}`,
  map: { 5000: "x", 6000: "x" },
});
const rows = (count) => Array.from({ length: count }, (_, i) => row(i));

it.each([2, 2000])("calls filters on %i records in the order of the events", (count) => {
  const text = `{"a":{},"b":{"k":1,"k":2},"rows":${JSON.stringify(rows(count))},"z":{"1":{"k":3}}}`;
  function run(options) {
    const seen = [];
    const filterJsonObject = (object) => void seen.push(JSON.stringify(object));
    const filterJsonSingleKeyObject = { k: (value) => (seen.push(value), `k${value}`) };
    return [fromJson(text, { filterJsonObject, filterJsonSingleKeyObject, ...options }), seen];
  }
  for (const duplicateKeys of ["last", "first"]) {
    const expected = run({ duplicateKeys, allowTags: true });
    expect(run({ duplicateKeys })).toEqual(expected);
    expect(inSteps(37, () => run({ duplicateKeys }))).toEqual(expected);
  }
});

const other = JSON.stringify([{ 7000: "y", 8000: "y", text: "öther", list: [9.5, 8.5] }]);
const large = JSON.stringify(Array(30_000).fill(1.5).concat({}));
const nested = (text, depth) =>
  fromJson(text, { filterJsonObject: () => void (depth > 0 && nested(text, depth - 1)) });

it.each([
  ["decodes", () => parse(other)],
  ["validates", () => validate(other)],
  ["fails to decode", () => expect(() => parse(other.slice(0, -1))).toThrow()],
  ["reads records", () => fromNdjson(`${other}\n${other}`)],
  ["decodes with a filter that decodes", () => nested(other, 3)],
  [
    "has a filter that throws",
    () => expect(() => fromJson(other, { filterJsonObject: () => parse("[") })).toThrow(),
  ],
])("keeps its place when a filter %s", (_, action) => {
  for (const count of [3, 900]) {
    const value = rows(count);
    expect(fromJson(JSON.stringify(value), { filterJsonObject: () => void action() })).toEqual(value);
  }
});

it("keeps its place when filters nest deeper than there is room to park their tapes", () => {
  const text = `[{},${Array(15_000).fill("1.5")},"end"]`;
  const dive = (depth) =>
    expect(
      fromJson(text, { filterJsonObject: () => void (depth > 0 ? dive(depth - 1) : parse(large)) }),
    ).toEqual(JSON.parse(text));
  dive(12);
});

it("keeps its shapes when a filter floods the trie", () => {
  const flood = `[${Array.from({ length: 60_000 }, (_, i) => `{"k${i}":0}`)}]`;
  const value = [{}, { late: 1, shape: 2 }];
  let calls = 0;
  const filterJsonObject = () => void (calls++ === 0 && [parse(flood), parse(flood)]);
  expect(fromJson(JSON.stringify(value), { filterJsonObject })).toEqual(value);
});

it("runs no setter that a filter plants", () => {
  const text = JSON.stringify(Array(300).fill({ inner: {}, planted: 1 }));
  let calls = 0;
  const planted = { set: () => expect.fail("the setter ran"), configurable: true };
  const filterJsonObject = () =>
    void (++calls === 401 && Object.defineProperty(Object.prototype, "planted", planted));
  try {
    expect(JSON.stringify(fromJson(text, { filterJsonObject }))).toBe(text);
  } finally {
    delete Object.prototype.planted;
  }
});
