// Reading or changing a few fields of each body, from bytes.
import fastJsonPatch from "fast-json-patch";
import * as jsonc from "jsonc-parser";
import { patch } from "../../dist/edit.js";
import { pick, project } from "../../dist/pointer.js";
import { nativeFromBytes, nativeThen } from "../harness/decoding.ts";
import { pointerTo, sameText, valueAt } from "./fields.ts";
import type { Document } from "../harness/document.ts";
import type { Named } from "../harness/measure.ts";
import { work } from "./turns.ts";

type Fields = { fields: string[][] };
type Members = Record<string, unknown>;
type Patching = ReturnType<typeof patchInput>;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** Three fields of a record, for the sets whose bodies are of about 2 KB and more. A page is an array of records. */
const FIELDS: Record<string, string[]> = {
  countries: ["name.common", "region", "area"],
  webhooks: ["action", "repository.full_name", "sender.login"],
  "browser support": ["title", "status", "usage_perc_y"],
  tweets: ["id_str", "user.screen_name", "lang"],
  manifests: ["name", "version", "license"],
};

const accepts = ({ name }: Named) => Object.hasOwn(FIELDS, name);
const fieldsOf = ({ name }: Named) => FIELDS[name].map((field) => field.split("."));
const lastRecord = (value: unknown) => (Array.isArray(value) ? [String(value.length - 1)] : []);

function pickInput({ bytes, value }: Document, set: Named) {
  const fields = fieldsOf(set).map((keys) => [...lastRecord(value), ...keys]);
  return { bytes, fields, paths: fields.map(pointerTo) };
}

const pickPlainly = (value: unknown, { fields }: Fields) => fields.map((keys) => valueAt(value, keys));

function projectInput({ bytes, value }: Document, set: Named) {
  const fields = fieldsOf(set);
  return {
    bytes,
    fields,
    paths: fields.map((keys) => pointerTo(Array.isArray(value) ? ["*", ...keys] : keys)),
  };
}

function projectPlainly(value: unknown, input: Fields): unknown {
  if (Array.isArray(value)) return value.map((record) => projectPlainly(record, input));
  const record = value as Record<string, Members | undefined>;
  const result: Members = {};
  for (const [key, inner] of input.fields) {
    if (record[key] !== undefined)
      result[key] = inner === undefined ? record[key] : { [inner]: record[key][inner] };
  }
  return result;
}

/** A projection keeps the document's order, and plain JavaScript that of the fields. */
const sortedText = (value: unknown, fields: string[][]) => JSON.stringify(value, fields.flat());

const ADDED = { key: "requestId", value: "0b9d6f1c-5c1e-4a57-9d0e-3f6a8c2b7e41" };

/** Removes the middle member of a record, and adds one. */
function patchInput({ bytes, value }: Document) {
  const record = lastRecord(value);
  const keys = Object.keys(valueAt(value, record) as Members);
  const removed = keys[keys.length >> 1];
  const operations = [
    { op: "remove", path: pointerTo([...record, removed]) },
    { op: "add", path: pointerTo([...record, ADDED.key]), value: ADDED.value },
  ] satisfies fastJsonPatch.Operation[];
  return { bytes, record, removed, operations };
}

function patchPlainly(value: unknown, { record, removed }: Patching) {
  const target = valueAt(value, record) as Members;
  // Leaves the member out of the text, and spares the object the slow form that `delete` gives it.
  target[removed] = undefined;
  target[ADDED.key] = ADDED.value;
  return JSON.stringify(value);
}

function patchWithJsonc({ bytes, record, removed }: Patching) {
  const change = (text: string, key: string, value: unknown) =>
    jsonc.applyEdits(text, jsonc.modify(text, [...record.map(Number), key], value, {}));
  return encoder.encode(change(change(decoder.decode(bytes), removed, undefined), ADDED.key, ADDED.value));
}

const TO_BYTES: Record<string, (text: string) => Uint8Array> = {
  TextEncoder: (text) => encoder.encode(text),
  ...(globalThis.Buffer && { "Buffer.from": (text) => Buffer.from(text) }),
};

/** Each native way from bytes, with each native way back. */
const nativePatches = Object.entries(nativeThen(patchPlainly)).flatMap(([from, edit]) =>
  Object.entries(TO_BYTES).map(([to, toBytes]) => [
    `${from} and ${to}`,
    (input: Patching) => toBytes(edit(input)),
  ]),
);

function patchWithFastJsonPatch({ bytes, operations }: Patching) {
  const { newDocument } = fastJsonPatch.applyPatch(nativeFromBytes.TextDecoder(bytes), operations);
  return (TO_BYTES["Buffer.from"] ?? TO_BYTES.TextEncoder)(JSON.stringify(newDocument));
}

export const works = [
  work({
    title: "pick of three fields",
    accepts,
    input: pickInput,
    baselines: nativeThen<ReturnType<typeof pickInput>, unknown, unknown>(pickPlainly),
    contenders: { jsonxs: ({ bytes, paths }) => pick(bytes, paths) },
    check: (result, document, _, set) =>
      sameText(result, pickPlainly(document.value, pickInput(document, set))),
  }),
  work({
    title: "project of three fields",
    accepts,
    input: projectInput,
    baselines: nativeThen<ReturnType<typeof projectInput>, unknown, unknown>(projectPlainly),
    contenders: { jsonxs: ({ bytes, paths }) => project(bytes, paths) },
    check(result, { value }, _, set) {
      const fields = fieldsOf(set);
      const expected = projectPlainly(value, { fields });
      const hasNoMore = JSON.stringify(result).length === JSON.stringify(expected).length;
      return hasNoMore && sortedText(result, fields) === sortedText(expected, fields);
    },
  }),
  work({
    title: "patch of two operations, bytes to bytes",
    accepts,
    input: patchInput,
    baselines: Object.fromEntries(nativePatches),
    contenders: {
      jsonxs: ({ bytes, operations }) => patch(bytes, operations),
      "fast-json-patch": patchWithFastJsonPatch,
      "jsonc-parser": patchWithJsonc,
    },
    check: (result: Uint8Array, document) =>
      JSON.stringify(nativeFromBytes.TextDecoder(result)) ===
      patchPlainly(JSON.parse(document.text), patchInput(document)),
  }),
];
