// JSON Schema validators on the same bodies, each with its schema made beforehand unless the title says so.
// A call checks every body of its row once. No validator asserts formats.
import { isDeepStrictEqual } from "node:util";
import { JsonSchema } from "../../dist/schema.js";
import { compare, peer } from "../harness/index.js";
import { schemaWorkloads } from "../harness/schemas.js";

const { Ajv } = await import("ajv");
const Validator = (await peer("@cfworker/json-schema"))?.Validator;
const verdictOf = (validator) => (data) => validator.validate(data).valid;

/** Each turns a schema into a function from data to whether it is valid. */
const compileOurs = (schema) => new JsonSchema(schema, { draft: 7 });
const ours = (schema) => verdictOf(compileOurs(schema));
// One instance, so that ajv compiles its meta-schema once, as we do. It is made to forget each schema.
const instance = new Ajv({ strict: false, validateFormats: false });
const ajv = (schema) => instance.removeSchema(schema).compile(schema);
// It writes into its schema, and cannot be told to leave formats alone.
const withoutFormats = (schema) =>
  JSON.parse(JSON.stringify(schema), (key, value) =>
    key === "format" && typeof value === "string" ? undefined : value,
  );
const cfworker = Validator && ((schema) => verdictOf(new Validator(schema, "7")));

function toDocument({ texts, schema, ...workload }) {
  const bytes = texts.map((text) => Buffer.from(text));
  return {
    ...workload,
    name: texts.length > 1 ? `${workload.name} (${texts.length} bodies)` : workload.name,
    schemas: { plain: schema, cfworker: withoutFormats(schema) },
    bodies: { texts, bytes, values: texts.map((text) => JSON.parse(text)) },
    size: bytes.reduce((sum, { length }) => sum + length, 0),
  };
}

const workloads = schemaWorkloads(ajv);
const documents = workloads.map(toDocument);

/** A function to time, which compiles a row's schema on its first, untimed call. */
function overBodies(form, make, kind = "plain") {
  const made = new Map();
  return (document) => {
    if (!made.has(document)) made.set(document, make(document.schemas[kind]));
    const check = made.get(document);
    return document.bodies[form].map((body) => check(body));
  };
}

const compareValidators = (title, [baseline, jsonxs, other], overrides) =>
  compare({
    title,
    documents,
    input: (document) => document,
    check: (verdicts, { isValid }) => verdicts.length > 0 && verdicts.every((valid) => valid === isValid),
    baselines: { ajv: baseline },
    contenders: { jsonxs, "@cfworker/json-schema": cfworker && other },
    ...overrides,
  });

await compareValidators("Validate values", [
  overBodies("values", ajv),
  overBodies("values", ours),
  overBodies("values", cfworker, "cfworker"),
]);

const utf8 = new TextDecoder();

function afterParsing(make) {
  return (schema) => {
    const isValid = make(schema);
    return (bytes) => {
      const value = JSON.parse(utf8.decode(bytes));
      return isValid(value) ? value : undefined;
    };
  };
}

function decoding(schema) {
  const compiled = compileOurs(schema);
  return (bytes) => compiled.decode(bytes);
}

await compareValidators(
  "Decode and validate bytes; the peers follow JSON.parse",
  [
    overBodies("bytes", afterParsing(ajv)),
    overBodies("bytes", decoding),
    overBodies("bytes", afterParsing(cfworker), "cfworker"),
  ],
  {
    documents: documents.filter(({ isValid }) => isValid),
    check: (values, { bodies }) => isDeepStrictEqual(values, bodies.values),
  },
);

const once =
  (make, kind = "plain") =>
  ({ schemas, bodies }) => [make(schemas[kind])(bodies.values[0])];

await compareValidators(
  "Make the schema and validate one value; sizes are the schemas'",
  [once(ajv), once(ours), once(cfworker, "cfworker")],
  {
    documents: workloads
      .filter(({ texts }) => texts.length > 1)
      .map((workload) => toDocument({ ...workload, texts: workload.texts.slice(0, 1) }))
      .map((document) => ({ ...document, size: JSON.stringify(document.schemas.plain).length })),
    effort: { rounds: 3 },
  },
);
