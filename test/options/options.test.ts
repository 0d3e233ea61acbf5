import { fromJson, JsonXS, minify, prettify, toJson, validate } from "jsonxs";
import { describe, expect, it } from "vitest";
import { resolveEntryOptions, resolveOptions } from "../../src/options/resolve.js";
import { OPTIONS } from "../../src/options/settings.js";
import { limit } from "../../src/options/specs.js";

const FLAGS = Object.keys(OPTIONS).filter((name) => OPTIONS[name].kind === "flag");
const getter = (name) => `get${name[0].toUpperCase()}${name.slice(1)}`;
const callback = () => undefined;

const SAMPLES = {
  protoKeys: "drop",
  reviver: () => {},
  replacer: ["a"],
  space: "\t",
  ...Object.fromEntries(FLAGS.map((name) => [name, name !== "allowNonref"])),
  maxDepth: 8,
  maxSize: 2 ** 40,
  indentLength: 15,
  digits: 0,
  duplicateKeys: "first",
  invalidUnicode: "replace",
  nonFinite: "literal",
  dates: "epoch",
  backend: "js",
  sortBy: callback,
  filterJsonObject: callback,
  filterJsonSingleKeyObject: { key: callback },
  booleanValues: [0, 1],
};

describe("defaults", () => {
  it("are those of JSON::XS 4", () => {
    expect(new JsonXS().property()).toStrictEqual({
      ...Object.fromEntries(FLAGS.filter((name) => name !== "pretty").map((name) => [name, false])),
      allowNonref: true,
      maxDepth: 512,
      maxSize: 0,
      indentLength: 3,
      digits: undefined,
      duplicateKeys: "last",
      invalidUnicode: "error",
      nonFinite: "error",
      protoKeys: "keep",
      reviver: undefined,
      replacer: undefined,
      space: undefined,
      dates: undefined,
      backend: process.env.JSONXS_BACKEND,
      sortBy: undefined,
      filterJsonObject: undefined,
      filterJsonSingleKeyObject: undefined,
      booleanValues: undefined,
    });
  });

  it("choose the backend by JSONXS_BACKEND", () => {
    const wasm = process.env.JSONXS_BACKEND === "wasm";
    expect([JsonXS.isXs(), JsonXS.isPp(), new JsonXS().isXs(), new JsonXS().isPp()]).toEqual([
      wasm,
      !wasm,
      wasm,
      !wasm,
    ]);
    expect(new JsonXS().backend("js").isPp()).toBe(true);
    expect(new JsonXS().backend("auto").isXs()).toBe(true);
    expect(new JsonXS().backend("auto").property("backend", undefined).getBackend()).toBe(
      process.env.JSONXS_BACKEND,
    );
  });
});

describe("setters and getters", () => {
  it.each(Object.keys(OPTIONS))("%s is set by the constructor and by property", (name) => {
    const value = SAMPLES[name];
    expect(value).toBeDefined();
    expect(new JsonXS({ [name]: value })[getter(name)]()).toEqual(value);
    expect(new JsonXS().property(name, value)[getter(name)]()).toEqual(value);
    expect(new JsonXS({ [name]: value }).property(name, undefined).property()).toEqual(
      new JsonXS().property(),
    );
  });

  it.each(FLAGS)("%s() turns on, and with false turns off", (name) => {
    const coder = new JsonXS();
    expect(coder[name]()).toBe(coder);
    expect(coder[getter(name)]()).toBe(true);
    expect(coder[name](false)[getter(name)]()).toBe(false);
  });

  it("give limits their widest without an argument", () => {
    expect(new JsonXS().maxDepth().getMaxDepth()).toBe(10_000);
    expect(new JsonXS().maxSize(5).maxSize().getMaxSize()).toBe(0);
  });

  it("let pretty set and clear three flags, in order with the others", () => {
    expect(toJson({ a: 1 }, { pretty: true, spaceBefore: false })).toBe('{\n   "a": 1\n}\n');
    expect(new JsonXS().spaceAfter().pretty(false).encode({ a: 1 })).toBe('{"a":1}');
  });

  it("let finalNewline follow indent until it is set", () => {
    expect(new JsonXS().indent().getFinalNewline()).toBe(true);
    expect(new JsonXS().finalNewline(false).indent().encode(1)).toBe("1");
    expect(new JsonXS().finalNewline().indent(false).encode(1)).toBe("1\n");
  });

  it("keep coders apart", () => {
    const [one, other] = [new JsonXS({ ascii: true }), new JsonXS({ ascii: true })];
    one.ascii(false).canonical();
    expect([other.getAscii(), other.getCanonical(), new JsonXS().getCanonical()]).toEqual([
      true,
      false,
      false,
    ]);
  });

  it("work in a subclass", () => {
    class Sorted extends JsonXS {}
    expect(new Sorted().canonical()).toBeInstanceOf(Sorted);
  });
});

describe("property", () => {
  it("reads undefined for pretty and for unknown names", () => {
    const coder = new JsonXS().pretty();
    expect(["pretty", "nope", "constructor", "tags"].map((name) => coder.property(name))).toEqual(
      Array(4).fill(undefined),
    );
    expect(coder.property("indent")).toBe(true);
  });

  it("gives options that make an equal coder", () => {
    const all = new JsonXS(SAMPLES).property();
    expect(new JsonXS(all).property()).toEqual(all);
  });
});

describe("checks", () => {
  const entries = [
    (options) => new JsonXS(options),
    ...[fromJson, toJson, validate, minify, prettify].map((call) => (options) => call("1", options)),
  ];

  it.each([
    [{ nope: true }, TypeError, 'unknown option "nope"'],
    [{ nope: undefined }, TypeError, 'unknown option "nope"'],
    [{ allow_bignum: true }, TypeError, 'did you mean "allowBignum"?'],
    [{ constructor: true }, TypeError, "unknown option"],
    [JSON.parse('{"__proto__":true}'), TypeError, "unknown option"],
    [{ roundIntegers: true }, TypeError, "unknown option"],
    [{ ascii: "false" }, TypeError, 'option ascii: expected true or false, found "false"'],
    [{ ascii: null }, TypeError, "found null"],
    [{ maxDepth: 10_001 }, RangeError, "expected an integer from 0 to 10000, found 10001"],
    [{ maxDepth: "8" }, TypeError, "maxDepth"],
    [{ maxSize: -1 }, RangeError, "maxSize"],
    [{ maxSize: NaN }, RangeError, "maxSize"],
    [{ digits: 1.5 }, RangeError, "digits"],
    [{ duplicateKeys: "both" }, TypeError, 'expected "last" or "first" or "error"'],
    [{ sortBy: true }, TypeError, "expected a function"],
    [{ booleanValues: [0] }, TypeError, "found an array of 1"],
    [{ filterJsonSingleKeyObject: { a: 1 } }, TypeError, "functions by key"],
    [{ filterJsonSingleKeyObject: new Map() }, TypeError, "functions by key"],
    [null, TypeError, "expected an object of options, found null"],
    [callback, TypeError, "found a function"],
  ])("refuse %o everywhere", (options, Fault, message) => {
    for (const entry of entries) {
      expect(() => entry(options)).toThrow(Fault);
      expect(() => entry(options)).toThrow(message);
    }
  });

  it("leave the coder as it was", () => {
    const coder = new JsonXS().maxDepth(3);
    expect(() => coder.maxDepth(-1)).toThrow(RangeError);
    expect(() => coder.property("nope", 1)).toThrow("unknown option");
    expect(() => coder.booleanValues(0)).toThrow("a pair");
    expect(() => coder.filterJsonSingleKeyObject(callback)).toThrow("a key");
    expect(() => coder.tag("T", {})).toThrow("a class");
    expect(coder.property()).toEqual(new JsonXS({ maxDepth: 3 }).property());
  });

  it("see only own options, and take undefined for absent", () => {
    expect(toJson("é", Object.create({ ascii: true, nope: 1 }))).toBe('"é"');
    expect(fromJson("1", { allowNonref: undefined })).toBe(1);
    expect(toJson([1], { indent: true, pretty: undefined })).toBe("[\n   1\n]\n");
  });

  it("pass over a feature's own options and no others", () => {
    const specs = { limit: limit() };
    const { settings, own } = resolveEntryOptions({ limit: 1, relaxed: true }, specs);
    expect([settings.relaxed, own.limit]).toEqual([true, 1]);
    expect(() => resolveEntryOptions({ limt: 1 }, specs)).toThrow(
      'unknown option "limt"; did you mean "limit"?',
    );
    expect(() => resolveEntryOptions({ pertty: true }, specs)).toThrow('did you mean "pretty"?');
    expect(() => resolveEntryOptions({ nope: 1 }, specs)).toThrow(/^unknown option "nope"$/);
  });
});

describe("reused settings", () => {
  it("are frozen, and shared by equal options", () => {
    const twice = () => [0, 1].map(() => resolveOptions({ ascii: true, sortBy: callback }));
    const [first, second] = [twice(), twice()][1];
    expect(first).toBe(second);
    expect(Object.isFrozen(first)).toBe(true);
  });

  it("follow an options object that changes between calls", () => {
    const options = { booleanValues: [0, 1], maxSize: 0 };
    const coder = new JsonXS(options);
    options.booleanValues[1] = "yes";
    expect([coder.decode("true"), fromJson("true", options)]).toEqual([1, "yes"]);
    for (let size = 1; size < 500; size++)
      expect(resolveOptions({ ...options, maxSize: size }).maxSize).toBe(size);
  });

  it("tell apart two options given the same function", () => {
    expect(resolveOptions({ sortBy: callback }).filterJsonObject).toBeUndefined();
    expect(resolveOptions({ filterJsonObject: callback }).sortBy).toBeUndefined();
  });
});
