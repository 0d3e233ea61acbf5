import { isDeepStrictEqual } from "node:util";
import type { JSONValue } from "json-p3";
import { jmespath } from "../../dist/jmespath.js";
import { jsonpath } from "../../dist/jsonpath.js";
import { apiRecord, compare, createRandom, peer, printTable } from "../harness/index.ts";
import { lastLeafComparison } from "../traffic/large.ts";
type Asked = { name: string; value: unknown };

const pointed = await compare(lastLeafComparison);
if (pointed) {
  const rows = pointed.rows.map(({ name, size, times }) => [name, (size / times.jsonxs / 1e6).toFixed(2)]);
  printTable("Pointer: the same in GB/s", ["Document", "GB/s"], rows);
}

const random = createRandom(1);
const users = random.list(500, (index) => apiRecord(random, index));

/** Each case is an expression, what plain JavaScript makes of the same question, and the value asked. */
function compareOnValues(
  title: string,
  baselines: Record<string, ((asked: Asked) => unknown) | undefined>,
  query: (value: unknown, expression: string) => unknown,
  cases: [string, unknown, unknown?][],
) {
  const documents = cases.map(([name, expected, value = { users }]) => {
    return { name, group: "queries", size: JSON.stringify(value).length, value, expected };
  });
  return compare({
    title,
    documents,
    input: (document) => document,
    baselines,
    contenders: { jsonxs: ({ value, name }) => query(value, name) },
    check: (result, { expected }) => isDeepStrictEqual(result, expected),
  });
}

const orders = users.flatMap((user) => user.orders);
const rich = users.filter((user) => user.active && user.balance > 5000).map((user) => user.id);

const reference = (await peer(import("jmespath")))?.default;
await compareOnValues(
  "JMESPath on decoded records",
  { jmespath: reference && (({ value, name }) => reference.search(value, name)) },
  jmespath,
  [
    ["address.city", users[0].address.city, users[0]],
    ["users[*].address.zip", users.map((user) => user.address.zip)],
    ["users[?active && balance > `5000`].id", rich],
    ["users[].{id: id, tags: length(tags)}", users.map(({ id, tags }) => ({ id, tags: tags.length }))],
    ["sum(users[].orders[].quantity)", orders.reduce((total, order) => total + order.quantity, 0)],
    ["users[*].address.*", users.map((user) => Object.values(user.address))],
    ["sort_by(users, &balance)[0].balance", Math.min(...users.map((user) => user.balance))],
    ["sort(users[*].email)", users.map((user) => user.email).sort()],
    [
      "users[?contains(tags, 'river')].id",
      users.filter((user) => user.tags.includes("river")).map((user) => user.id),
    ],
  ],
);

const p3 = await peer(import("json-p3"));
await compareOnValues(
  "JSONPath on decoded records",
  { "json-p3": p3 && (({ value, name }) => p3.query(name, value as JSONValue).values()) },
  jsonpath,
  [
    ["$.address.city", [users[0].address.city], users[0]],
    ["$.users[*].address.zip", users.map((user) => user.address.zip)],
    ["$.users[?@.active == true && @.balance > 5000].id", rich],
    ["$..sku", orders.map((order) => order.sku)],
    [
      "$.users[?search(@.email, 'river[.@]')].id",
      users.filter((user) => /river[.@]/.test(user.email)).map((user) => user.id),
    ],
  ],
);
