import { expect, it } from "vitest";
import { jsonxs, printed } from "../support/command.js";

const TEXT = '{"b":1,"2":{"z":2,"10":3,"9":4},"1":5}';

it.each([
  [["get", ""], TEXT],
  [["get", "/2"], '{"z":2,"10":3,"9":4}'],
  [["get", "/2", "--ndjson"], '{"z":2,"10":3,"9":4}'],
  [["get", "", "--digits", "2"], TEXT],
  [["get", "", "--duplicate-keys", "first"], TEXT],
  [["get", "", "--duplicate-keys", "error"], TEXT],
  [["get", "", "--path", "/2"], '{"z":2,"10":3,"9":4}'],
  [["get", "", "--canonical"], '{"1":5,"2":{"10":3,"9":4,"z":2},"b":1}'],
  [["jsonpath", "$.*"], '1\n{"z":2,"10":3,"9":4}\n5'],
  [["jsonpath", "$['2'].*", "--canonical"], "3\n4\n2"],
  [["jmespath", "keys(@)"], '["b","2","1"]'],
  [["jmespath", '"2".*'], "[2,3,4]"],
  [["rpath", "/*"], '1\n{"z":2,"10":3,"9":4}\n5'],
  [["convert", "-t", "ndjson"], TEXT],
  [["convert", "-t", "ndjson", "-e", "_ = structuredClone(_)"], TEXT],
  [["convert", "-t", "ndjson", "-e", "delete _[2]; _[0] = 0"], '{"b":1,"1":5,"0":0}'],
])("%j keeps the order of keys", async (args, output) => {
  expect(await jsonxs(args, TEXT)).toEqual(printed(`${output}\n`));
});

it("gives a repeated key its first place", async () => {
  expect(await jsonxs(["get", ""], '{"a":1,"2":2,"__proto__":0,"a":3}')).toEqual(
    printed('{"a":3,"2":2,"__proto__":0}\n'),
  );
});

it.each([3, 200, 3000, 60_000])("keeps the order of %i keys", async (count) => {
  const members = Array.from(
    { length: count },
    (_, i) => `"${i % 3 ? count - i : `k${i}`}":{"x":${i},"${i}":0}`,
  );
  const text = `{${members.join()}}`;
  for (const args of [
    ["get", ""],
    ["jsonpath", "$"],
  ])
    expect((await jsonxs(args, text)).stdout === `${text}\n`).toBe(true);
});
