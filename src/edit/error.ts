import { quote } from "../values/describe.js";

/** Why an edit failed. */
export type PatchErrorCode =
  | "INVALID_OPERATION"
  | "INVALID_POINTER"
  | "INVALID_INDEX"
  | "NOT_FOUND"
  | "TEST_FAILED"
  | "MAX_DEPTH"
  | "MAX_SIZE";

/** An edit that is malformed, or that does not fit the document. Nothing was changed. */
export class PatchError extends Error {
  override readonly name: string = "PatchError";
  /** The kind of fault. */
  readonly code: PatchErrorCode;
  /** The pointer at fault: the operation's `path`, or its `from`. Empty if it has none. */
  readonly path: string;
  /** The operation's place in the patch, from 0. It is 0 outside `patch`. */
  readonly index: number;

  constructor(code: PatchErrorCode, reason: string, path: string, index?: number) {
    const place = path === "" ? "" : `, at ${quote(path)}`;
    super(`${index === undefined ? "" : `operation ${index}: `}${reason}${place}`);
    this.code = code;
    this.path = path;
    this.index = index ?? 0;
  }
}
