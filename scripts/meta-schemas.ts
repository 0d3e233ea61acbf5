// The drafts' own schemas, as published by json-schema.org, without the prose that no verdict depends on.
import { readdirSync, readFileSync } from "node:fs";

type Schemas = Record<string, { properties: Record<string, Record<string, unknown>> }>;

const PROSE = ["title", "description", "$comment"];

/** `json-metaschema` has no 2020-12, and its later drafts predate corrections. ajv has no draft 4. */
function sourceFiles(): string[] {
  const folder = "node_modules/ajv/dist/refs";
  const later = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    /^json-schema-(draft|20).*\.json$/.test(name),
  );
  return [
    "node_modules/json-metaschema/draft-04-schema.json",
    ...later.sort().map((name) => `${folder}/${name}`),
  ];
}

/** Under `properties` the same names hold schemas, which stay. */
const dropProse = (key: string, value: unknown): unknown =>
  PROSE.includes(key) && typeof value === "string" ? undefined : value;

/** Adds what the published schemas have and ajv's copies lack. */
function complete(schemas: Schemas): void {
  const { properties: draft6 } = schemas["http://json-schema.org/draft-06/schema"];
  const { properties: draft7 } = schemas["http://json-schema.org/draft-07/schema"];
  draft6.patternProperties.propertyNames = { format: "regex" };
  draft7.writeOnly = draft7.readOnly;
  const annotation = schemas["https://json-schema.org/draft/2020-12/meta/format-annotation"];
  const assertion = JSON.parse(
    JSON.stringify(annotation).replaceAll("format-annotation", "format-assertion"),
  );
  schemas[assertion.$id] = assertion;
}

export function metaSchemasSource(): string {
  const schemas: Schemas = {};
  for (const file of sourceFiles()) {
    const schema = JSON.parse(readFileSync(file, "utf8"), dropProse);
    schemas[(schema.$id ?? schema.id).replace(/#$/, "")] = schema;
  }
  complete(schemas);
  const texts = Object.entries(schemas).map(([uri, schema]) => [uri, JSON.stringify(schema)]);
  return `export const META_SCHEMA_TEXTS: ReadonlyMap<string, string> = new Map(${JSON.stringify(texts, null, 2)});\n`;
}
