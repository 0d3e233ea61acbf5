// What the second pass finds, and the words that its messages share.
import { describe } from "../../values/describe.js";
import { formatPointer } from "../../values/pointer.js";
import { printable } from "../../values/printable.js";

/** One way in which a value breaks a schema, and the steps to that value. */
export interface Failure {
  readonly steps: readonly string[];
  readonly keyword: string;
  readonly message: string;
  readonly schemaPath: string;
  /** Under `anyOf` and `oneOf`: the failures of the branch that was most likely meant. */
  readonly closest?: readonly Failure[] | undefined;
  /** The keyword's value for `type`, `const` and `enum`, and the missing name for `required`. */
  readonly expected?: unknown;
}

/** A place in the schema that was given under `name`, in a form that `reference` takes. */
export function formatSchemaPath(name: string, steps: readonly string[]): string {
  return `${name}#${formatPointer(steps).replaceAll("%", "%25")}`;
}

/** In data, a `bigint` is a number like any other. */
export function describeData(value: unknown): string {
  return typeof value === "bigint" ? printable(String(value), 80) : describe(value);
}

export function mismatch(wanted: string, value: unknown): string {
  return `expected ${wanted}, found ${describeData(value)}`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
