// What the page offers. Each key names a function of actions.js.
//
// `argument` is a second text to edit. `needs` is a decoding option that the tool turns on, and `sampleNeeds`
// one that only its sample wants. `encodes` says that the encoding options apply.
import * as samples from "./samples.js";

const query = (label, hint, text) => ({
  group: "Query",
  label,
  hint,
  sample: samples.ORDER,
  argument: { label: `${label} query`, text },
  encodes: true,
});

const edit = (label, hint, text) => ({
  group: "Edit",
  label,
  hint: `${hint} The rest of the text stays as it was written.`,
  sample: samples.SETTINGS,
  sampleNeeds: "relaxed",
  argument: { label, text, isLong: true },
});

export const TOOLS = {
  json: {
    group: "Read",
    label: "JSON",
    hint: "Decodes the document and writes it again. Big numbers keep every digit, and an error is marked in place.",
    sample: samples.ORDER,
    encodes: true,
  },
  json5: {
    group: "Read",
    label: "JSON5",
    hint: "Reads JSON5 and writes strict JSON. While the json5 option is on, the other tools read it too.",
    sample: samples.JSON5,
    needs: "json5",
    encodes: true,
  },
  partial: {
    group: "Read",
    label: "Partial",
    hint: "Gives the value so far of a document that is still arriving. Move the slider to cut it anywhere.",
    sample: samples.RECIPE,
    encodes: true,
  },
  pointer: query(
    "Pointer",
    "Reads one place by its JSON Pointer, and builds nothing else.",
    "/items/0/label",
  ),
  jsonpath: query(
    "JSONPath",
    "Searches and filters, and gives an array of the matches.",
    "$.items[?@.price > 10].label",
  ),
  jmespath: query(
    "JMESPath",
    "Filters, sorts and reshapes.",
    "sort_by(items, &price)[].{name: label, price: price}",
  ),
  jq: query(
    "jq",
    "Runs jq itself, compiled to WebAssembly.",
    "{id, total: (.items | map(.price * .count) | add)}",
  ),
  patch: edit("JSON Patch", "Applies a list of operations: all of them, or none.", samples.PATCH),
  merge: edit(
    "Merge patch",
    "Merges an object into the document, where null removes a member.",
    samples.MERGE_PATCH,
  ),
  schema: {
    group: "Check",
    label: "Schema",
    hint: "Validates against a JSON Schema and marks each error in the document. Choose an error to go to it.",
    sample: samples.BAD_ORDER,
    argument: { label: "JSON Schema", text: samples.ORDER_SCHEMA, isLong: true },
  },
  speed: {
    group: "Check",
    label: "Speed",
    hint: "Decodes the document with jsonxs and with JSON.parse, in turns, from a string and from bytes.",
    sample: samples.RECORDS,
  },
};
