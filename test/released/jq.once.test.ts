import { stripVTControlCharacters } from "node:util";
import { chain, jq, jqStream } from "jsonxs/jq";
import { pin } from "./pin.js";
import { bytesOf, drain, SHOP } from "./samples.js";

const bare = (names) => Object.fromEntries(names.split(" ").map((name) => [name, []]));

/** Rows of a value, and the steps of `chain` to try on it, each with its arguments. */
const STEPS = [
  [
    { b: 1, a: [2] },
    {
      ...bare("keys keysUnsorted length toEntries type tostring tojson tostream paths recurse"),
      has: ["a"],
      index: ["a", 0],
      del: [".a"],
      pick: [".b"],
      path: [".a[0]"],
      getpath: [["a", 0]],
      setpath: [["c"], 3],
      delpaths: [[["a"]]],
      mapValues: ["type"],
      withEntries: [".value = 0"],
      walk: ["(numbers | -.) // ."],
      contains: [{ b: 1 }],
      inside: [{ b: 1 }],
      buildArray: [".b", 5],
      buildObject: [{ n: ".b" }],
      pipe: [".b"],
      literal: [{ text: ".b" }],
    },
  ],
  [
    [3, 1, 3, 2],
    {
      ...bare("sort unique reverse min max add any all first last"),
      map: [". * 2"],
      sortBy: ["-."],
      groupBy: [". % 2"],
      uniqueBy: [". % 2"],
      minBy: ["-."],
      maxBy: ["-."],
      indices: [3],
      join: ["-"],
      slice: [1, 3],
      format: ["csv"],
    },
  ],
  [
    [
      [1, 2],
      [3, [4]],
    ],
    bare("transpose flatten arrays objects iterables scalars"),
  ],
  [[{ key: "a", value: 1 }], bare("fromEntries")],
  [[104, 105], bare("implode")],
  [
    2.25,
    {
      ...bare("floor ceil round sqrt numbers strings not empty"),
      select: [". > 2"],
      range: [0, 5, 2],
      plus: [1],
      minus: [1],
      times: [2],
      divide: [2],
      modulo: [2],
    },
  ],
  [-86400, bare("abs todate")],
  [null, { ...bare("nulls booleans"), otherwise: [7] }],
  ["12", bare("tonumber fromjson")],
  ["1970-01-02T00:00:00Z", bare("fromdate")],
  [
    " aé,Ba ",
    {
      ...bare("utf8bytelength asciiDowncase asciiUpcase trim ltrim rtrim explode"),
      startswith: [" a"],
      endswith: ["x"],
      ltrimstr: [" a"],
      rtrimstr: ["a "],
      split: [","],
      splits: [",|B"],
      test: ["b", "i"],
      match: ["B"],
      capture: ["(?<x>B.)"],
      scan: ["a."],
      sub: ["a", "x"],
      gsub: ["a", "x"],
    },
  ],
];

const steps = STEPS.flatMap(([value, calls]) =>
  Object.entries(calls).map(([step, args]) => [
    `chain.${step}`,
    () =>
      chain(JSON.stringify(value))
        [step](...args)
        .values(),
  ]),
);
const titles = () => chain(SHOP).index("books").pipe(".[].title");

pin("jq", {
  "jq of text, bytes and a value": () =>
    Promise.all([SHOP, bytesOf(SHOP), JSON.parse(SHOP)].map((data) => jq(data, ".books[].price"))),
  "jq of several documents": () => jq("1 2", ". + 1"),
  "jq of big numbers": () => jq("[9007199254740993]", ".[0]", { allowBignum: true }),
  "jq with args": () => jq(null, "[$text, $list]", { args: { text: '"; .', list: [1] } }),
  "jq with stream": () => jq('{"a": [1]}', ".", { stream: true }),
  "jq with sorted, pretty and ascii": () =>
    jq('{"b": 1.50, "a": "é"}', ".", { as: "string", sorted: true, pretty: true, ascii: true }),
  "jq with seq": () => jq("1 2", ".", { as: "string", seq: true }),
  "jq with color": async () => {
    const [text] = await jq('["a"]', ".", { as: "string", color: true });
    return [text.includes("\x1b["), stripVTControlCharacters(text)];
  },
  "a malformed program": () => jq("1", ".a | ]"),
  "a failing program": () => jq("1", 'error("no")'),
  jqStream: () => drain(jqStream(["[1]\n[", "2]\n[3]\n"], ".[0]", { format: "ndjson", limit: 2 })),
  "jqStream with signal": () =>
    drain(jqStream("1", ".", { signal: AbortSignal.abort(new RangeError("stop")) })),
  ...Object.fromEntries(steps),
  "chain.variable": () => chain("2").variable("n").plus("$n").values(),
  "chain.define": () => chain("2").define("twice", "f | f", ["f"]).pipe("twice(. * 3)").values(),
  "chain.peek": () => jq(SHOP, titles().peek()),
  "chain.string": () => titles().string(),
  "chain.combine": () => Promise.all([titles().combine(), titles().combine({ as: "string" })]),
  "a chain as a filter, and default options": () =>
    chain("[1, 2,]", { relaxed: true }).map(chain().plus(1)).values(),
});
