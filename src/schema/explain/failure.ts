// What the second pass finds, and the words that its messages share.
import { describe } from "../../values/describe.js";
import { formatPointer } from "../../values/pointer.js";
import { printable } from "../../values/printable.js";

/** The two halves of the message "expected …, found …". */
export interface Mismatch {
  readonly wanted: string;
  readonly found: string;
}

/** What a failure says. */
export type Phrase = string | Mismatch;

/** One way in which a value breaks a schema, and the steps to that value. */
export interface Failure {
  readonly steps: readonly string[];
  readonly keyword: string;
  readonly message: string;
  /** What `message` was made from, so that the failures of several branches can be joined. */
  readonly wording?: Phrase;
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

export function mismatch(wanted: string, value: unknown): Mismatch {
  return { wanted, found: describeData(value) };
}

export function messageOf(wording: Phrase): string {
  return typeof wording === "string" ? wording : `expected ${wording.wanted}, found ${wording.found}`;
}

const withArticle = (type: string): string =>
  type === "null" ? type : `${/^[aio]/.test(type) ? "an" : "a"} ${type}`;

export function listTypes(types: readonly string[]): string {
  return types.map(withArticle).join(" or ");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** What a failure may have besides its words. `step` leads to the offending child. */
export type Details = Pick<Failure, "closest" | "expected"> & { readonly step?: string };

/** A wording, or a function that makes it when it is asked for. */
export type Words = Phrase | (() => Phrase);
