import { runInNewContext } from "node:vm";
import { EncodeError, JsonXS, raw, toJson } from "jsonxs";
import { describe, expect, it } from "vitest";
import { failure, fault } from "./support.js";

class Point {
  x = 1;
  y = [2];
}

const converting = (toJSON) => Object.create({ toJSON });

describe("what is plain", () => {
  it("includes null prototypes, other realms, array subclasses and typed arrays", () => {
    class List extends Array {}
    const bare = Object.assign(Object.create(null), { a: 1 });
    const foreign = runInNewContext("({ a: [new Uint8Array([1])] })");
    const typed = [Buffer.from("a"), Float64Array.of(0.5), BigInt64Array.of(-(2n ** 63n))];
    expect(toJson([bare, foreign, List.of(1), typed])).toBe(
      '[{"a":1},{"a":[[1]]},[1],[[97],[0.5],[-9223372036854775808]]]',
    );
  });

  it("has only own, enumerable, string keys", () => {
    const value = Object.defineProperty({ [Symbol("s")]: 1, ["__proto__"]: 2 }, "hidden", { value: 3 });
    Object.prototype.inherited = 4;
    try {
      expect(toJson(value)).toBe('{"__proto__":2}');
    } finally {
      delete Object.prototype.inherited;
    }
  });
});

describe("unknown values", () => {
  it("leaves out an undefined member and writes any other as null", () => {
    expect(toJson({ a: undefined, b: [undefined], c: new Array(1), d: undefined })).toBe(
      '{"b":[null],"c":[null]}',
    );
    expect(toJson({ a: undefined }, { indent: true })).toBe("{}\n");
    expect(toJson(undefined)).toBe("null");
  });

  it("refuses functions and symbols, or writes null with allowUnknown", () => {
    expect(fault(() => toJson({ f() {} }, { allowBlessed: true }))).toEqual(["UNKNOWN_TYPE", "/f"]);
    expect(fault(() => toJson([Symbol("s")]))).toEqual(["UNKNOWN_TYPE", "/0"]);
    expect(toJson({ f() {}, s: [Symbol("s")] }, { allowUnknown: true })).toBe('{"f":null,"s":[null]}');
  });
});

describe("blessed values", () => {
  const blessed = [
    new Point(),
    new Date(0),
    new Map(),
    /x/,
    Object(1),
    new ArrayBuffer(1),
    Object.create({}),
  ];

  it.each([...blessed, new DataView(new ArrayBuffer(1))])(
    "%o is refused, or null with allowBlessed",
    (value) => {
      expect(fault(() => toJson({ a: value }, { allowUnknown: true }))).toEqual(["BLESSED", "/a"]);
      expect(toJson({ a: value }, { allowBlessed: true })).toBe('{"a":null}');
    },
  );

  it("convertBlessed follows toJSON through other instances", () => {
    const value = converting(() => converting(() => [new Date(0)]));
    expect(toJson(value, { convertBlessed: true, allowBlessed: true })).toBe('["1970-01-01T00:00:00.000Z"]');
    const nothing = converting(() => undefined);
    expect(toJson({ a: nothing, b: [nothing] }, { convertBlessed: true })).toBe('{"b":[null]}');
    expect(fault(() => toJson([new Point()], { convertBlessed: true }))).toEqual(["BLESSED", "/0"]);
  });

  it("convertBlessed refuses a toJSON that never ends", () => {
    const same = converting(() => same);
    const fresh = () => converting(fresh);
    const inside = converting(() => ({ again: inside }));
    expect(fault(() => toJson([same], { convertBlessed: true }))).toEqual(["CYCLE", "/0"]);
    expect(fault(() => toJson([fresh()], { convertBlessed: true }))).toEqual(["CYCLE", "/0"]);
    expect(fault(() => toJson([inside], { convertBlessed: true }))).toEqual(["CYCLE", "/0/again"]);
  });

  it("convertBlessed writes a Map in its own order, and a Set", () => {
    const map = new Map()
      .set("b", new Set([1, "x"]))
      .set(2, true)
      .set("__proto__", 3)
      .set("u", undefined);
    expect(toJson(map, { convertBlessed: true })).toBe('{"b":[1,"x"],"2":true,"__proto__":3}');
    expect(toJson(map, { convertBlessed: true, canonical: true })).toBe(
      '{"2":true,"__proto__":3,"b":[1,"x"]}',
    );
    expect(toJson(runInNewContext("new Map([[1, new Set()]])"), { convertBlessed: true })).toBe('{"1":[]}');
  });

  it("refuses a Map whose keys would be lost, or that holds itself", () => {
    const encode = (map) => fault(() => toJson([map], { convertBlessed: true }));
    const cyclic = new Map();
    expect(encode(new Map().set({}, 1))).toEqual(["INVALID_KEY", "/0"]);
    expect(encode(new Map().set(1, 1).set("1", 2))).toEqual(["INVALID_KEY", "/0"]);
    expect(encode(cyclic.set("self", cyclic))).toEqual(["CYCLE", "/0/self"]);
  });

  it("convertBlessedUniversally needs convertBlessed, and yields to toJSON", () => {
    const value = [new Point(), converting(() => 1), Object("s"), Object.create(Map.prototype)];
    const options = { convertBlessedUniversally: true };
    expect(toJson(value, { ...options, convertBlessed: true })).toBe('[{"x":1,"y":[2]},1,"s",{}]');
    expect(fault(() => toJson(value, options))).toEqual(["BLESSED", "/0"]);
  });
});

describe("tags", () => {
  class Frozen {
    constructor(...values) {
      this.values = values;
    }
    FREEZE(serialiser) {
      expect(serialiser).toBe("JSON");
      return this.values;
    }
    toJSON() {
      return "converted";
    }
  }

  it("come before toJSON, under the registered name or else the class's", () => {
    const coder = new JsonXS({ allowTags: true, convertBlessed: true });
    expect(coder.encode([new Frozen(1, "a", new Frozen())])).toBe('[("Frozen")[1,"a",("Frozen")[]]]');
    expect(coder.tag('My::"é', Frozen).encode({ a: new Frozen(1) })).toBe('{"a":("My::\\"é")[1]}');
    expect(coder.allowTags(false).encode(new Frozen())).toBe('"converted"');
  });

  it("lay out the containers inside the list, but not the list", () => {
    expect(toJson([new Frozen(1, [2], 3), 4], { allowTags: true, pretty: true })).toBe(
      '[\n   ("Frozen")[1,[\n      2\n   ],3],\n   4\n]\n',
    );
  });

  it("refuse a bad FREEZE", () => {
    const encode = (value) => fault(() => toJson([value], { allowTags: true }));
    const cyclic = new Frozen(1);
    cyclic.values.push(cyclic);
    expect(encode(Object.assign(new Frozen(), { values: "text" }))).toEqual(["INVALID_FREEZE", "/0"]);
    expect(encode(new (class extends Frozen {})())).toEqual(["INVALID_FREEZE", "/0"]);
    expect(encode(cyclic)).toEqual(["CYCLE", "/0/1"]);
  });
});

describe("dates", () => {
  it("writes ISO text or milliseconds", () => {
    const value = [new Date(1500), runInNewContext("new Date(-1)")];
    expect(toJson(value, { dates: "iso" })).toBe('["1970-01-01T00:00:01.500Z","1969-12-31T23:59:59.999Z"]');
    expect(toJson(value, { dates: "epoch", convertBlessed: true })).toBe("[1500,-1]");
  });

  it("refuses an invalid date", () => {
    expect(fault(() => toJson([new Date(NaN)], { dates: "iso" }))).toEqual(["INVALID_DATE", "/0"]);
    expect(toJson([new Date(NaN)], { dates: "epoch", nonFinite: "null" })).toBe("[null]");
  });
});

describe("unbox", () => {
  it.each([
    [{ a: [1], b: ["x"], c: [null], d: [1, 2], e: [] }, '{"a":1,"b":"x","c":null,"d":[1,2],"e":[]}'],
    [[true], "true"],
    [[[1]], "[1]"],
    [[{}], "[{}]"],
    [{ a: [undefined] }, '{"a":null}'],
    [[Int8Array.of(1), [new Date(5)], [raw("1.0")], [raw("[1]")], new Set([2])], "[1,5,1.0,[[1]],2]"],
    [[new Map([["a", [1]]])], '[{"a":1}]'],
  ])("%o", (value, text) => {
    expect(toJson(value, { unbox: true, dates: "epoch", convertBlessed: true })).toBe(text);
  });

  it("converts the element once, and names it in an error", () => {
    let calls = 0;
    expect(toJson([converting(() => ({ calls: ++calls }))], { unbox: true, convertBlessed: true })).toBe(
      '[{"calls":1}]',
    );
    expect(fault(() => toJson({ a: [NaN] }, { unbox: true }))).toEqual(["NON_FINITE", "/a/0"]);
    const cyclic = [];
    cyclic.push(cyclic);
    expect(fault(() => toJson(cyclic, { unbox: true }))).toEqual(["CYCLE", "/0"]);
  });
});

it("allowNonref tests the argument before any conversion", () => {
  const coder = new JsonXS({ allowNonref: false, convertBlessed: true });
  for (const value of [1, "a", null, undefined, 1n, raw("1")]) {
    expect(fault(() => coder.encode(value))).toEqual(["NONREF", ""]);
  }
  expect(coder.encode(converting(() => 1))).toBe("1");
  expect(coder.encode(raw("[1]"))).toBe("[1]");
});

it("finalNewline follows indent unless it is set", () => {
  expect(toJson([1], { indent: true, indentLength: 1 })).toBe("[\n 1\n]\n");
  expect(toJson([1], { indent: true, indentLength: 0, finalNewline: false })).toBe("[\n1\n]");
  expect(toJson([1], { finalNewline: true })).toBe("[1]\n");
});

describe("an error", () => {
  it("says what was expected, what was found, where, and what would accept it", () => {
    const error = failure(() => toJson({ "a/b": [new Date(0)] }));
    expect(error).toBeInstanceOf(TypeError);
    expect(String(error)).toBe(
      `${EncodeError.name}: expected a plain object or an array, found an instance of Date at /a~1b/0; ` +
        "dates or convertBlessed would write it, allowBlessed writes null",
    );
  });

  it("keeps its message short and free of control characters", () => {
    const key = `\x1b[2J\n${"k".repeat(1000)}`;
    const { message, path } = failure(() => toJson({ [key]: NaN }));
    expect(path).toBe(`/${key}`);
    expect(message).toMatch(/^[^\0-\x1f]{1,300}$/);
  });
});
