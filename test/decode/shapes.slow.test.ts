import { JsonXS, parse } from "jsonxs";
import { expect, it } from "vitest";
import { expectNative, numbered, record, repeated } from "./records.js";

it.runIf(JsonXS.isXs())("keeps up with more schemas than there are constructors or trie nodes", () => {
  for (let round = 0; round < 4; round++) {
    for (let schema = 0; schema < 1500; schema++) {
      const text = repeated(record(numbered(1 + (schema % 24), (i) => `r${round % 3}s${schema}k${i}`)), 70);
      if (JSON.stringify(parse(text)) !== text) expect.fail(text);
    }
  }
  expectNative(repeated(record(["a", "b"])));
});

it.each(["0", "-0", "[]", "{}", '""', "[0]", '"é"', '{"":0}', "0,0.5"])(
  "fits a window full of %s",
  (item) => {
    expectNative(repeated(item, 70_000));
  },
);
