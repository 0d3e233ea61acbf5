// Each option of the codec, given in an object and through its setter, and read by its getter.
import { fromJson, JsonXS, toJson } from "jsonxs";
import { pin } from "./pin.js";
import { Point } from "./samples.js";

const NESTED = { b: [1, 2], a: {} };
const REPEATED = '{"a": 1, "a": 2}';

/** Rows of the option, the text to decode, and any other options that it needs. */
const DECODING = [
  [{ allowNonref: false }, "1"],
  [{ maxDepth: 2 }, "[[[1]]]"],
  [{ maxSize: 4 }, "[1, 2]"],
  [{ shrink: true }, '["text"]'],
  [{ backend: "js" }, "[1]"],
  [{ backend: "wasm" }, "[1]"],
  [{ backend: "auto" }, "[1]"],
  [{ invalidUnicode: "error" }, '"\\ud800"'],
  [{ invalidUnicode: "replace" }, '"\\ud800"'],
  [{ invalidUnicode: "keep" }, '"\\ud800"'],
  [{ nonFinite: "literal" }, "[NaN, -Infinity]"],
  [{ relaxed: true }, '["a\tb", # one\n 2, // two\n /* three */]'],
  [{ loose: true }, '"a\nb\\q\\x41\\v"'],
  [{ allowBarekey: true }, "{a_$1: 1}"],
  [{ allowSinglequote: true }, "{'a': 'b\"'}"],
  [{ allowBignum: true }, "[9007199254740993, 0.12345678901234567890, 1.50]"],
  [{ duplicateKeys: "first" }, REPEATED],
  [{ duplicateKeys: "last" }, REPEATED],
  [{ duplicateKeys: "error" }, REPEATED],
  [{ booleanValues: ["no", "yes"] }, "[false, true]"],
  [{ filterJsonObject: (object) => object.n }, '[{"n": 1}, {"m": {"n": null}}]'],
  [
    { filterJsonSingleKeyObject: { $date: (time) => new Date(time) } },
    '[{"$date": 0}, {"$date": 0, "n": 1}]',
  ],
];

/** The same, with a value to encode. */
const ENCODING = [
  [{ allowNonref: false }, 1],
  [{ allowTags: true }, [new Point(1, 2)]],
  [{ maxDepth: 2 }, [[[1]]]],
  [{ invalidUnicode: "replace" }, "\ud800"],
  [{ invalidUnicode: "keep" }, "\ud800"],
  ...["error", "null", "string", "literal"].map((nonFinite) => [{ nonFinite }, [NaN, -Infinity]]),
  [{ pretty: true }, NESTED],
  [{ indent: true }, NESTED],
  [{ indentLength: 1 }, NESTED, { indent: true }],
  [{ spaceBefore: true }, NESTED],
  [{ spaceAfter: true }, NESTED],
  [{ finalNewline: true }, NESTED],
  [{ finalNewline: false }, NESTED, { pretty: true }],
  [{ utf8: true }, "é"],
  [{ ascii: true }, "é€😀"],
  [{ latin1: true }, "é€😀"],
  [{ escapeSlash: true }, "</script>"],
  [{ canonical: true }, { b: 1, 10: 2, 9: 3, a: 4 }],
  [{ sortBy: (a, b) => b.length - a.length }, { a: 1, ccc: 2, bb: 3 }],
  [{ digits: 2 }, [Math.PI, 1]],
  [{ dates: "iso" }, [new Date(1)]],
  [{ dates: "epoch" }, [new Date(1)]],
  [{ unbox: true }, { a: [1], b: [1, 2] }],
  [{ allowUnknown: true }, [() => {}, Symbol()]],
  [{ allowBlessed: true }, [new Point(1, 2)]],
  [{ convertBlessed: true }, [new Date(0), new Map([["a", new Set([1])]])]],
  [{ convertBlessedUniversally: true }, [new Point(1, 2)], { convertBlessed: true }],
];

const SETTER_ARGUMENTS = {
  booleanValues: (pair) => pair,
  filterJsonSingleKeyObject: (filters) => Object.entries(filters)[0],
};

const programs = {};
for (const [rows, method, convert] of [
  [DECODING, "decode", fromJson],
  [ENCODING, "encode", toJson],
]) {
  for (const [option, input, others] of rows) {
    const [[name, value]] = Object.entries(option);
    const getter = `get${name[0].toUpperCase()}${name.slice(1)}`;
    const shown = value instanceof Object ? "…" : value;
    const set = () => new JsonXS(others)[name](...(SETTER_ARGUMENTS[name]?.(value) ?? [value]));

    programs[`${method} with ${name}: ${shown}`] = () => convert(input, { ...others, ...option });
    programs[`${method} after ${name}(${shown})`] = () => set()[method](input);
    programs[`${getter}() after ${name}(${shown})`] = () => set()[getter]();
    // The default backend comes from the environment, and the single-key setter needs its key.
    if (name === "backend" || name === "filterJsonSingleKeyObject") continue;
    programs[`${getter}() at first, and after ${name}()`] = () => [
      new JsonXS()[getter](),
      set()[name]()[getter](),
    ];
  }
}

pin("options", {
  ...programs,
  "sortBy() sorts by code point": () => new JsonXS().sortBy().encode(NESTED),
  "a single-key filter is removed": () =>
    new JsonXS()
      .filterJsonSingleKeyObject("a", () => 0)
      .filterJsonSingleKeyObject("a")
      .decode('{"a": 1}'),
  "options apply in order": () => [
    toJson(NESTED, { pretty: true, indent: false }),
    toJson(NESTED, { indent: false, pretty: true }),
  ],
  "undefined is no option": () => toJson(NESTED, { pretty: undefined }),
});
