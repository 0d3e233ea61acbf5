// What each tool asks of jsonxs. Every entry but the root is fetched when it is first used.
//
// An action takes the job that main.js makes. It gives a `text`, `problems`, `heats` or a `message` to show.
import { fromJson, JsonXS, toJson, validate } from "jsonxs";
import { violations } from "./problems.js";
import { raceNative } from "./race.js";
import { bytesOf, textOf } from "./text.js";

// Named outright, because backend "auto" may hand a call to JSON.parse, which would then race itself.
export const backend = new JsonXS().isXs() ? "wasm" : "js";

const write = (value, { writing }) => toJson(value, { ...writing, indentLength: 2 });

/** Enter is a natural way to end a query, but a pointer would take it for part of a key, and JSONPath refuses it. */
const queryOf = ({ argument }) => argument.replace(/\n+$/, "");

/** A fault in the patch would otherwise look like one in the document. */
function checkedPatch({ argument, reading }) {
  const { error } = validate(argument, reading);
  if (error) throw new Error("The patch is not JSON", { cause: error });
  return bytesOf(argument);
}

function json(job) {
  return { text: write(fromJson(job.source, { ...job.reading, nonFinite: job.writing.nonFinite }), job) };
}

export const ACTIONS = {
  json,
  json5: json,

  async partial(job) {
    const { PartialJson } = await import("jsonxs/stream");
    const piece = job.source.slice(0, Math.round(job.source.length * job.share));
    const { value } = new PartialJson(job.reading).feed(piece);
    // A mark must not end between the halves of a surrogate pair.
    const received = textOf(piece).replace(/[\ud800-\udbff]$/, "").length;
    return value === undefined
      ? { message: "No value yet.", received }
      : { text: write(value, job), received };
  },

  async pointer(job) {
    const { pointer } = await import("jsonxs/pointer");
    const value = pointer(job.source, queryOf(job), job.reading);
    return value === undefined ? { message: "Nothing is at this pointer." } : { text: write(value, job) };
  },

  async jsonpath(job) {
    const { jsonpath } = await import("jsonxs/jsonpath");
    return { text: write(jsonpath(job.source, queryOf(job), job.reading), job) };
  },

  async jmespath(job) {
    const { jmespath } = await import("jsonxs/jmespath");
    return { text: write(jmespath(job.source, job.argument, job.reading), job) };
  },

  async jq(job) {
    const { jq } = await import("jsonxs/jq");
    const outputs = await jq(job.source, job.argument, job.reading);
    if (outputs.length === 0) return { message: "The program gave no output." };
    return { text: outputs.map((value) => `${write(value, job).trimEnd()}\n`).join("") };
  },

  async patch(job) {
    const { patch } = await import("jsonxs/edit");
    return { text: textOf(patch(job.source, checkedPatch(job), job.reading)) };
  },

  async merge(job) {
    const { mergePatch } = await import("jsonxs/edit");
    return { text: textOf(mergePatch(job.source, checkedPatch(job), job.reading)) };
  },

  async schema({ source, argument, reading }) {
    const { JsonSchema } = await import("jsonxs/schema");
    const schema = new JsonSchema(argument, { formats: true });
    const { valid, errors } = schema.validate(source, { ...reading, greedy: true });
    if (valid) return { message: "The document is valid." };
    return { problems: violations(errors, "input", textOf(source)), problemCount: errors.length };
  },

  speed({ source, reading }) {
    const coder = new JsonXS({ ...reading, backend });
    coder.decode(source);
    const heats = raceNative(coder, textOf(source));
    return heats
      ? { heats }
      : { message: "JSON.parse cannot read this document, so there is nothing to race." };
  },
};
