import * as jmespathEntry from "jsonxs/jmespath";
import * as jqEntry from "jsonxs/jq";
import * as jsonpathEntry from "jsonxs/jsonpath";
import { pick, pointer, QueryError } from "jsonxs/pointer";
import * as rpathEntry from "jsonxs/rpath";
import { pin } from "./pin.js";
import { bytesOf, cycle, SHOP } from "./samples.js";

const { jmespath } = jmespathEntry;
const { jsonpath } = jsonpathEntry;
const { rpath } = rpathEntry;

const PAGE = [
  { tag: "a", attrs: { href: "/home" } },
  { tag: "nav", children: [{ tag: "a", attrs: { href: "/help" } }] },
];
const HTML = {
  namespaces: { tag: (value) => value?.tag },
  defaultNamespace: "tag",
  attributeSpaces: { html: (value, name) => value?.attrs?.[name] },
};

const programs = {};
for (const [name, query, expression] of [
  ["pointer", pointer, "/books/0"],
  ["jsonpath", jsonpath, "$.books[?@.price < 10]"],
  ["jmespath", jmespath, "books[?price < `10`] | [0]"],
  ["rpath", rpath, "/books/*[price < 10]"],
]) {
  Object.assign(programs, {
    [`${name} of text, bytes and a value`]: () =>
      [SHOP, bytesOf(SHOP), JSON.parse(SHOP)].map((data) => query(data, expression)),
    [`${name} as a value`]: () => query(SHOP, expression, { as: "value", objectNames: "asis" }),
    [`${name} as a sorted string`]: () =>
      query(SHOP, expression, { as: "string", objectNames: "sort", spaceAfter: true }),
    [`${name} of lenient text`]: () => query(`${SHOP} // end`, expression, { relaxed: true }),
    [`${name} of bad text`]: () => query(`${SHOP} x`, expression),
  });
}

pin("queries", {
  ...programs,
  "one QueryError in every entry": () =>
    [jmespathEntry, jqEntry, jsonpathEntry, rpathEntry].map((entry) => entry.QueryError === QueryError),
  "a QueryError made by hand": () => new QueryError("SYNTAX", "why", "a.b", 1),
  "pointer with escapes, and to nothing": () =>
    ["/a~1b/~0", "/none", ""].map((path) => pointer('{"a/b": {"~": 1}}', path)),
  "a malformed pointer": () => pointer(SHOP, "books"),
  pick: () => [pick(SHOP, ["/name", "/none", "/books/1/price"]), pick(SHOP, ["/name"], { as: "string" })],
  "jsonpath with paths": () => jsonpath(SHOP, "$..price", { paths: true }),
  "jsonpath slices and unions": () => jsonpath([0, 1, 2, 3], "$[::-2, 0]"),
  "jsonpath functions": () =>
    jsonpath(SHOP, "$.books[?match(@.title, 'E.*') && length(@.title) == 4 && count(@.*) == 2].title"),
  "jsonpath on big numbers": () =>
    jsonpath("[9007199254740992, 9007199254740993]", "$[?@ > 9007199254740992]", { allowBignum: true }),
  "a malformed jsonpath": () => jsonpath(SHOP, "books"),
  "jsonpath in a cycle": () => jsonpath(cycle(), "$..x"),
  "jmespath functions": () =>
    jmespath(SHOP, "{total: sum(books[].price), top: max_by(books, &price).title, none: x}"),
  "a malformed jmespath": () => jmespath(SHOP, "books[?"),
  "an unknown function": () => jmespath(SHOP, "nope(@)"),
  "too many arguments": () => jmespath(SHOP, "length(@, @)"),
  "a wrong type": () => jmespath(SHOP, "abs(name)"),
  "a step of zero": () => jmespath([], "[::0]"),
  "too deep an expression": () => jmespath([], `${"(".repeat(130)}@${")".repeat(130)}`),
  "too long a result": () => jmespath(Array(300).fill("x".repeat(1e6)), "join('', @)"),
  "rpath by descent and position": () => [rpath(SHOP, "//price"), rpath(SHOP, "/books/*[2]/title")],
  "rpath with spaces": () => rpath(PAGE, "//a/@html~href", HTML),
  "rpath with isLeaf": () =>
    rpath(PAGE, "//a/@html~href", { ...HTML, isLeaf: (value) => value.tag === "nav" }),
  "a malformed rpath": () => rpath(SHOP, "/books["),
});
