/** A version of JSON Schema. */
export type Draft =
  4 | 6 | 7 | "4" | "6" | "7" | "draft-04" | "draft-06" | "draft-07" | "2019-09" | "2020-12" | "openapi-3.0";

/** A draft as a number that grows with its date. */
export type Version = 4 | 6 | 7 | 2019 | 2020;

/** The rules that a schema is read by. */
export interface Dialect {
  readonly version: Version;
  /** The keywords that have a meaning. */
  readonly keywords: ReadonlySet<string>;
  readonly assertsFormats: boolean;
  readonly isOpenApi: boolean;
}

export const META_SCHEMA_URIS: Readonly<Record<Version, string>> = {
  4: "http://json-schema.org/draft-04/schema",
  6: "http://json-schema.org/draft-06/schema",
  7: "http://json-schema.org/draft-07/schema",
  2019: "https://json-schema.org/draft/2019-09/schema",
  2020: "https://json-schema.org/draft/2020-12/schema",
};

/** Vocabulary, first version, last version, keywords. */
const KEYWORDS: readonly (readonly [string, Version, Version, string])[] = [
  ["core", 4, 2020, "$schema $ref definitions $defs $comment"],
  ["core", 4, 4, "id"],
  ["core", 6, 2020, "$id"],
  ["core", 2019, 2020, "$anchor $vocabulary"],
  ["core", 2019, 2019, "$recursiveRef $recursiveAnchor"],
  ["core", 2020, 2020, "$dynamicRef $dynamicAnchor"],
  ["applicator", 4, 2020, "allOf anyOf oneOf not items properties patternProperties additionalProperties"],
  ["applicator", 4, 2020, "dependencies"],
  ["applicator", 4, 2019, "additionalItems"],
  ["applicator", 6, 2020, "contains propertyNames"],
  ["applicator", 7, 2020, "if then else"],
  ["applicator", 2019, 2020, "dependentSchemas"],
  ["applicator", 2019, 2019, "unevaluatedItems unevaluatedProperties"],
  ["applicator", 2020, 2020, "prefixItems"],
  ["unevaluated", 2020, 2020, "unevaluatedItems unevaluatedProperties"],
  ["validation", 4, 2020, "type enum multipleOf maximum exclusiveMaximum minimum exclusiveMinimum pattern"],
  [
    "validation",
    4,
    2020,
    "maxLength minLength maxItems minItems uniqueItems maxProperties minProperties required",
  ],
  ["validation", 6, 2020, "const"],
  ["validation", 2019, 2020, "maxContains minContains dependentRequired"],
  ["format", 4, 2020, "format"],
  ["meta-data", 4, 2020, "title description default examples readOnly writeOnly deprecated"],
  ["content", 7, 2020, "contentEncoding contentMediaType"],
  ["content", 2019, 2020, "contentSchema"],
];

/** OpenAPI's keywords and formats that never change a verdict. 3.0 also has `nullable`. */
export const OPENAPI_NOTES: readonly string[] = "discriminator example externalDocs xml".split(" ");
export const OPENAPI_FORMATS: readonly string[] = "int32 int64 float double byte binary password".split(" ");

/** Keywords whose value is a schema or a list of schemas. */
export const SCHEMA_KEYWORDS: ReadonlySet<string> = new Set(
  `allOf anyOf oneOf not if then else items prefixItems additionalItems contains unevaluatedItems
  additionalProperties propertyNames unevaluatedProperties contentSchema`.split(/\s+/),
);

/** Keywords whose value maps names to schemas. */
export const SCHEMA_MAP_KEYWORDS: ReadonlySet<string> = new Set(
  "definitions $defs properties patternProperties dependencies dependentSchemas".split(" "),
);

/** Whether some draft gives the name a meaning. */
export function isKeyword(name: string): boolean {
  return KEYWORDS.some(([, , , names]) => names.split(" ").includes(name));
}

/** Whether a keyword can refuse a value in some draft. */
export function isConstraint(keyword: string): boolean {
  return KEYWORDS.some(
    ([vocabulary, , , names]) =>
      names.split(" ").includes(keyword) &&
      (vocabulary === "core"
        ? /ref$/i.test(keyword)
        : vocabulary !== "meta-data" && vocabulary !== "content"),
  );
}

/** The name in this file of a vocabulary's URI, or `undefined` if no draft defines it. */
export function vocabularyName(uri: string): string | undefined {
  const name = /^https:\/\/json-schema\.org\/draft\/[\d-]+\/vocab\/(.+?)(?:-annotation|-assertion)?$/.exec(
    uri,
  )?.[1];
  return KEYWORDS.some(([vocabulary]) => vocabulary === name) ? name : undefined;
}

/** A draft, whole or cut down to the vocabularies with the given URIs. */
export function makeDialect(version: Version, vocabularies?: readonly string[]): Dialect {
  const names = vocabularies && ["core", ...vocabularies.map(vocabularyName)];
  const rows = KEYWORDS.filter(
    ([name, first, last]) => first <= version && version <= last && (names?.includes(name) ?? true),
  );
  return {
    version,
    keywords: new Set(rows.flatMap((row) => row[3].split(" "))),
    assertsFormats: vocabularies?.some((uri) => uri.endsWith("/format-assertion")) ?? false,
    isOpenApi: false,
  };
}

function versionNamed(name: string): Version | undefined {
  const match = /^(?:draft[-/]?)?0?(4|6|7|2019(?=-09$|$)|2020(?=-12$|$))(?:(?<=\d{4})-\d\d)?$/.exec(name);
  return match ? (Number(match[1]) as Version) : undefined;
}

/** The version that a `$schema` names, however its scheme and fragment are spelt. */
export function versionOfUri(uri: string): Version | undefined {
  return versionNamed(/^https?:\/\/json-schema\.org\/(draft.+)\/schema#?$/.exec(uri)?.[1] ?? "");
}

/** The dialect that the `draft` option names, if any. */
export function dialectOfOption(draft: unknown): Dialect | undefined {
  if (draft === "openapi-3.0") {
    const base = makeDialect(4);
    return { ...base, keywords: new Set([...base.keywords, ...OPENAPI_NOTES, "nullable"]), isOpenApi: true };
  }
  const version = versionNamed(String(draft)) ?? versionOfUri(String(draft));
  return version && makeDialect(version);
}
