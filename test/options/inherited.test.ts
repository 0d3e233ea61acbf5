import { chain, jq, jqStream } from "jsonxs/jq";
import { JsonSchema } from "jsonxs/schema";
import { decodeStream, encodeStream, fromNdjson } from "jsonxs/stream";
import { toColumns } from "jsonxs/table";
import { expect, it } from "vitest";
import { collect } from "../support/streams.js";

const isValid = (schema, data) => new JsonSchema(schema).validate(data).valid;

it.each([
  ["path", "/0", () => fromNdjson("[1]"), [[1]]],
  ["limit", 1, () => collect(decodeStream("1 2")), [1, 2]],
  ["format", "array", () => new Response(encodeStream([1])).text(), "1\n"],
  ["fill", 0, () => toColumns([{ a: 1 }, {}]), { a: [1, null] }],
  ["query", "a", () => isValid({ type: "string" }, { a: "x" }), false],
  ["throws", true, () => isValid(false, 1), false],
  ["reference", "#/not", () => isValid({ not: {} }, 1), false],
  ["sorted", true, () => jq('{"b":1,"a":2}', ".", { as: "string" }), ['{"b":1,"a":2}']],
  ["limit", 1, () => collect(jqStream("1 2", ".")), [1, 2]],
  ["as", "string", () => chain("1").combine(), [1]],
])("takes no option %s from Object.prototype", async (name, value, call, expected) => {
  let result;
  // oxlint-disable-next-line no-extend-native
  Object.prototype[name] = value;
  try {
    result = await call();
  } finally {
    delete Object.prototype[name];
  }
  expect(result).toEqual(expected);
});
