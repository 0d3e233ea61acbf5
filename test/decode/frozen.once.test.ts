import { expect, it } from "vitest";
import { inChild } from "../trust/child.js";

it.each(["wasm", "js"])("decodes and encodes on %s once Object.prototype is frozen", async (backend) => {
  const records = [
    '{"toString":1,"a":{"constructor":2}}',
    '{"a":1,"b":2}',
    '{"1":0,"valueOf":1,"__proto__":2}',
  ];
  const task = ({ fromJson, toJson }, { records, backend }) => {
    const text = `[${Array(3000).fill(records)}]`;
    fromJson(text, { backend });
    Object.freeze(Object.prototype);
    return [{}, { duplicateKeys: "first" }].map(
      (options) => toJson(fromJson(text, { backend, ...options }), { backend }) === text,
    );
  };
  expect(await inChild(task, { records, backend })).toEqual([true, true]);
});
