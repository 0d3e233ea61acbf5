// Inputs that would show work which grows faster than the input.
import { deepStrictEqual, equal } from "node:assert/strict";
import { JsonXS, parse, validate } from "../../dist/index.js";
import { decodeStream } from "../../dist/stream.js";

const list = (length: number, make: (index: number) => string) =>
  Array.from({ length }, (_, index) => make(index)).join(",");
const records = (count: number) => `[${list(count, (i) => `{"id":${i},"name":"number ${i}"}`)}]`;

/** `hashKey` of assembly/scanner/shapes.ts, for a first key of seven bytes. */
function hashOf(key: string) {
  const multiplier = 0x9e3779b97f4a7c15n;
  const bytes = Buffer.from(`${key}\0`).readBigUInt64LE();
  return BigInt.asUintN(64, (BigInt.asUintN(64, 7n * multiplier) ^ bytes) * multiplier) >> 49n;
}

function collidingKeys(count: number) {
  const keys = [];
  for (let n = 36 ** 6 * 10; keys.length < count; n++)
    if (hashOf(n.toString(36)) < 2n) keys.push(n.toString(36));
  return keys;
}

function* tinyChunks(bytes: Buffer) {
  for (let at = 0; at < bytes.length; at += 3) yield bytes.subarray(at, at + 3);
}

interface Case {
  make: (scale: number) => string;
  decode: (bytes: Buffer) => unknown;
  check(result: unknown, native: unknown, bytes: Buffer): void;
}

const parsing = (make: Case["make"], decode: Case["decode"] = parse): Case => ({
  make,
  decode,
  check: (result, native) => deepStrictEqual(result, native),
});

export const CASES: Record<string, Case> = {
  "one long string": parsing((scale) => `"${"lorem ipsum ".repeat(3e5 * scale)}"`),
  "many escapes": parsing((scale) => `"${"\\n\\u00e9\\ud83d\\ude00".repeat(2e5 * scale)}"`),
  "one long number": parsing((scale) => `0.${"1234567".repeat(3e5 * scale)}`),
  "many distinct keys": parsing((scale) => `{${list(5e4 * scale, (i) => `"key-${i}":1`)}}`),
  "keys that collide": parsing((scale) => {
    const keys = collidingKeys(20 * scale);
    return `[${list(5e4 * scale, (i) => `{"${keys[i % keys.length]}":1}`)}]`;
  }),
  "a new shape in every record": parsing((scale) => `[${list(3e4 * scale, (i) => `{"a${i}":1,"b${i}":2}`)}]`),
  "3-byte chunks to decodeStream": parsing(
    (scale) => records(2000 * scale),
    async (bytes) => {
      for await (const value of decodeStream(tinyChunks(bytes))) return value;
      return undefined;
    },
  ),
  "3-byte chunks to incrParse": parsing(
    (scale) => records(5000 * scale),
    (bytes) => {
      const coder = new JsonXS();
      let value;
      for (const chunk of tinyChunks(bytes)) value = coder.incrParse(chunk);
      return value;
    },
  ),
  "an error at the very end": {
    make: (scale) => `${records(5e4 * scale).slice(0, -1)}}`,
    decode: (bytes) => validate(bytes).error,
    check: (error: { offset: number }, _, bytes) => equal(error.offset, bytes.length - 1),
  },
};
