import { expect, it } from "vitest";
import { inChild } from "./child.js";

// The build gives internal properties names of one or two letters, which a program may well plant.
it.each(["wasm", "js"])(
  "reads and assigns nothing that a program put on Object.prototype, on %s",
  async (backend) => {
    const task = ({ parse, fromJson, toJson, prettify, validate, fromNdjson, stringify, JsonXS }) => {
      const text = `[${Array(3000).fill('{"a":1,"m":{"1":"x","b":[1.5,"é",null]},"input":[]}')}]`;
      const run = (text) =>
        stringify([
          parse(text),
          parse(text, (_, value) => value),
          fromJson(text, { filterJsonObject() {}, allowBignum: true, maxDepth: (text.length % 99) + 9 }),
          toJson(parse(text), { canonical: true, pretty: true }),
          prettify(text),
          validate(text.slice(0, -9)).error.message,
          fromNdjson(`${text}\n${text}`, { path: "/1/m" }),
          new JsonXS().incrParse(Buffer.from(text)),
          new JsonXS().incrParse("["),
        ]);
      const letters = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$"];
      const touched = new Set();
      const names = [
        "input",
        "flags",
        "get",
        ...letters,
        ...letters.flatMap((a) => letters.map((b) => a + b)),
      ];
      for (const name of names) {
        const note = () => void touched.add(name);
        Object.defineProperty(Object.prototype, name, {
          __proto__: null,
          get: note,
          set: note,
          configurable: true,
        });
      }
      for (let i = 0; i < 9; i++) Object.prototype[i] = "planted";
      const polluted = run(text);
      for (const name of [...names, ...Array(9).keys()]) delete Object.prototype[name];
      return [polluted === run(text), [...touched]];
    };
    expect(await inChild(task, null, { backend })).toEqual([true, []]);
  },
);

it("keeps the names of its classes, and makes no unchecked RawJson", async () => {
  const task = (library) => {
    const renamed = Object.keys(library).filter((name) => library[name].name !== name);
    try {
      return new library.RawJson("x");
    } catch (error) {
      return [renamed, error.message];
    }
  };
  expect(await inChild(task)).toEqual([[], "make a RawJson with raw(text)"]);
});

it.each([
  ["Object", "wasm"],
  ["Array", "wasm"],
  ["Object", "js"],
])("leaves no hole in an array for a setter at an index of %s.prototype, on %s", async (name, backend) => {
  const task = ({ parse, fromJson, fromNdjson, stringify, JsonXS }, name) => {
    const count = (length, make) => Array.from({ length }, (_, i) => make(i));
    const kinds = [(i) => i, (i) => i + 0.5, String, (i) => (i % 2 ? i : i + 0.5), (i) => [i, null, {}]];
    const record = Object.fromEntries(count(60, (i) => [`k${i}`, i]));
    const deep = JSON.parse("[0,".repeat(99) + "0" + "]".repeat(99));
    const lists = kinds.flatMap((make) => [count(9, make), count(200, make)]);
    const manyWindows = count(200, (i) => [i, "x".repeat(700)]);
    const texts = [...lists, manyWindows, record, { ...record, 1: 1, 900: 2 }, deep].map((value) =>
      JSON.stringify(value),
    );
    const decoders = [
      parse,
      (text) =>
        parse(text, {
          reviver: function (_, value) {
            return value;
          },
        }),
      (text) => fromJson(Buffer.from(text), { filterJsonObject() {} }),
      (text) => fromNdjson(`${text}\n`.repeat(9)).at(5),
      (text) => new JsonXS().incrParseAll(text.repeat(9)).at(5),
    ];
    const { prototype } = globalThis[name];
    let calls = 0;
    for (let i = 0; i < 70; i++)
      Object.defineProperty(prototype, i, {
        set() {
          calls++;
        },
        configurable: true,
      });
    const wrong = texts.filter((text) => decoders.some((decode) => stringify(decode(text)) !== text));
    for (let i = 0; i < 70; i++) delete prototype[i];
    return [wrong.map((text) => text.slice(0, 20)), calls];
  };
  expect(await inChild(task, name, { backend })).toEqual([[], 0]);
});
