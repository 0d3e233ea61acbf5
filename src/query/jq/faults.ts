// The errors for what goes wrong in jq.
import { DecodeError } from "../../decode/index.js";
import { EncodeError } from "../../encode/index.js";
import { QueryError } from "../shared/error.js";
import { printable } from "../../values/printable.js";
import { MAX_JQ_DEPTH } from "../shared/limits.js";
import { LARGE_INPUT } from "./engine.js";

const MAX_REASON = 1000;

/** The input of a run is one string, and JavaScript engines end those at about 512 MB. */
const MAX_INPUT_LENGTH = 400_000_000;
const IN_PARTS = "take the input in parts, with --path in the command or with decodeStream";

/** A program chooses its own error messages, and may put data in them. */
function showReason(reason: string): string {
  return printable(reason.trim(), MAX_REASON);
}

/** jq counts lines and columns from 1, and columns in bytes. */
function positionOf(program: string, line: number, column: number): number {
  const lines = program.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  const before = new TextEncoder().encode(lines[line - 1]).subarray(0, column - 1);
  return Math.min(program.length, start + new TextDecoder().decode(before).length);
}

export function compileFault(stderr: string, program: string): QueryError {
  const [, reason, line, column] =
    /^(?:jq: error: )?(.*?)(?: at <top-level>, line (\d+), column (\d+):)?$/m.exec(stderr)!;
  const code = /\/\d+ is not defined$/.test(reason) ? "UNKNOWN_FUNCTION" : "SYNTAX";
  const position = line === undefined ? undefined : positionOf(program, Number(line), Number(column));
  return new QueryError(code, showReason(reason), program, position);
}

/** An error that the program raised. `where` says which record it was on. */
export function runtimeFault(reason: string, program: string, where = ""): QueryError {
  return new QueryError("RUNTIME", (showReason(reason) || "an error with no message") + where, program);
}

/** The error for a run on `length` characters that left the engine without stack or memory. */
export function exhaustion(program: string, where: string, length: number): QueryError {
  const cause =
    length > LARGE_INPUT
      ? `the input may be too large to hold, so ${IN_PARTS}`
      : "a value is too deep or large, or a recursion has no end";
  return new QueryError("RUNTIME", `jq ran out of stack or memory${where}: ${cause}`, program);
}

/** Refuses more text than one run can take. */
export function checkLength(length: number, program: string): void {
  if (length <= MAX_INPUT_LENGTH) return;
  const reason = `jq cannot take more than ${MAX_INPUT_LENGTH / 1e6} MB in one run: ${IN_PARTS}`;
  throw new QueryError("MAX_SIZE", reason, program);
}

/** An error from reading data under jq's depth limit. The codec's advice, to raise `maxDepth`, would not help. */
export function blameEngine(error: unknown, program: string): unknown {
  if (!(error instanceof DecodeError || error instanceof EncodeError) || error.code !== "MAX_DEPTH")
    return error;
  const reason = `the data is more than ${MAX_JQ_DEPTH} levels deep, which is more than jq can take`;
  return Object.assign(new QueryError("MAX_DEPTH", reason, program), { cause: error });
}
