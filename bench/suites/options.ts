import { fromJson, JsonXS, toJson } from "../../dist/index.js";
import { sameButForUnsafeIntegers } from "../harness/decoding.ts";
import { compare, peer, sameValue, standardDocuments } from "../harness/index.ts";

const [jsonBigint, lossless, jsonc, json5] = await Promise.all([
  peer(import("json-bigint")),
  peer(import("lossless-json")),
  peer(import("jsonc-parser")),
  peer(import("json5")),
]);

// Each library has its own type for an exact number, and each type reads as its nearest double.
function withDoubles(value: unknown): unknown {
  if (typeof value === "bigint") return Number(value);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withDoubles);
  const prototype = Object.getPrototypeOf(value);
  if (prototype !== null && prototype !== Object.prototype) return Number(value.toString());
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withDoubles(member)]));
}

await compare({
  title: "Decode with allowBignum",
  baselines: {
    "json-bigint": jsonBigint && ((text) => jsonBigint.default.parse(text)),
    "lossless-json": lossless && ((text) => lossless.parse(text)),
  },
  contenders: { jsonxs: (text) => fromJson(text, { allowBignum: true }) },
  check: (result, document) => sameValue(withDoubles(result), document),
});

await compare({
  title: "Decode with relaxed",
  baselines: {
    "jsonc-parser": jsonc && ((text) => jsonc.parse(text, [], { allowTrailingComma: true })),
    json5: json5 && ((text) => json5.default.parse(text)),
  },
  contenders: { jsonxs: (text) => fromJson(text, { relaxed: true }) },
  // A comment keeps any contender from handing the text to a strict parser.
  input: ({ text }) => Buffer.from(`// settings\n${text}`).toString(),
  check: sameButForUnsafeIntegers,
});

const message = standardDocuments().filter(({ name }) => name === "120-byte message");
const kept = new JsonXS({ allowBignum: true, ascii: true });

await compare({
  title: "One-off decoding against a kept coder",
  documents: message,
  baselines: { "kept coder": (text) => kept.decode(text) },
  contenders: {
    "jsonxs fromJson": (text) => fromJson(text),
    "jsonxs with options": (text) => fromJson(text, { allowBignum: true, ascii: true }),
    "JSON.parse": (text) => JSON.parse(text),
  },
});

await compare({
  title: "One-off encoding against a kept coder",
  documents: message,
  input: ({ value }) => value,
  baselines: { "kept coder": (value) => kept.encode(value) },
  contenders: {
    "jsonxs toJson": (value) => toJson(value),
    "jsonxs with options": (value) => toJson(value, { allowBignum: true, ascii: true }),
    "JSON.stringify": (value) => JSON.stringify(value),
  },
  check: (text, { value }) => text === JSON.stringify(value),
});
