import { encodeJson, JsonXS, stringify, toJson } from "../../dist/index.js";
import { compare, peer, type Document } from "../harness/index.ts";
import { compareOnTraffic } from "../traffic/index.ts";

const encoder = new TextEncoder();
const input = (document: Document) => document.value;
const isNativeText = (text: unknown, { value }: Document) => text === JSON.stringify(value);

const jsonPack = await peer(import("@jsonjoy.com/json-pack/lib/json/JsonEncoder.js"));
const buffers = await peer(import("@jsonjoy.com/buffers/lib/Writer.js"));
const packer = jsonPack && buffers && new jsonPack.JsonEncoder(new buffers.Writer());

await compare({
  title: "Encode to bytes",
  input,
  baselines: {
    "Buffer.from": (value) => Buffer.from(JSON.stringify(value)),
    TextEncoder: (value) => encoder.encode(JSON.stringify(value)),
    // Skips the pass that measures the text, at the price of a buffer that is too large.
    "Buffer#write": (value) => {
      const text = JSON.stringify(value);
      const buffer = Buffer.allocUnsafe(text.length * 3);
      return buffer.subarray(0, buffer.write(text));
    },
  },
  contenders: {
    jsonxs: (value) => encodeJson(value),
    "json-pack": packer && ((value) => packer.encode(value)),
  },
  check: (bytes: Uint8Array, { value }) => Buffer.from(JSON.stringify(value)).equals(bytes),
});

const kept = new JsonXS();
await compare({
  title: "Encode to a string",
  input,
  baselines: { "JSON.stringify": (value) => JSON.stringify(value) },
  contenders: {
    "jsonxs stringify": (value) => stringify(value),
    "jsonxs toJson": (value) => toJson(value),
    "jsonxs kept coder": (value) => kept.encode(value),
  },
  check: isNativeText,
});

await compare({
  title: "Encode to an indented string",
  input,
  baselines: { "JSON.stringify": (value) => JSON.stringify(value, null, 2) },
  contenders: { jsonxs: (value) => stringify(value, null, 2) },
  check: (text, { value }) => text === JSON.stringify(value, null, 2),
});

function sortingReplacer(_: string, value: unknown) {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const sorted: Record<string, unknown> = {};
  for (const name of Object.keys(value).sort()) sorted[name] = (value as typeof sorted)[name];
  return sorted;
}

const safeStable = (await peer(import("safe-stable-stringify")))?.default;
const fastStable = (await peer(import("fast-json-stable-stringify")))?.default;
await compare({
  title: "Encode with sorted keys",
  input,
  baselines: {
    "safe-stable-stringify": safeStable && ((value) => safeStable(value)),
    "fast-json-stable-stringify": fastStable && ((value) => fastStable(value)),
    "sorting replacer": (value) => JSON.stringify(value, sortingReplacer),
  },
  contenders: { jsonxs: (value) => toJson(value, { canonical: true }) },
  // An object puts integer keys first whatever the replacer does, so their order is not compared.
  check: (text: string, { value }) =>
    JSON.stringify(JSON.parse(text)) === JSON.stringify(value, sortingReplacer),
});

await compareOnTraffic("traffic/encode", ["newest"]);
