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
