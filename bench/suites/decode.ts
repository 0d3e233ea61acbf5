import { parse, validate } from "../../dist/index.js";
import { decodingComparisons, nativeFromBytes, readAll } from "../harness/decoding.ts";
import { compare, sameValue } from "../harness/index.ts";

const [string, bytes] = decodingComparisons((input) => parse(input));
await compare(string);
await compare(bytes);

await compare({
  title: "Decode a string, then read every value",
  baselines: { "JSON.parse": (text) => readAll(JSON.parse(text)) },
  contenders: { jsonxs: (text) => readAll(parse(text)) },
  check: (sum, { value }) => Object.is(sum, readAll(value)),
});

await compare({
  title: "The scanner alone: validate bytes",
  input: (document) => document.bytes,
  baselines: nativeFromBytes,
  contenders: { jsonxs: (input) => validate(input) },
  check: (result, document, name) =>
    name === "jsonxs" ? (result as { valid: boolean }).valid : sameValue(result, document),
});
