// The works of the traffic suite.
import { encodeJson, parse } from "../../dist/index.js";
import { decodingComparisons } from "../harness/decoding.ts";
import type { Document } from "../harness/document.ts";
import { work } from "./turns.ts";

const encoder = new TextEncoder();
const decoder = new TextDecoder();

const [string, bytes] = decodingComparisons((input) => parse(input));
const check = (result: unknown, { text }: Document) => JSON.stringify(result) === text;

export const works = [
  work({ ...bytes, title: "parse of bytes", check }),
  work({ ...string, title: "parse of a string", check }),
  work({
    title: "encodeJson",
    input: ({ value }) => value,
    baselines: {
      TextEncoder: (value) => encoder.encode(JSON.stringify(value)),
      ...(globalThis.Buffer && { "Buffer.from": (value) => Buffer.from(JSON.stringify(value)) }),
    },
    contenders: { jsonxs: (value) => encodeJson(value) },
    // By value: `encodeJson` writes a number past the safe integers with an exponent.
    check: (result: Uint8Array, document) => check(JSON.parse(decoder.decode(result)), document),
  }),
];
