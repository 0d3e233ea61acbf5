// Turns the keywords of one subschema, as written, into the form that rules are made from.
import { quote } from "../../values/describe.js";
import { ownProperty, type Members } from "../../values/kinds.js";
import { printable } from "../../values/printable.js";
import { OPENAPI_FORMATS, OPENAPI_NOTES, SCHEMA_KEYWORDS, SCHEMA_MAP_KEYWORDS } from "./drafts.js";
import { formatCheck } from "../formats/index.js";
import { REFERENCES } from "../keywords/references.js";
import type { Keywords, Link, SchemaNode } from "../check/node.js";
import { toRegExp } from "./patterns.js";
import { isBareReference, keywordFault, type SchemaPlace } from "./registry.js";

/** Keywords with subschemas that never change a verdict. */
const INERT_KEYWORDS = ["definitions", "$defs", "contentSchema"];

/** How the subschema reaches others. */
export interface Neighbours {
  child(keyword: string, ...steps: string[]): SchemaNode;
  follow(keyword: string, reference: string): Link;
}

/** Refuses a keyword or format that the subschema's draft does not know. */
export function checkStrictly(place: SchemaPlace): void {
  const schema = place.schema as Members;
  const { keywords, version, isOpenApi } = place.resource.dialect;
  // OpenAPI 3.1 has no draft of its own, so only the document tells.
  const isInOpenApi = isOpenApi || Object.hasOwn(Object(place.document.places[0].schema), "openapi");
  const unknown = Object.keys(schema).find(
    (name) =>
      !keywords.has(name) && !(isInOpenApi && (name.startsWith("x-") || OPENAPI_NOTES.includes(name))),
  );
  if (unknown !== undefined) {
    const draft = isOpenApi
      ? "openapi-3.0"
      : ({ 2019: "2019-09", 2020: "2020-12" }[version as number] ?? version);
    throw keywordFault(place, unknown, `unknown keyword ${quote(unknown)} in draft ${draft}`);
  }
  const format = ownProperty(schema, "format");
  if (typeof format !== "string" || (isInOpenApi && OPENAPI_FORMATS.includes(format))) return;
  if (!formatCheck(format, version)) throw keywordFault(place, "format", `unknown format ${quote(format)}`);
}

function compilePattern(place: SchemaPlace, keyword: string, source: string): RegExp {
  try {
    return toRegExp(source);
  } catch (error) {
    throw keywordFault(place, keyword, printable((error as Error).message, 200));
  }
}

function linkValue(
  place: SchemaPlace,
  keyword: string,
  value: unknown,
  { child, follow }: Neighbours,
): unknown {
  if (REFERENCES.includes(keyword)) {
    if (typeof value !== "string") throw keywordFault(place, keyword, "expected a string");
    return follow(keyword, value);
  }
  if (keyword === "pattern") return compilePattern(place, keyword, value as string);
  if (keyword === "patternProperties") {
    return Object.keys(value as Members).map((source) => ({
      pattern: compilePattern(place, keyword, source),
      node: child(keyword, source),
    }));
  }
  if (SCHEMA_KEYWORDS.has(keyword)) {
    return Array.isArray(value) ? value.map((_, index) => child(keyword, String(index))) : child(keyword);
  }
  if (!SCHEMA_MAP_KEYWORDS.has(keyword)) return value;
  const children: Members = Object.create(null);
  // A list in `dependencies` is one of names.
  for (const [name, member] of Object.entries(value as Members)) {
    children[name] = Array.isArray(member) ? member : child(keyword, name);
  }
  return children;
}

/** Fills `linked` with the keywords that count in a subschema, each draft's spelt in one way. */
export function linkKeywords(
  place: SchemaPlace,
  linked: Keywords,
  neighbours: Neighbours,
  formats: boolean,
): void {
  const schema = place.schema as Members;
  const { dialect } = place.resource;
  for (const keyword of isBareReference(schema, dialect) ? ["$ref"] : Object.keys(schema)) {
    if (!dialect.keywords.has(keyword) || INERT_KEYWORDS.includes(keyword)) continue;
    if (keyword !== "format") linked[keyword] = linkValue(place, keyword, schema[keyword], neighbours);
    else if (formats || dialect.assertsFormats) {
      linked.format = formatCheck(schema.format as string, dialect.version);
    }
  }
  if (Array.isArray(linked.items)) {
    linked.prefixItems = linked.items;
    linked.items = linked.additionalItems as SchemaNode | undefined;
  }
  const { nullable = false, type } = linked;
  if (typeof nullable !== "boolean") throw keywordFault(place, "nullable", "expected a boolean");
  // OpenAPI 3.0.3: it widens the `type` beside it, and nothing else.
  if (nullable && type !== undefined) linked.type = [...new Set([type, "null"].flat())];
}
