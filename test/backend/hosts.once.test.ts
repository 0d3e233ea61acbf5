// Paths that only some hosts take.
import { expect, it } from "vitest";
import { inChild } from "../trust/child.js";

it.each(["wasm", "js"])("keeps every kind of text without Buffer, on %s", async (backend) => {
  const task = ({ parse, stringify }) =>
    ["a", "é", "\ufeff", "中😀", "\ud800", "\n"].flatMap((unit) =>
      [1, 60, 40_000].flatMap((count) => {
        const value = [unit.repeat(count), { [unit]: `a${unit}` }];
        const text = JSON.stringify(value);
        const inputs = [text, text.replaceAll("\\ud800", "\ud800"), new TextEncoder().encode(text)];
        const isKept =
          stringify(value) === text && inputs.every((input) => JSON.stringify(parse(input)) === text);
        return isKept ? [] : [[unit, count]];
      }),
    );
  expect(await inChild(task, null, { backend, prelude: "delete globalThis.Buffer;" })).toEqual([]);
});

it("gives a reviver each scalar's source where the engine does", async () => {
  const task = ({ parse }) => {
    const text = ` {"a":[1.50, "\\u00e9é", [true]], "b":1, "b":2e0, "c":[0, 1], "long":[${Array(9000).fill("1.0000000")}]}`;
    const trace = (decode, input) => {
      const sources = [];
      decode(input, function (key, value, { source }) {
        if (source === "0") this[1] = 5;
        sources.push(source);
        return value;
      });
      return sources.join();
    };
    const inputs = [text, Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le")];
    const traces = inputs.map((input) => trace(parse, input));
    return [traces[0].slice(0, 34), new Set(traces).size, trace(parse, " -0 ")];
  };
  const flags = "rawJSON" in JSON ? [] : ["--harmony-json-parse-with-source"];
  expect(await inChild(task, null, { flags })).toEqual(['1.50,"\\u00e9é",true,,,2e0,0,,,1.00', 1, "-0"]);
});

it("revives as the engine does, whatever the reviver sees or changes", async () => {
  const task = ({ parse }) => {
    const texts = [
      String.raw`{"b":1.0,"2":[2.0,{"x":"\\"}],"1":"\"","\u0062c":-0,"__proto__":{"":1e0},"z":[]}`,
      String.raw`{"a":{"x":[1.0],"y":2},"b":0,"a":[3.0],"c":[[4]],"c":5.0,"\u0064":6,"d":{"e":7.0}}`,
      String.raw`[{"\\n":1.0,"\n":2.0},[1.0,1.00,[1.000]],{"a":1.0,"b":{"c":2.0,"d":3.0},"e":null}]`,
    ];
    const refuse = () => {
      throw new Error("a setter ran");
    };
    const changes = [
      () => {},
      (holder, key) => delete holder[key],
      (holder) => Object.freeze(holder),
      (holder, key) => Reflect.defineProperty(holder, key, { enumerable: false }),
      (holder, key) => Reflect.defineProperty(holder, key, { get: () => 9, set: refuse }),
      (holder, key) => key === "a" && delete holder.b?.c,
      (holder, key) => key === "0" && holder.length > 2 && (holder[2] = [1]),
    ];
    const traces = (decode, text) => {
      const seen = [];
      for (const change of changes) {
        const revived = decode(text, function (key, value, context) {
          seen.push([key, context]);
          change(this, key);
          return typeof value === "number" ? value + 1 : value;
        });
        seen.push(revived);
      }
      const revivers = [
        (key, value) => (value === 1 ? undefined : typeof value === "number" ? key : value),
        (key, value, context = {}) => context.source ?? value,
        (...given) => given[2].source ?? given[1],
        function (key, value) {
          return arguments[2].source ?? value;
        },
      ];
      return JSON.stringify([seen, revivers.map((reviver) => decode(text, reviver))]);
    };
    return [(text, reviver) => parse(Buffer.from(text), reviver), JSON.parse].map((decode) =>
      texts.map((text) => traces(decode, text)),
    );
  };
  const flags = "rawJSON" in JSON ? [] : ["--harmony-json-parse-with-source"];
  const [ours, engines] = await inChild(task, null, { flags });
  expect(ours).toEqual(engines);
});
