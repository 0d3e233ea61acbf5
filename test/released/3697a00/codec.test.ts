import { decodeJson, encodeJson, fromJson, JsonXS, minify, parse, raw, stringify, toJson } from "jsonxs";
import { pin } from "../pin.js";
import { bytesOf } from "../samples.js";

const NESTED = { b: [1, 2], a: {} };
const POLLUTING = '{"__proto__": 1, "constructor": {"prototype": 2}, "a": 3}';
const doubled = (key, value) => (typeof value === "number" ? value * 2 : value);

/** Rows of an option, a word for its value, the value, and what to decode or encode. */
const DECODING = [
  ["json5", "on", true, "{port: 0x1F90, ratio: .5, /* why */ name: 'a', limit: +Infinity,}"],
  ["allowPartial", "on", true, '{"steps": ["mix", "ba'],
  ...["keep", "drop", "error"].map((choice) => ["protoKeys", choice, choice, POLLUTING]),
  ["reviver", "a function", doubled, '{"a": [1]}'],
];
const ENCODING = [
  ["space", "2", 2, NESTED],
  ["space", "a tab", "\t", NESTED],
  ["replacer", "a function", doubled, NESTED],
  ["replacer", "keys", ["b"], NESTED],
  ["dates", "date", "date", [new Date(1)]],
];

const programs = {};
for (const [rows, method, functions] of [
  [DECODING, "decode", [fromJson, parse, decodeJson]],
  [ENCODING, "encode", [toJson, stringify, encodeJson]],
]) {
  for (const [name, shown, value, input] of rows) {
    const getter = `get${name[0].toUpperCase()}${name.slice(1)}`;
    const set = () => new JsonXS()[name](value);
    programs[`${method} with ${name}: ${shown}`] = () =>
      functions.map((run) => run(input, { [name]: value }));
    programs[`${method} after ${name}(${shown})`] = () => set()[method](input);
    programs[`${getter}() at first, and after ${name}(${shown})`] = () => [
      new JsonXS()[getter](),
      set()[getter](),
    ];
  }
}

pin("3697a00/codec", {
  ...programs,
  "parse with the older options": () =>
    parse(bytesOf("[9007199254740993,]"), { allowBignum: true, relaxed: true }),
  "stringify with options keeps JavaScript's rules": () =>
    stringify({ b: NaN, a: new Date(0), f() {} }, { canonical: true }),
  "stringify with utf8": () => stringify(["é"], { utf8: true }),
  "parse with a misspelt option": () => parse("1", { alowBignum: true }),
  "stringify with a misspelt option": () => stringify(1, { prety: true }),
  "flags as 1 and 0": () => [toJson("é", { ascii: 1 }), new JsonXS().ascii().ascii(0).encode("é")],
  "allowPartial at each cut": () =>
    ["", "[", '{"a', '{"a":', "[1.", "[tr", '["\\u00'].map((text) => parse(text, { allowPartial: true })),
  "allowPartial of bad text": () => parse("[1 x", { allowPartial: true }),
  // Which of the two happens depends on the engine.
  "the toJSON of raw text is exact, or refuses"() {
    try {
      return JSON.stringify(raw("0.12345678901234567890")) === "0.12345678901234567890";
    } catch (error) {
      return error instanceof TypeError;
    }
  },
  "minify with json5": () => minify("{port: 0x1F90, ratio: .5}", { json5: true }),
});
