import { printable } from "../values/printable.js";
import { spell, withReason, type Wording } from "../values/wording.js";

/** Why a value could not be encoded. */
export type EncodeErrorCode =
  | "BLESSED"
  | "CYCLE"
  | "INEXACT_NUMBER"
  | "INVALID_DATE"
  | "INVALID_FREEZE"
  | "INVALID_KEY"
  | "INVALID_UNICODE"
  | "MAX_DEPTH"
  | "MAX_SIZE"
  | "NONREF"
  | "NON_FINITE"
  | "UNKNOWN_TYPE";

const PATH_SHOWN = 120;

function showPath(path: string): string {
  if (path === "") return "the top level";
  const half = PATH_SHOWN / 2;
  return path.length > PATH_SHOWN ? `${path.slice(0, half)}…${path.slice(-half)}` : path;
}

const describeFault = (reason: string, path: string): string => printable(`${reason} at ${showPath(path)}`);

/** A value that cannot be written as JSON under the options in force. */
export class EncodeError extends TypeError {
  override readonly name = "EncodeError";
  /** The kind of fault. */
  readonly code: EncodeErrorCode;
  /** The JSON Pointer of the value at fault. */
  readonly path: string;

  constructor(code: EncodeErrorCode, reason: string, path: string, advice?: string) {
    super(describeFault(reason, path) + (advice === undefined ? "" : printable(`; ${advice}`)));
    this.code = code;
    this.path = path;
  }
}

/** An `EncodeError` whose advice names options, which the command words as flags. */
export function encodeError(
  code: EncodeErrorCode,
  reason: string,
  path: string,
  advice?: Wording,
): EncodeError {
  const error = new EncodeError(code, reason, path, advice && spell(advice));
  return advice ? withReason(error, [describeFault(reason, path), "; ", advice]) : error;
}
