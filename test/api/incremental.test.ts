import fc from "fast-check";
import { DecodeError, fromJson, JsonXS } from "jsonxs";
import { describe, expect, it } from "vitest";
import { check } from "../support/property.js";
import { thrownBy } from "../support/errors.js";
import { utf8 } from "../support/text.js";
import { decodeOptions, nearJson, outcomeOf, values, WIDE_ENCODINGS, wideBytes } from "./support.js";

/** `input` in chunks whose lengths repeat `sizes`. */
function cut(input, sizes) {
  const chunks = [];
  for (let at = 0; at < input.length; at += chunks.at(-1).length) {
    chunks.push(input.slice(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

/** The values up to the first error, and its code. */
function drain(chunks, options) {
  const coder = new JsonXS(options);
  const found = [];
  const { code } = outcomeOf(() => {
    for (const chunk of chunks) {
      for (let value = coder.incrParse(chunk); value !== undefined; value = coder.incrParse())
        found.push(value);
    }
    found.push(...coder.incrEnd());
  });
  return { found, code };
}

const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });

describe("chunking", () => {
  it("gives back the values that were written", () => {
    check(
      fc.property(fc.array(values), sizes, fc.boolean(), (list, sizes, asBytes) => {
        const text = list.map((value) => JSON.stringify(value)).join("\n");
        expect(drain(cut(asBytes ? utf8(text) : text, sizes))).toEqual({ found: list });
      }),
    );
  });

  it("never changes values or errors, under any options", () => {
    check(
      fc.property(nearJson, decodeOptions, sizes, fc.boolean(), (text, options, sizes, asBytes) => {
        const input = asBytes ? utf8(text) : text;
        expect(drain(cut(input, sizes), options)).toEqual(drain([input], options));
      }),
      2000,
    );
  });

  it("finds the same bounds on the fast path, which long chunks take, as on the plain one", () => {
    const pieces = fc.constantFrom(
      ...'[]{}""\\,1 é\u225b\u5b22\u805d',
      '\\"',
      "[[",
      '"a"',
      "x".repeat(15),
      " ".repeat(150),
    );
    const trace = (chunks, maxDepth, backend) => {
      const coder = new JsonXS({ maxDepth, backend });
      const codes = chunks.map((chunk) => outcomeOf(() => coder.incrParse(chunk)).code);
      coder.incrSkip();
      return [codes.at(-1), coder.incrText];
    };
    check(
      fc.property(
        fc.array(pieces, { maxLength: 80, size: "max" }),
        fc.integer({ min: 2, max: 9 }),
        fc.boolean(),
        fc.integer({ min: 24, max: 70 }),
        (list, maxDepth, asBytes, size) => {
          // Never valid, so that the first value stays in the buffer until it is skipped.
          const text = `[[?${list.join("")}`;
          const input = asBytes ? utf8(text) : text;
          const plain = trace([input], maxDepth, "js");
          expect(trace([input], maxDepth)).toEqual(plain);
          expect(trace(cut(input, [size]), maxDepth)).toEqual(plain);
        },
      ),
      300,
    );
  });

  it("finds exactly one value where decode accepts the text", () => {
    check(
      fc.property(nearJson, decodeOptions, (text, given) => {
        const options = { ...given, maxSize: 0 };
        const whole = outcomeOf(() => fromJson(text, options));
        const { found, code } = drain(cut(text, [1]), options);
        expect(code === undefined && found.length === 1 ? found : []).toEqual(
          whole.code ? [] : [whole.value],
        );
      }),
      2000,
    );
  });

  it.each([
    [{ relaxed: true }, '/* [ **/ [1, // ]"\n 2, /*]*/ ] # {\r3//', [[1, 2], 3]],
    [{ allowSinglequote: true }, `'a"]' ['\\']', "'"]`, ['a"]', ["']", "'"]]],
    [{ allowBarekey: true, loose: true }, '{a:"\n\\}"}{}', [{ a: "\n}" }, {}]],
    [{ nonFinite: "literal" }, "NaN-Infinity Infinity[NaN]", [NaN, -Infinity, Infinity, [NaN]]],
    [{}, 'truefalse null"a"[1]2{}1-2.5e-1', [true, false, null, "a", [1], 2, {}, 1, -0.25]],
    [{}, '\ufeff["😀"]\n\ufeff\n2', [["😀"], 2]],
  ])("knows %o in %j", (options, text, found) => {
    for (const input of [text, utf8(text)]) {
      for (const size of [1, 2, 99]) expect(drain(cut(input, [size]), options)).toEqual({ found });
    }
  });

  it.each(WIDE_ENCODINGS)(
    "reads UTF-%i (little-endian: %s), with and without a mark",
    (bits, littleEndian) => {
      for (const mark of ["", "\ufeff"]) {
        const bytes = wideBytes(`${mark}"\u5d22😀" [1] 23`, bits, littleEndian);
        for (const size of [1, 3, 99])
          expect(drain(cut(bytes, [size]))).toEqual({ found: ["\u5d22😀", [1], 23] });
        expect(drain([bytes.subarray(0, -1)]).code).toBeDefined();
        expect(drain([wideBytes(`${mark}7`, bits, littleEndian)])).toEqual({ found: [7] });
      }
    },
  );

  it("does not take a NUL in the middle of a stream for UTF-16", () => {
    expect(drain([utf8('[1]"\0a\0"')], { loose: true })).toEqual({ found: [[1], "\0a\0"] });
    expect(drain([utf8("[1]-\x001\0")]).code).toBeDefined();
  });

  it("takes strings and bytes in turn", () => {
    const chunks = ['["é', utf8("中").subarray(0, 1), utf8("中").subarray(1), '"]', "[2", utf8("]")];
    expect(drain(chunks)).toEqual({ found: [["é中"], [2]] });
    expect(drain([utf8('"'), "\ud83d", "\ude00", utf8('"')])).toEqual({ found: ["😀"] });
    expect(drain([utf8('"'), '\ud83d"']).code).toBeDefined();
  });

  it("copies bytes, which the caller may then reuse", () => {
    const coder = new JsonXS();
    const chunk = utf8("[1");
    coder.incrFeed(chunk);
    chunk.set(utf8("2]"));
    expect(coder.incrParse(chunk)).toEqual([12]);
  });

  // Sized so that quadratic work would outlast the runner's patience.
  it.each([String, utf8])("copes with tiny chunks, and with many values in one", (form) => {
    const long = "x".repeat(300_000);
    expect(drain(cut(form(`["${long}"]`), [1])).found).toEqual([[long]]);
    expect(new JsonXS().incrParseAll(form("[1]".repeat(100_000)))).toHaveLength(100_000);
  });
});

describe("errors", () => {
  it("are placed from the start of the buffer", () => {
    const coder = new JsonXS();
    coder.incrParse('[0]\n {"a":[x]}');
    expect(thrownBy(() => coder.incrParse())).toMatchObject({ offset: 8, line: 2, column: 8, path: "/a/0" });
  });

  it.each(["1.x", "- ", "1e]", "trux", "nul ", "x", "]", "/x"])("do not call %j cut off", (text) => {
    const error = thrownBy(() => new JsonXS().relaxed().incrParse(text));
    expect(error).toBeInstanceOf(DecodeError);
    expect(error.code).not.toBe("UNEXPECTED_END");
  });

  it.each([
    [{ maxDepth: 1 }, "[[", "MAX_DEPTH"],
    [{ maxSize: 4 }, '"中中', "MAX_SIZE"],
    [{ maxSize: 4 }, "12345", "MAX_SIZE"],
    [{ maxSize: 4, relaxed: true }, "/* never ends", "MAX_SIZE"],
  ])("refuse an unfinished value beyond %o, each time", (options, text, code) => {
    const coder = new JsonXS(options);
    expect([text, ""].map((chunk) => thrownBy(() => coder.incrParse(chunk)).code)).toEqual([code, code]);
  });

  it.each([{ maxDepth: 1 }, { maxSize: 3 }])("let incrSkip drop a whole value beyond %o", (options) => {
    const coder = new JsonXS(options);
    expect(() => coder.incrParse("[[[1]],2][3]")).toThrow(DecodeError);
    coder.incrSkip();
    expect(coder.incrParseAll()).toEqual([[3]]);
  });

  it("go away when an option that accepts the text is set", () => {
    const coder = new JsonXS().maxDepth(0);
    expect(() => coder.incrParse("['a]']")).toThrow(DecodeError);
    expect(coder.maxDepth(1).allowSinglequote().incrParse()).toEqual(["a]"]);
  });
});

describe("incrEnd", () => {
  it("gives a last bare number, and leaves the coder ready for another stream", () => {
    const coder = new JsonXS();
    coder.incrFeed("[1] 42");
    expect([coder.incrEnd(), coder.incrEnd(), coder.incrText]).toEqual([[[1], 42], [], ""]);
    expect(coder.incrParse(wideBytes("[2]", 16, true))).toEqual([2]);
  });

  it.each(["[1", '"a', "tru", "-", "1.", "/* c", '{"a":'])("throws on %j, and keeps it", (text) => {
    const coder = new JsonXS().relaxed();
    coder.incrFeed(text);
    expect([0, 1].map(() => thrownBy(() => coder.incrEnd()).code)).toEqual([
      "UNEXPECTED_END",
      "UNEXPECTED_END",
    ]);
  });
});

describe("incrText", () => {
  it("throws while a value is partly scanned", () => {
    const coder = new JsonXS();
    coder.incrParse("[1");
    expect(() => coder.incrText).toThrow("partly scanned");
    expect(() => (coder.incrText = "")).toThrow("partly scanned");
    expect(coder.incrParse("]")).toEqual([1]);
  });

  it.each([false, true])("drops the commas between many values (utf8: %s)", (on) => {
    const coder = new JsonXS().utf8(on);
    const text = "[1],".repeat(50_000);
    coder.incrFeed(on ? utf8(text) : text);
    let count = 0;
    for (; coder.incrParse(); count++)
      coder.incrText = on ? coder.incrText.subarray(1) : coder.incrText.slice(1);
    expect(count).toBe(50_000);
  });

  it("follows utf8 whatever was fed, and loses no part of a character", () => {
    const bytes = utf8('[1],"中"');
    const coder = new JsonXS();
    coder.incrParse(bytes.subarray(0, 6));
    expect(coder.incrText).toBe(',"');
    coder.incrText = '"';
    expect(coder.incrParse(bytes.subarray(6))).toBe("中");
    coder.utf8().incrFeed("é");
    expect(coder.incrText).toEqual(utf8("é"));
  });

  it("is not changed by later chunks, nor by decode and encode", () => {
    const coder = new JsonXS().utf8();
    coder.incrFeed(utf8("[1]"));
    const before = coder.incrText;
    coder.decode(coder.encode([5]));
    expect(coder.incrParseAll(utf8("[2]"))).toEqual([[1], [2]]);
    coder.incrFeed(utf8("[3]"));
    expect(before).toEqual(utf8("[1]"));
  });
});

describe("a filter", () => {
  it("that throws leaves its value to be retried or skipped", () => {
    let calls = 0;
    const coder = new JsonXS().filterJsonObject(() => {
      if (++calls !== 2) throw new Error("mine");
    });
    expect(() => coder.incrParse("{} {} [1]")).toThrow("mine");
    expect(coder.incrParse()).toEqual({});
    expect(() => coder.incrParse()).toThrow("mine");
    coder.incrSkip();
    expect(coder.incrParse()).toEqual([1]);
  });

  it("that feeds more and then throws loses nothing", () => {
    const coder = new JsonXS().filterJsonObject(() => {
      coder.incrFeed(utf8(`"${"x".repeat(9000)}"`));
      throw new Error("mine");
    });
    expect(() => coder.incrParse(utf8("{} "))).toThrow("mine");
    expect(coder.filterJsonObject().incrParseAll()).toEqual([{}, "x".repeat(9000)]);
  });

  it.each([String, utf8])("that uses its own coder sees the buffer after the value being decoded", (form) => {
    const run = (action, text) => {
      const coder = new JsonXS().filterJsonObject(() => action(coder) ?? null);
      return coder.incrParseAll(form(text));
    };
    expect(run((coder) => coder.incrParse(), '[{},"a"] [1] [2]')).toEqual([[[1], "a"], [2]]);
    expect(run((coder) => coder.incrText, "{} [1]")).toEqual([" [1]", [1]]);
    expect(run((coder) => coder.incrFeed(form("2]")), "{} [1,")).toEqual([null, [1, 2]]);
    expect(run((coder) => coder.incrReset(), "{} [1]")).toEqual([null]);
    expect(run((coder) => coder.incrSkip(), "{} [1]")).toEqual([null, [1]]);
    expect(run((coder) => void (coder.incrText = form("[3]")), '[{},"a"] [1]')).toEqual([[null, "a"], [3]]);
  });
});

it.each([
  ["UTF-8", Buffer.from("[1] 2\r\n\x1a")],
  ["UTF-8, after a number", Buffer.from("[1] 2\x1a")],
  ["UTF-16", Buffer.from("\ufeff[1] 2\x1a", "utf16le")],
  ["UTF-16, as one byte", Buffer.concat([Buffer.from("\ufeff[1] 2", "utf16le"), Buffer.of(0x1a)])],
])("takes a final Ctrl-Z in %s, and no other", (_, bytes) => {
  for (const chunks of [[bytes], [...bytes].map((byte) => Buffer.of(byte))]) {
    const coder = new JsonXS();
    expect([...chunks.flatMap((chunk) => coder.incrParseAll(chunk)), ...coder.incrEnd()]).toEqual([[1], 2]);
  }
  const coder = new JsonXS();
  expect(coder.incrParseAll(Buffer.from("[1]\x1a"))).toEqual([[1]]);
  expect(() => coder.incrParse(Buffer.from("[2]"))).toThrow("Ctrl-Z");
});
