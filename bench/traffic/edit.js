// Reading or changing a few fields of each body, from bytes.
import fastJsonPatch from "fast-json-patch";
import * as jsonc from "jsonc-parser";
import { patch } from "../../dist/edit.js";
import { pick, project } from "../../dist/pointer.js";
import { nativeFromBytes, nativeThen } from "../harness/decoding.js";
import { pointerTo, sameText, valueAt } from "./fields.js";

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** Three fields of a record, for the sets whose bodies are of about 2 KB and more. A page is an array of records. */
const FIELDS = {
  countries: ["name.common", "region", "area"],
  webhooks: ["action", "repository.full_name", "sender.login"],
  "browser support": ["title", "status", "usage_perc_y"],
  tweets: ["id_str", "user.screen_name", "lang"],
  manifests: ["name", "version", "license"],
};

const accepts = ({ name }) => Object.hasOwn(FIELDS, name);
const fieldsOf = ({ name }) => FIELDS[name].map((field) => field.split("."));
const lastRecord = (value) => (Array.isArray(value) ? [String(value.length - 1)] : []);

function pickInput({ bytes, value }, set) {
  const fields = fieldsOf(set).map((keys) => [...lastRecord(value), ...keys]);
  return { bytes, fields, paths: fields.map(pointerTo) };
}

const pickPlainly = (value, { fields }) => fields.map((keys) => valueAt(value, keys));

function projectInput({ bytes, value }, set) {
  const fields = fieldsOf(set);
  return {
    bytes,
    fields,
    paths: fields.map((keys) => pointerTo(Array.isArray(value) ? ["*", ...keys] : keys)),
  };
}

function projectPlainly(value, input) {
  if (Array.isArray(value)) return value.map((record) => projectPlainly(record, input));
  const result = {};
  for (const [key, inner] of input.fields) {
    if (value[key] !== undefined)
      result[key] = inner === undefined ? value[key] : { [inner]: value[key][inner] };
  }
  return result;
}

/** A projection keeps the document's order, and plain JavaScript that of the fields. */
const sortedText = (value, fields) => JSON.stringify(value, fields.flat());

const ADDED = { key: "requestId", value: "0b9d6f1c-5c1e-4a57-9d0e-3f6a8c2b7e41" };

/** Removes the middle member of a record, and adds one. */
function patchInput({ bytes, value }) {
  const record = lastRecord(value);
  const keys = Object.keys(valueAt(value, record));
  const removed = keys[keys.length >> 1];
  const operations = [
    { op: "remove", path: pointerTo([...record, removed]) },
    { op: "add", path: pointerTo([...record, ADDED.key]), value: ADDED.value },
  ];
  return { bytes, record, removed, operations };
}

function patchPlainly(value, { record, removed }) {
  const target = valueAt(value, record);
  // Leaves the member out of the text, and spares the object the slow form that `delete` gives it.
  target[removed] = undefined;
  target[ADDED.key] = ADDED.value;
  return JSON.stringify(value);
}

function patchWithJsonc({ bytes, record, removed }) {
  const change = (text, key, value) =>
    jsonc.applyEdits(text, jsonc.modify(text, [...record.map(Number), key], value, {}));
  return encoder.encode(change(change(decoder.decode(bytes), removed, undefined), ADDED.key, ADDED.value));
}

const TO_BYTES = {
  TextEncoder: (text) => encoder.encode(text),
  ...(globalThis.Buffer && { "Buffer.from": (text) => Buffer.from(text) }),
};

/** Each native way from bytes, with each native way back. */
const nativePatches = Object.entries(nativeThen(patchPlainly)).flatMap(([from, edit]) =>
  Object.entries(TO_BYTES).map(([to, toBytes]) => [`${from} and ${to}`, (input) => toBytes(edit(input))]),
);

function patchWithFastJsonPatch({ bytes, operations }) {
  const { newDocument } = fastJsonPatch.applyPatch(nativeFromBytes.TextDecoder(bytes), operations);
  return (TO_BYTES["Buffer.from"] ?? TO_BYTES.TextEncoder)(JSON.stringify(newDocument));
}

export const works = [
  {
    title: "pick of three fields",
    accepts,
    input: pickInput,
    baselines: nativeThen(pickPlainly),
    contenders: { jsonxs: ({ bytes, paths }) => pick(bytes, paths) },
    check: (result, document, _, set) =>
      sameText(result, pickPlainly(document.value, pickInput(document, set))),
  },
  {
    title: "project of three fields",
    accepts,
    input: projectInput,
    baselines: nativeThen(projectPlainly),
    contenders: { jsonxs: ({ bytes, paths }) => project(bytes, paths) },
    check(result, { value }, _, set) {
      const fields = fieldsOf(set);
      const expected = projectPlainly(value, { fields });
      const hasNoMore = JSON.stringify(result).length === JSON.stringify(expected).length;
      return hasNoMore && sortedText(result, fields) === sortedText(expected, fields);
    },
  },
  {
    title: "patch of two operations, bytes to bytes",
    accepts,
    input: patchInput,
    baselines: Object.fromEntries(nativePatches),
    contenders: {
      jsonxs: ({ bytes, operations }) => patch(bytes, operations),
      "fast-json-patch": patchWithFastJsonPatch,
      "jsonc-parser": patchWithJsonc,
    },
    check: (result, document) =>
      JSON.stringify(nativeFromBytes.TextDecoder(result)) ===
      patchPlainly(JSON.parse(document.text), patchInput(document)),
  },
];
