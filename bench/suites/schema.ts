// JSON Schema validators on the same bodies, each with its schema made beforehand unless the title says so.
// A call checks every body of its row once. No validator asserts formats.
import { isDeepStrictEqual } from "node:util";
import { JsonSchema } from "../../dist/schema.js";
import { compare, peer } from "../harness/index.ts";
import { schemaWorkloads, type Schema, type Validator, type Workload } from "../harness/schemas.ts";
import type { Comparison } from "../harness/measure.ts";

const { Ajv } = await import("ajv");
const CfValidator = (await peer(import("@cfworker/json-schema")))?.Validator;
const verdictOf = (validator: { validate(data: unknown): { valid: boolean } }) => (data: unknown) =>
  validator.validate(data).valid;

/** Each turns a schema into a function from data to whether it is valid. */
const compileOurs = (schema: Schema) => new JsonSchema(schema, { draft: 7 });
const ours = (schema: Schema) => verdictOf(compileOurs(schema));
// One instance, so that ajv compiles its meta-schema once, as we do. It is made to forget each schema.
const instance = new Ajv({ strict: false, validateFormats: false });
const ajv = (schema: Schema) => instance.removeSchema(schema).compile(schema);
// It writes into its schema, and cannot be told to leave formats alone.
const withoutFormats = (schema: Schema) =>
  JSON.parse(JSON.stringify(schema), (key, value) =>
    key === "format" && typeof value === "string" ? undefined : value,
  );
const cfworker = CfValidator && ((schema: Schema) => verdictOf(new CfValidator(schema, "7")));

function toDocument({ texts, schema, ...workload }: Workload) {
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
type Bodies = (typeof documents)[number];
type Kind = keyof Bodies["schemas"];
type Run = ((document: Bodies) => unknown) | undefined;

/** A function to time, which compiles a row's schema on its first, untimed call. */
function overBodies<Form extends "bytes" | "values">(
  form: Form,
  make: (schema: Schema) => (body: Bodies["bodies"][Form][number]) => unknown,
  kind: Kind = "plain",
): Run {
  const made = new Map<Bodies, ReturnType<typeof make>>();
  return (document) => {
    if (!made.has(document)) made.set(document, make(document.schemas[kind]));
    const check = made.get(document)!;
    return document.bodies[form].map((body) => check(body));
  };
}

const compareValidators = (
  title: string,
  [baseline, jsonxs, other]: Run[],
  overrides?: Partial<Comparison<Bodies, Bodies>>,
) =>
  compare({
    title,
    documents,
    input: (document) => document,
    check: (verdicts: boolean[], { isValid }) =>
      verdicts.length > 0 && verdicts.every((valid) => valid === isValid),
    baselines: { ajv: baseline },
    contenders: { jsonxs, "@cfworker/json-schema": other },
    ...overrides,
  });

await compareValidators("Validate values", [
  overBodies("values", ajv),
  overBodies("values", ours),
  cfworker && overBodies("values", cfworker, "cfworker"),
]);

const utf8 = new TextDecoder();

function afterParsing(make: Validator) {
  return (schema: Schema) => {
    const isValid = make(schema);
    return (bytes: Buffer) => {
      const value = JSON.parse(utf8.decode(bytes));
      return isValid(value) ? value : undefined;
    };
  };
}

function decoding(schema: Schema) {
  const compiled = compileOurs(schema);
  return (bytes: Buffer) => compiled.decode(bytes);
}

await compareValidators(
  "Decode and validate bytes; the peers follow JSON.parse",
  [
    overBodies("bytes", afterParsing(ajv)),
    overBodies("bytes", decoding),
    cfworker && overBodies("bytes", afterParsing(cfworker), "cfworker"),
  ],
  {
    documents: documents.filter(({ isValid }) => isValid),
    check: (values, { bodies }) => isDeepStrictEqual(values, bodies.values),
  },
);

const once =
  (make: Validator, kind: Kind = "plain"): Run =>
  ({ schemas, bodies }) => [make(schemas[kind])(bodies.values[0])];

await compareValidators(
  "Make the schema and validate one value; sizes are the schemas'",
  [once(ajv), once(ours), cfworker && once(cfworker, "cfworker")],
  {
    documents: workloads
      .filter(({ texts }) => texts.length > 1)
      .map((workload) => toDocument({ ...workload, texts: workload.texts.slice(0, 1) }))
      .map((document) => ({ ...document, size: JSON.stringify(document.schemas.plain).length })),
    effort: { rounds: 3 },
  },
);
