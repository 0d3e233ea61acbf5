import { DecodeError, EncodeError, RawJson } from "jsonxs";
import { QueryError } from "jsonxs/pointer";

// These are known by name, since the first release lacks two and the third has the largest entry.
// Their own cases check the classes themselves.
const classNamed = (name) => ({ name, [Symbol.hasInstance]: (error) => error.name === name });
const [BodyError, PatchError, SchemaError] = ["BodyError", "PatchError", "SchemaError"].map(classNamed);

// Only released properties are shown, so that errors may gain others and be worded anew.
const ERROR_PROPERTIES = new Map([
  [DecodeError, ["code", "name", "offset", "line", "column", "path"]],
  [EncodeError, ["code", "name", "path"]],
  [QueryError, ["code", "name", "expression", "position"]],
  [SchemaError, ["code", "name", "uri", "errors"]],
  [PatchError, ["code", "name", "path", "index"]],
  [BodyError, ["code", "name", "status", "statusCode"]],
  [Error, ["code", "status"]],
]);
const VIOLATION_PROPERTIES = ["path", "keyword", "line", "column"];
const ERROR_CLASSES = [
  DecodeError,
  EncodeError,
  QueryError,
  SchemaError,
  PatchError,
  BodyError,
  SyntaxError,
  TypeError,
  RangeError,
];

const quote = (text) =>
  `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
const list = (items) => `[${Array.from(items, portray).join(", ")}]`;
const members = (object, keys) => `{${keys.map((key) => `${key}: ${portray(object[key])}`).join(", ")}}`;
const present = (object, keys) =>
  members(
    object,
    keys.filter((key) => object[key] !== undefined),
  );

function portrayError(error) {
  const classes = ERROR_CLASSES.filter((Class) => error instanceof Class).map(({ name }) => name);
  const [Class, properties] = [...ERROR_PROPERTIES].find(([Class]) => error instanceof Class);
  // A plain TypeError or RangeError is known by its class alone.
  if (Class === Error && classes.length > 0) return classes[0];
  return `${classes.join(" < ") || "Error"} ${present(error, properties)}`;
}

/** A value as one line that shows its types and its order of keys, and is the same on every Node. */
export function portray(value) {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (Array.isArray(value)) return list(value);
  if (value instanceof Error) return portrayError(value);
  if (value instanceof RawJson) return `RawJson(${quote(value.text)})`;
  if (value instanceof Date) return `Date(${value.toISOString()})`;
  if (value instanceof Uint8Array) return `bytes(${Buffer.from(value).toString("hex")})`;
  if (value instanceof Float64Array) return `Float64Array${list(value)}`;
  if ("keyword" in value && typeof value.message === "string") return present(value, VIOLATION_PROPERTIES);
  const isPlain = Object.getPrototypeOf(value) === Object.prototype;
  return (isPlain ? "" : `${value.constructor?.name} `) + members(value, Object.keys(value));
}
