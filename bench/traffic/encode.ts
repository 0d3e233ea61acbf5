// Encoding on traffic: what it costs where the engine would do, and what it gains where the engine would not.
import theirCanonicalize from "canonicalize";
import { JSONStringify } from "json-with-bigint";
import safeStable from "safe-stable-stringify";
import { canonicalize, stringify } from "../../dist/index.js";
import type { Document } from "../harness/document.ts";
import { work } from "./turns.ts";

const input = ({ value }: Document) => value;

/** A body in an envelope with a 64-bit id. Its own ids, if it has any, are bigints too. */
function withBigints({ text }: Document) {
  const body: unknown = JSON.parse(text, (key, value: unknown) =>
    /(^|_)id$/.test(key) && Number.isSafeInteger(value) ? BigInt(value as number) : value,
  );
  return { id: 2n ** 62n + BigInt(text.length), body };
}

const { rawJSON } = JSON as { rawJSON?: (text: string) => unknown };
const rawBigints = (_: string, value: unknown) =>
  typeof value === "bigint" ? rawJSON!(String(value)) : value;

const NOT_ASCII = /[\u0080-\uffff]/g;
const escapeUnit = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
const toAscii = (text: string) => text.replace(NOT_ASCII, escapeUnit);

export const works = [
  work({
    title: "stringify",
    input,
    baselines: { "JSON.stringify": (value) => JSON.stringify(value) },
    contenders: { jsonxs: (value) => stringify(value) },
    check: (result, { text }) => result === text,
  }),
  work({
    title: "stringify with bigints",
    input: withBigints,
    baselines: {
      "json-with-bigint": (value) => JSONStringify(value),
      ...(rawJSON && { "a replacer": (value) => JSON.stringify(value, rawBigints) }),
    },
    contenders: { jsonxs: (value) => stringify(value) },
    check: (result, document) => result === `{"id":${withBigints(document).id},"body":${document.text}}`,
  }),
  work({
    title: "stringify with sorted keys",
    input,
    baselines: {
      "safe-stable-stringify": (value) => safeStable(value),
      canonicalize: (value) => theirCanonicalize(value),
    },
    contenders: {
      canonical: (value) => stringify(value, { canonical: true }),
      "canonicalize()": (value) => canonicalize(value),
    },
    check: (result, { value }) => result === safeStable(value),
  }),
  work({
    title: "stringify to ASCII",
    input,
    baselines: { "JSON.stringify and a regular expression": (value) => toAscii(JSON.stringify(value)) },
    contenders: { jsonxs: (value) => stringify(value, { ascii: true }) },
    check: (result, { text }) => result === toAscii(text),
  }),
];
