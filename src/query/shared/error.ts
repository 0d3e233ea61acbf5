import { describe } from "../../values/describe.js";
import { printable } from "../../values/printable.js";

/** Why a query failed. */
export type QueryErrorCode =
  | "SYNTAX"
  | "UNKNOWN_FUNCTION"
  | "INVALID_ARITY"
  | "INVALID_TYPE"
  | "INVALID_VALUE"
  | "MAX_DEPTH"
  | "MAX_SIZE"
  | "CYCLE"
  | "RUNTIME";

const EXCERPT_REACH = 24;

/** Part of an expression, for a message. Backticks, since expressions have quotes of their own. */
export function inBackticks(text: string): string {
  return `\`${printable(text, 3 * EXCERPT_REACH)}\``;
}

function excerpt(expression: string, position: number): string {
  const start = Math.max(0, position - EXCERPT_REACH);
  const end = position + EXCERPT_REACH;
  return inBackticks(
    (start > 0 ? "…" : "") + expression.slice(start, end) + (end < expression.length ? "…" : ""),
  );
}

/** An expression that is malformed, or that cannot be applied to the data. */
export class QueryError extends Error {
  override readonly name: string = "QueryError";
  /** The kind of fault. */
  readonly code: QueryErrorCode;
  /** The whole expression. */
  readonly expression: string;
  /** Where in the expression, from 0 in UTF-16 units. It is 0 if the fault has no one place. */
  readonly position: number;

  constructor(code: QueryErrorCode, reason: string, expression: string, position?: number) {
    const place = position === undefined ? "in" : `at position ${position} of`;
    super(`${reason}, ${place} ${excerpt(expression, position ?? 0)}`);
    this.code = code;
    this.expression = expression;
    this.position = position ?? 0;
  }
}

/** The error for an expression that has something else at `position` than what was `wanted`. */
export function unexpected(
  wanted: string,
  expression: string,
  position: number,
  advice?: string,
): QueryError {
  const codePoint = expression.codePointAt(position);
  const found = codePoint === undefined ? "the end" : inBackticks(String.fromCodePoint(codePoint));
  return new QueryError(
    "SYNTAX",
    `expected ${wanted}, found ${found}${advice ? ` (${advice})` : ""}`,
    expression,
    position,
  );
}

/** Refuses an expression that is not a string, as when the arguments were swapped. */
export function checkExpression(expression: unknown): asserts expression is string {
  if (typeof expression === "string") return;
  throw new TypeError(`expected the query as a string, found ${describe(expression)}`);
}

/** Says that a function got the wrong number of arguments. */
export function arityReason(name: string, wanted: number, given: number, orMore = false): string {
  const count = `${orMore ? "at least " : ""}${wanted} argument${wanted === 1 ? "" : "s"}`;
  return `expected ${count} for ${name}(), found ${given}`;
}
