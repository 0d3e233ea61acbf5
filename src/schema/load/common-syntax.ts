// A short cut past the meta-schema, which takes a young process several milliseconds to compile.
// It knows the usual forms of the usual keywords. It never refuses: whatever it doubts goes to the meta-schema.
import { isObject } from "../../values/kinds.js";
import { isKeyword, type Version } from "./drafts.js";

/** A schema that is deeper may be too deep for the meta-schema, which must then say so. */
const MOST_LEVELS = 32;
const TYPES: readonly unknown[] = ["array", "boolean", "integer", "null", "number", "object", "string"];

const isString = (value: unknown): boolean => typeof value === "string";
const isType = (value: unknown): boolean => TYPES.includes(value);
const isScalar = (value: unknown): boolean =>
  isString(value) || Number.isSafeInteger(value) || typeof value === "boolean" || value === null;

/** Some drafts want at least one item, and no two alike. */
function isSetOf(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return (
    Array.isArray(value) && value.length > 0 && value.every(isItem) && new Set(value).size === value.length
  );
}

function isCommonValue(keyword: string, value: unknown, version: Version, level: number): boolean {
  const isSchema = (child: unknown): boolean => hasCommonSyntax(child, version, level + 1);
  switch (keyword) {
    case "type":
      return isType(value) || isSetOf(value, isType);
    case "required":
      return isSetOf(value, isString);
    case "enum":
      return isSetOf(value, isScalar);
    case "properties":
    case "patternProperties":
    case "definitions":
    case "$defs":
      return isObject(value) && Object.values(value).every(isSchema);
    case "allOf":
    case "anyOf":
    case "oneOf":
    case "prefixItems":
      return isSetOf(value, isSchema);
    case "additionalProperties":
      return typeof value === "boolean" || isSchema(value);
    case "items":
    case "propertyNames":
    case "not":
    case "if":
    case "then":
    case "else":
      return isSchema(value);
    case "$schema":
    case "$ref":
    case "$comment":
    case "title":
    case "description":
    case "pattern":
    case "format":
      return isString(value);
    case "$id":
      return typeof value === "string" && !/#[^]/.test(value);
    case "minLength":
    case "maxLength":
    case "minItems":
    case "maxItems":
    case "minProperties":
    case "maxProperties":
      return Number.isInteger(value) && (value as number) >= 0;
    case "minimum":
    case "maximum":
      return Number.isFinite(value);
    case "exclusiveMinimum":
    case "exclusiveMaximum":
      return version > 4 && Number.isFinite(value);
    case "uniqueItems":
    case "readOnly":
    case "writeOnly":
    case "deprecated":
      return typeof value === "boolean";
    case "examples":
      return Array.isArray(value);
    default:
      return keyword === "const" || keyword === "default" || !isKeyword(keyword);
  }
}

/** True only for a decoded schema that its draft's meta-schema accepts. */
export function hasCommonSyntax(schema: unknown, version: Version, level = 0): boolean {
  if (typeof schema === "boolean") return version > 4;
  return (
    level < MOST_LEVELS &&
    isObject(schema) &&
    Object.keys(schema).every((keyword) => isCommonValue(keyword, schema[keyword], version, level))
  );
}
