import { DecodeError, EncodeError, fromJson, JsonXS, toJson } from "jsonxs";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/errors.js";

describe("filters", () => {
  it("run innermost first, and the top level last", () => {
    const seen = [];
    fromJson('{"a":{"b":{}},"c":[{"d":1}]}', {
      filterJsonObject: (object) => void seen.push(Object.keys(object).join()),
    });
    expect(seen).toEqual(["", "b", "d", "a,c"]);
  });

  it("replace with null, and decline with undefined, keeping changes", () => {
    expect(fromJson("[{}]", { filterJsonObject: () => null })).toEqual([null]);
    expect(fromJson("[{}]", { filterJsonObject: (object) => void (object.a = 1) })).toEqual([{ a: 1 }]);
  });

  it("try the single key first, with duplicates merged", () => {
    const coder = new JsonXS()
      .filterJsonSingleKeyObject("n", (value) => (value > 0 ? value : undefined))
      .filterJsonObject(() => "object");
    expect(coder.decode('[{"n":1},{"n":0},{"n":1,"m":1},{"n":1,"n":2},{"m":1}]')).toEqual([
      1,
      "object",
      "object",
      2,
      "object",
    ]);
  });

  it("are removed by a setter without a callback", () => {
    const coder = new JsonXS({
      filterJsonObject: () => 0,
      filterJsonSingleKeyObject: { a: () => 1, b: () => 2 },
    });
    expect(coder.filterJsonObject().filterJsonSingleKeyObject("a").decode('[{"a":0},{"b":0}]')).toEqual([
      { a: 0 },
      2,
    ]);
    expect(coder.filterJsonSingleKeyObject("b").getFilterJsonSingleKeyObject()).toBeUndefined();
  });

  it("treat keys of Object.prototype like any other", () => {
    const coder = new JsonXS()
      .filterJsonSingleKeyObject("__proto__", () => "own")
      .filterJsonSingleKeyObject("a", () => 1);
    expect(coder.decode('[{"__proto__":0},{"toString":0}]')).toEqual(["own", { toString: 0 }]);
  });

  it("run in every decoding method", () => {
    const coder = new JsonXS().filterJsonObject(() => 7);
    expect([coder.decodePrefix("{} x"), coder.incrParse("{}"), coder.incrParseAll("{}{}")]).toEqual([
      [7, 2],
      7,
      [7, 7],
    ]);
  });

  it("come before the test of allowNonref", () => {
    expect(() => fromJson("{}", { allowNonref: false, filterJsonObject: () => 1 })).toThrow(DecodeError);
  });

  it("pass an exception through, and may decode again", () => {
    const failure = new Error("mine");
    const coder = new JsonXS().filterJsonSingleKeyObject("json", (text) => {
      if (text === "") throw failure;
      return coder.decode(text);
    });
    expect(thrownBy(() => coder.decode('[{"json":""}]'))).toBe(failure);
    expect(coder.decode('["a",{"json":"[\\"b\\",1.5]"},"c",2.5]')).toEqual(["a", ["b", 1.5], "c", 2.5]);
  });

  it("do not change the options of the call that they are in", () => {
    const coder = new JsonXS().filterJsonObject(() => void coder.booleanValues(0, 1));
    expect([coder.decode("[{},true]"), coder.decode("true")]).toEqual([[{}, true], 1]);
  });
});

describe("booleanValues", () => {
  it("set what false and true decode to, until reset", () => {
    const yes = {};
    const coder = new JsonXS().booleanValues(null, yes);
    expect(coder.decode('{"a":false,"b":[true]}')).toEqual({ a: null, b: [yes] });
    expect(coder.decode("true")).toBe(yes);
    expect(coder.encode([false, true])).toBe("[false,true]");
    expect(coder.booleanValues().getBooleanValues()).toBeUndefined();
    expect(coder.decode("true")).toBe(true);
  });

  it("may be undefined", () => {
    expect(new JsonXS().booleanValues(undefined, 1).incrParseAll("false true")).toStrictEqual([undefined, 1]);
  });
});

describe("tags", () => {
  class Point {
    constructor(x, y) {
      Object.assign(this, { x, y });
    }
    FREEZE(serialiser) {
      return serialiser === "JSON" ? [this.x, this.y] : [];
    }
    static THAW(serialiser, x, y) {
      return serialiser === "JSON" ? new this(x, y) : null;
    }
  }
  const tagged = () => new JsonXS().allowTags().tag("Geo::Point", Point);

  it("go there and back under the given name", () => {
    const value = [new Point(1, new Point(2, [3]))];
    const text = tagged().encode(value);
    expect(text).toBe('[("Geo::Point")[1,("Geo::Point")[2,[3]]]]');
    expect(tagged().decode(text)).toStrictEqual(value);
    expect(tagged().decode('( "Geo::Point" ) [ 1 , 2 ]')).toStrictEqual(new Point(1, 2));
  });

  it("survive later setters, and belong to one coder", () => {
    expect(tagged().relaxed().decode('("Geo::Point")[1,2,]')).toStrictEqual(new Point(1, 2));
    expect(() => new JsonXS().allowTags().decode('("Geo::Point")[1,2]')).toThrow(DecodeError);
  });

  it.each(["Point", "Object", "__proto__", "constructor", "NoThaw"])("never thaw %s", (name) => {
    expect(() => tagged().tag("NoThaw", Date).decode(`("${name}")[]`)).toThrow(DecodeError);
  });

  it("need allowTags", () => {
    expect(() => tagged().allowTags(false).decode('("Geo::Point")[1,2]')).toThrow(DecodeError);
    expect(() => tagged().allowTags(false).encode(new Point(1, 2))).toThrow(EncodeError);
  });

  it("are found by incremental parsing, however cut", () => {
    const coder = tagged();
    const found = [...'("Geo::Point") [1,2] [("Geo::Point")[3,4]]'].flatMap((unit) =>
      coder.incrParseAll(unit),
    );
    expect(found).toStrictEqual([new Point(1, 2), [new Point(3, 4)]]);
  });
});

describe("sortBy", () => {
  const descending = (a, b) => (a < b ? 1 : -1);

  it("wins over canonical", () => {
    expect(toJson({ a: 1, b: 2 }, { sortBy: descending, canonical: true })).toBe('{"b":2,"a":1}');
  });

  it("gives the canonical order without an argument", () => {
    expect(new JsonXS().sortBy(descending).sortBy().encode({ b: 1, 9: 1, 10: 1 })).toBe(
      '{"10":1,"9":1,"b":1}',
    );
  });
});
