import type { Chunk } from "../../values/input.js";
import { printable } from "../../values/printable.js";
import { spell, withReason, type Wording } from "../../values/wording.js";
import { advancePlace, slice, START } from "../input/place.js";

/** What kind of fault a `DecodeError` reports. */
export type DecodeErrorCode =
  | "UNEXPECTED_END"
  | "UNEXPECTED_CHARACTER"
  | "TRAILING_TEXT"
  | "INVALID_NUMBER"
  | "INVALID_ESCAPE"
  | "INVALID_UNICODE"
  | "CONTROL_CHARACTER"
  | "INVALID_TAG"
  | "UNKNOWN_TAG"
  | "DUPLICATE_KEY"
  | "PROTO_KEY"
  | "NOT_A_CONTAINER"
  | "MAX_DEPTH"
  | "MAX_SIZE";

/** Where in its input a value or a fault is. */
export interface Location {
  /** From 0: bytes for bytes, UTF-16 units for a string. */
  readonly offset: number;
  /** From 1. Lines end at line feeds. */
  readonly line: number;
  /** From 1, in code points. */
  readonly column: number;
}

/** The input is not JSON, or breaks a limit. */
export class DecodeError extends SyntaxError implements Location {
  override readonly name: string = "DecodeError";
  readonly code: DecodeErrorCode;
  /** What is wrong, without the place and the excerpt. */
  readonly reason: string;
  /** From 0: bytes for bytes, UTF-16 units for a string. */
  readonly offset: number;
  /** From 1. Lines end at line feeds. */
  readonly line: number;
  /** From 1, in code points. */
  readonly column: number;
  /** The JSON Pointer of the value that was being read. */
  readonly path: string;

  constructor(
    code: DecodeErrorCode,
    reason: string,
    { offset, line, column }: Location,
    path = "",
    excerpt = "",
  ) {
    const inPath = path === "" ? "" : ` in ${printable(path.length > 80 ? "…" + path.slice(-80) : path)}`;
    const near = excerpt === "" ? "" : `, near: ${printable(excerpt)}`;
    super(`${reason} at line ${line}, column ${column} (offset ${offset})${inPath}${near}`);
    this.code = code;
    this.reason = reason;
    this.offset = offset;
    this.line = line;
    this.column = column;
    this.path = path;
    // Until its stack is read, V8 keeps each frame's receiver alive, and with those the input.
    void this.stack;
  }
}

/** A fault that has no line, column or path yet. `index` is its place, if not the scanner's cursor. */
export class UnplacedError {
  readonly code: DecodeErrorCode;
  readonly reason: Wording;
  readonly index: number | undefined;

  constructor(code: DecodeErrorCode, problem: string, advice: Wording = "", index?: number) {
    this.code = code;
    this.reason = advice === "" ? problem : [problem, " (", advice, ")"];
    this.index = index;
  }

  at(location: Location, path?: string, excerpt?: string): DecodeError {
    return withReason(new DecodeError(this.code, spell(this.reason), location, path, excerpt), this.reason);
  }
}

/** Units of input that an excerpt shows on each side of a fault. */
export const EXCERPT = 24;

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** The text of a short stretch of input, as a string that keeps no other alive. */
export function shortText(chunk: Chunk): string {
  if (typeof chunk === "string") return chunk.split("").join("");
  let from = 0;
  while (from < 3 && chunk[from] >> 6 === 2 && from + 1 < chunk.length) from++;
  return utf8.decode(chunk.subarray(from));
}

/** An error at `index` of a whole input in UTF-8 or a string. */
export function errorAt(source: Chunk, index: number, fault: UnplacedError): DecodeError {
  const { line, column } = advancePlace(START, source, 0, index);
  const excerpt = shortText(slice(source, Math.max(0, index - EXCERPT), index + EXCERPT));
  return fault.at({ offset: index, line, column }, "", excerpt);
}
