import { printable } from "../values/printable.js";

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

/** A value that cannot be written as JSON under the options in force. */
export class EncodeError extends TypeError {
  override readonly name = "EncodeError";
  /** The kind of fault. */
  readonly code: EncodeErrorCode;
  /** The JSON Pointer of the value at fault. */
  readonly path: string;

  constructor(code: EncodeErrorCode, reason: string, path: string, advice?: string) {
    super(printable(`${reason} at ${showPath(path)}${advice === undefined ? "" : `; ${advice}`}`));
    this.code = code;
    this.path = path;
  }
}
