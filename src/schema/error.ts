import { printable } from "../values/printable.js";

/** One way in which data breaks a schema. */
export interface Violation {
  /** The JSON Pointer of the offending value, from the top of the data. */
  readonly path: string;
  /** The keyword that refused the value. */
  readonly keyword: string;
  /** What was expected and what was found. It does not repeat the place. */
  readonly message: string;
  /** The keyword's place, such as `#/properties/a/maxLength`. Every error from a `JsonSchema` has it. */
  readonly schemaPath?: string;
  /** The line on which the value starts, from 1. Only when the data was text or bytes. */
  readonly line?: number;
  /** The column at which the value starts, from 1, in characters. */
  readonly column?: number;
  /** On an `anyOf` or `oneOf` that nothing matches: the errors of the branch that was most likely meant. */
  readonly closest?: readonly Violation[];
}

/** Why a `SchemaError` was thrown. */
export type SchemaErrorCode = "INVALID_DATA" | "INVALID_SCHEMA" | "UNRESOLVED_REFERENCE" | "MAX_DEPTH";

/** Data that breaks its schema or is too deep to check, or a schema that cannot be used. */
export class SchemaError extends Error {
  override readonly name: string = "SchemaError";
  /** The kind of fault. */
  readonly code: SchemaErrorCode;
  /** What is wrong with the data or, for a schema that cannot be used, with the schema. */
  readonly errors: readonly Violation[];
  /** The URI, without its fragment, of a schema that is needed and is not in `schemas`. */
  readonly uri: string | undefined;

  constructor(code: SchemaErrorCode, message: string, errors: readonly Violation[] = [], uri?: string) {
    super(message);
    this.code = code;
    this.errors = errors;
    this.uri = uri;
  }
}

const MOST_LISTED = 10;

function describeViolation({ path, message, line, column }: Violation): string {
  const position = line === undefined ? "" : ` (line ${line}, column ${column})`;
  return `${message}, at ${path === "" ? "the top level" : printable(path, 200)}${position}`;
}

function linesOf(violations: readonly Violation[], indent: string): string[] {
  const lines = violations
    .slice(0, MOST_LISTED)
    .flatMap((one) => [indent + describeViolation(one), ...linesOf(one.closest ?? [], `${indent}  `)]);
  if (violations.length > MOST_LISTED) lines.push(`${indent}and ${violations.length - MOST_LISTED} more`);
  return lines;
}

/** Violations as the text of a message, each with its closest errors indented below it. */
export function listViolations(violations: readonly Violation[]): string {
  return linesOf(violations, "").join("\n");
}
