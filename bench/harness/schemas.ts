// Schemas of draft 7, each with bodies to check.
import { apiRecord } from "./generated.ts";
import { installed, webhookEvents } from "./places.ts";
import { createRandom, type Random } from "./random.ts";

export type Schema = Record<string, unknown>;
export type Validator = (schema: Schema) => (value: unknown) => boolean;
export type Workload = { name: string; group: string; isValid: boolean; schema: Schema; texts: string[] };

const text = { type: "string", minLength: 1 };
const record = (properties: Schema, optional = {}) => ({
  type: "object",
  required: Object.keys(properties),
  properties: { ...properties, ...optional },
  additionalProperties: false,
});
const USERS = {
  type: "array",
  items: { $ref: "#/definitions/user" },
  definitions: {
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
        orders: { type: "array", items: { $ref: "#/definitions/order" } },
      },
      { note: text },
    ),
    order: record({ sku: text, quantity: { type: "integer", maximum: 99 }, price: { type: "number" } }),
  },
};

const POINT = record({ x: { type: "number" }, y: { type: "number" } }, { label: text });
const MAPS = {
  type: "object",
  additionalProperties: { type: "object", additionalProperties: { type: "integer", minimum: 0 } },
};
const PATTERN_MAP = {
  type: "object",
  patternProperties: { "^[a-z]+-\\d+$": text },
  additionalProperties: false,
};

function generated(
  name: string,
  schema: Schema,
  count: number,
  makeBody: (random: Random, index: number) => unknown,
  isValid = true,
): Workload {
  const random = createRandom(count);
  const texts = random.list(count, (index) => JSON.stringify(makeBody(random, index)));
  return { name, group: "generated", isValid, schema, texts };
}

const users = (random: Random, count: number) => random.list(count, (index) => apiRecord(random, index));
const mapOf = (count: number, entryAt: (at: number) => [string, unknown]) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => entryAt(at)));
const counts = (index: number) => mapOf(8, (at) => [`day-${(index + at) % 31}`, index * at]);

function webhooks(accepts: Validator): Workload[] {
  const whole = installed<{ definitions: Schema }>("@octokit/webhooks-schemas/schema.json");
  const events = webhookEvents();
  // Some examples are older than the schemas, and do not fit them.
  const fitting = (schema: Schema, examples: unknown[]) => ({
    schema,
    texts: examples.filter(accepts(schema)).map((example) => JSON.stringify(example)),
  });
  const ofEvent = (event: string) => {
    const schema = { $ref: `#/definitions/${event}_event`, definitions: whole.definitions };
    if (!Object.hasOwn(whole.definitions, `${event}_event`)) schema.$ref = `#/definitions/${event}$event`;
    return fitting(schema, events.find(({ name }) => name === event)!.examples);
  };
  const workload = (name: string, bodies: Pick<Workload, "schema" | "texts">) => ({
    name,
    group: "webhooks",
    isValid: true,
    ...bodies,
  });
  return [
    ...["issues", "pull_request", "push", "workflow_run"].map((event: string) =>
      workload(event, ofEvent(event)),
    ),
    workload(
      "any event",
      fitting(
        whole,
        events.flatMap(({ examples }) => examples.slice(0, 2)),
      ),
    ),
  ];
}

/** `accepts` turns a schema into a test of values. It picks the examples that are valid. */
export const schemaWorkloads = (accepts: Validator) => [
  ...webhooks(accepts),
  generated("a point", POINT, 200, (_, index) => ({ x: index / 8, y: -index })),
  generated("maps of maps", MAPS, 50, (_, index) =>
    mapOf(10, (at) => [`shop-${index + at}`, counts(index + at)]),
  ),
  generated("a large map", { type: "object", additionalProperties: text }, 1, () =>
    mapOf(2000, (at) => [`name-${at}`, "text"]),
  ),
  generated("a map by pattern", PATTERN_MAP, 50, (_, index) =>
    mapOf(20, (at) => [`key-${index + at}`, "text"]),
  ),
  generated("one record", USERS, 100, (random) => users(random, 1)),
  generated("1,000 records", USERS, 1, (random) => users(random, 1000)),
  generated(
    "1,000 records, the last invalid",
    USERS,
    1,
    (random) => [...users(random, 999), { ...apiRecord(random, 999), active: "yes" }],
    false,
  ),
];
