import {
  canonicalize,
  DecodeError,
  decodeJson,
  EncodeError,
  encodeJson,
  fromJson,
  JsonXS,
  minify,
  parse,
  prettify,
  raw,
  RawJson,
  stringify,
  toJson,
  validate,
} from "jsonxs";
import { pin } from "./pin.js";
import { bytesOf, cycle, Point, SHOP } from "./samples.js";

const PLACE = { offset: 4, line: 2, column: 3 };

const functions = {
  "parse a string": () => parse(SHOP),
  "parse bytes, a buffer and a view": () =>
    [bytesOf(SHOP), bytesOf("[1]").buffer, new DataView(bytesOf("[1, 2]").buffer, 4, 1)].map((input) =>
      parse(input),
    ),
  "parse UTF-16, a byte order mark and Ctrl-Z": () =>
    [Buffer.from('["é"]', "utf16le"), "\ufeff[1]", bytesOf("[2]\x1a")].map((input) => parse(input)),
  "parse by JavaScript's rules": () => parse('[9007199254740993, -0, 1e400, "\\ud800", {"__proto__": 1}]'),
  "parse with a reviver": () => parse('{"a": 1, "b": 2}', (key, value) => (key === "a" ? undefined : value)),
  "parse and decodeJson under map": () => [["1", "[2]"].map(parse), ["1", "[2]"].map(decodeJson)],
  "stringify by JavaScript's rules": () =>
    stringify([NaN, undefined, { f() {} }, new Date(0), new Point(1, 2), "\ud800", 1e16]),
  "stringify bigint and raw": () => stringify({ id: 2n ** 64n, price: raw("1.50") }),
  "stringify with a replacer": () => stringify({ a: 1, b: 2 }, (key, value) => (key === "a" ? "x" : value)),
  "stringify with keys and space": () => [stringify({ a: 1, b: [2] }, ["b"], 2), stringify([1], null, "\t")],
  "stringify nothing": () => stringify(undefined),
  "stringify and encodeJson under map": () => [[1, [2]].map(stringify), [1, [2]].map(encodeJson)],
  fromJson: () => fromJson('[9007199254740993, 1.50, "\\u00e9", null, true]'),
  toJson: () => toJson({ b: [undefined, 0.1, 10n, new Uint8Array([1])], a: 'é\n"', gone: undefined }),
  decodeJson: () => decodeJson(bytesOf(SHOP)),
  encodeJson: () => encodeJson({ a: ["é"] }),
  canonicalize: () => canonicalize({ b: 1e21, a: -0, é: [1e16, 1e-7], "😀": 1, "\uffff": 2 }),
  validate: () => [validate(SHOP), validate('{"a":\n [1,]}'), validate("[1,]", { relaxed: true })],
  minify: () => [
    minify('{ "b": 1.50, "2": "\\u00e9", "b": 1E2 }'),
    minify(bytesOf("[ 1 ]"), { finalNewline: true }),
  ],
  "minify lenient text": () =>
    minify("{a: 'x', /* why */}", { relaxed: true, allowBarekey: true, allowSinglequote: true }),
  prettify: () => [prettify('{"a":[1.0,{}]}'), prettify('{"a":[1]}', { indentLength: 4, spaceBefore: true })],
  raw: () => [raw("1.50") instanceof RawJson, raw("1.50").text, raw("1.50").valueOf(), raw("[1]").toString()],
  "raw of bad text": () => raw("[1"),
  "a misspelt option": () => toJson(1, { prety: true }),
  "an option out of range": () => toJson(1, { indentLength: 16 }),
};

const coder = {
  "encode and decode": () => new JsonXS({ canonical: true }).encode(new JsonXS().decode(SHOP)),
  decodePrefix: () => [
    new JsonXS().decodePrefix('["é"] tail'),
    new JsonXS().decodePrefix(bytesOf('["é"] tail')),
  ],
  property() {
    const json = new JsonXS().property("maxDepth", 8).property("ascii", true);
    return [json.property("maxDepth"), json.property().ascii, json.encode("é")];
  },
  tag() {
    const json = new JsonXS().allowTags().tag("geo.Point", Point);
    return [json.encode([new Point(1, 2)]), json.decode('[("geo.Point")[1,2]]')];
  },
  "isXs and isPp": () => [
    ...["wasm", "js"].map((backend) => [new JsonXS({ backend }).isXs(), new JsonXS({ backend }).isPp()]),
    JsonXS.isXs() !== JsonXS.isPp(),
  ],
  "incrFeed, incrParse, incrParseAll and incrEnd"() {
    const json = new JsonXS();
    json.incrFeed("[1");
    return [json.incrParse(), json.incrParse('] [2] {"a"'), json.incrParseAll(": 3} 4"), json.incrEnd()];
  },
  "incrParse of bytes cut inside a character"() {
    const json = new JsonXS();
    return Array.from(bytesOf('["é"]'), (byte) => json.incrParse(Uint8Array.of(byte)));
  },
  incrText() {
    const json = new JsonXS();
    const before = [json.incrParse("[1], [2]"), json.incrText];
    json.incrText = json.incrText.slice(1);
    return [...before, json.incrParse()];
  },
  incrSkip() {
    const json = new JsonXS();
    try {
      return json.incrParse("[1 x] [2]");
    } catch (error) {
      json.incrSkip();
      return [error, json.incrParse()];
    }
  },
  incrReset() {
    const json = new JsonXS();
    json.incrParse("[1, ");
    json.incrReset();
    return json.incrParse("[2]");
  },
};

const errors = {
  "cut-off text": () => fromJson('{"a": [1,'),
  "a stray character in a string": () => parse('{"é": [1,\n x]}'),
  "a stray character in bytes": () => parse(bytesOf('{"é": [1,\n x]}')),
  "text after the document": () => fromJson("[1] 2"),
  "a bad number": () => fromJson("[1.e3]"),
  "a bad escape": () => fromJson('["\\q"]'),
  "bad UTF-8": () => fromJson(Uint8Array.of(0x22, 0xff, 0x22)),
  "a control character": () => fromJson('["a\nb"]'),
  "a bad tag": () => fromJson("(1)[2]", { allowTags: true }),
  "an unknown tag": () => fromJson('("Point")[1,2]', { allowTags: true }),
  "an instance": () => toJson({ at: new Date(0) }),
  "a cycle": () => toJson(cycle()),
  "an inexact number": () => canonicalize([2n ** 53n + 1n]),
  "an invalid date": () => toJson([new Date(NaN)], { dates: "iso" }),
  "a bad FREEZE": () => toJson([Object.assign(new Point(), { FREEZE: () => 1 })], { allowTags: true }),
  "a bad key of a Map": () => toJson(new Map([[{}, 1]]), { convertBlessed: true }),
  "a lone surrogate": () => toJson(["\ud800"]),
  NaN: () => toJson({ a: [NaN] }),
  "a function": () => toJson([() => {}]),
  "a DecodeError made by hand": () => [
    new DecodeError("TRAILING_TEXT", "why", PLACE, "/a"),
    new DecodeError("MAX_SIZE", "why", PLACE).reason,
  ],
  // The encoder itself raises this code only after half a gigabyte of output.
  "an EncodeError made by hand": () => new EncodeError("MAX_SIZE", "why", "/a"),
};

pin("codec", { ...functions, ...coder, ...errors });
