// Reads what jq wrote on standard error.
import type { JqResult } from "jq-wasm";
import { DecodeError } from "../../decode/index.js";
import { EncodeError } from "../../encode/index.js";
import { QueryError } from "../shared/error.js";
import { printable } from "../../values/printable.js";
import { MAX_JQ_DEPTH } from "./engine.js";

const COMPILE_STATUS = 3;
const MAX_REASON = 1000;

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

function compileFault(stderr: string, program: string): QueryError {
  const [, reason, line, column] =
    /^(?:jq: error: )?(.*?)(?: at <top-level>, line (\d+), column (\d+):)?$/m.exec(stderr)!;
  const code = /\/\d+ is not defined$/.test(reason) ? "UNKNOWN_FUNCTION" : "SYNTAX";
  const position = line === undefined ? undefined : positionOf(program, Number(line), Number(column));
  return new QueryError(code, showReason(reason), program, position);
}

/** The first failure of a run, if any. `where` says which record it was on. */
export function findFault(result: JqResult | undefined, program: string, where = ""): QueryError | undefined {
  if (result === undefined) {
    const reason = `jq ran out of stack or memory${where}: a value is too deep or large, or a recursion has no end`;
    return new QueryError("RUNTIME", reason, program);
  }
  const { exitCode, stderr } = result;
  if (exitCode === COMPILE_STATUS && /compile errors?$/.test(stderr)) return compileFault(stderr, program);

  // The exit status tells only of the last document.
  const messages = stderr.replace(/^\["DEBUG:",.*$/gm, "");
  const [halted, raised] = messages.split(
    /jq: error \(at (?:\/dev\/stdin:\d+|<unknown>)\)(?: \(not a string\))?: /,
    2,
  );
  if (raised === undefined && exitCode === 0) return undefined;
  const reason = showReason(raised ?? halted) || `jq stopped with status ${exitCode}`;
  return new QueryError("RUNTIME", reason + where, program);
}

/** An error from reading data under jq's depth limit. The codec's advice, to raise `maxDepth`, would not help. */
export function blameEngine(error: unknown, program: string): unknown {
  if (!(error instanceof DecodeError || error instanceof EncodeError) || error.code !== "MAX_DEPTH")
    return error;
  const reason = `the data is more than ${MAX_JQ_DEPTH} levels deep, which is more than jq can take`;
  return Object.assign(new QueryError("MAX_DEPTH", reason, program), { cause: error });
}
