// JSON Schema validators on the same records, each with its schema made beforehand unless the title says so.
import { compileSchema } from "json-schema-library";
import { JsonSchema } from "../../dist/schema.js";
import { apiRecord, compare, createDocument, createRandom, peer } from "../harness/index.js";

const text = { type: "string", minLength: 1 };
const record = (properties, optional = {}) => ({
  type: "object",
  required: Object.keys(properties),
  properties: { ...properties, ...optional },
  additionalProperties: false,
});
const SCHEMA = {
  $schema: "https://json-schema.org/draft/2020-12/schema",
  type: "array",
  items: { $ref: "#/$defs/user" },
  $defs: {
    user: record(
      {
        id: { type: "integer", minimum: 1 },
        uuid: { type: "string", pattern: "^[0-9a-f-]{36}$" },
        name: text,
        email: text,
        active: { type: "boolean" },
        balance: { type: "number", minimum: 0 },
        createdAt: text,
        manager: { anyOf: [{ type: "null" }, { type: "integer" }] },
        address: record({ street: text, city: text, zip: { type: "string", maxLength: 10 } }),
        tags: { type: "array", items: text },
        orders: { type: "array", items: { $ref: "#/$defs/order" } },
      },
      { note: text },
    ),
    order: record({ sku: text, quantity: { type: "integer", maximum: 99 }, price: { type: "number" } }),
  },
};

function makeDocument(name, count, isValid) {
  const random = createRandom(count);
  const records = random.list(count, (index) => apiRecord(random, index));
  if (!isValid) records.at(-1).active = "yes";
  return Object.assign(createDocument(name, JSON.stringify(records)), { isValid });
}

const Ajv = (await peer("ajv/dist/2020.js"))?.Ajv2020;
const Validator = (await peer("@cfworker/json-schema"))?.Validator;
const verdictOf = (validator) => (data) => validator.validate(data).valid;

/** Each makes a function from data to whether it is valid. */
const ours = () => verdictOf(new JsonSchema(SCHEMA));
const ajv = Ajv && (() => new Ajv().compile(SCHEMA));
const others = {
  "@cfworker/json-schema": Validator && (() => verdictOf(new Validator(structuredClone(SCHEMA), "2020-12"))),
  "json-schema-library": () => verdictOf(compileSchema(SCHEMA)),
};

const documents = [
  makeDocument("one record", 1, true),
  makeDocument("1,000 records", 1000, true),
  makeDocument("1,000 records, the last invalid", 1000, false),
];

/** `use` turns a peer's maker into the function to time. */
const compareValidators = (title, use, jsonxs, overrides) =>
  compare({
    title,
    documents,
    input: ({ value }) => value,
    check: (result, { isValid }) => result === isValid,
    baselines: { ajv: ajv && use(ajv) },
    contenders: {
      jsonxs,
      ...Object.fromEntries(Object.entries(others).map(([name, make]) => [name, make && use(make)])),
    },
    ...overrides,
  });

const afterParsing = (validate) => (json) => validate(JSON.parse(json));
const everyTime = (make) => (value) => make()(value);

await compareValidators("Validate a value", (make) => make(), ours());
await compareValidators("Validate text", (make) => afterParsing(make()), ours(), {
  input: ({ text }) => text,
});
await compareValidators("Make the schema and validate once", everyTime, everyTime(ours), {
  documents: documents.slice(0, 1),
});
