// One view of a `Request`, a `Response` and Node's `IncomingMessage`.
import type { BodyBuffer } from "./body-buffer.js";
import { BodyError } from "./error.js";

export interface Message {
  readonly isRequest: boolean;
  /** Whether `Content-Encoding` has been undone already, as `fetch` does. */
  readonly isInflated: boolean;
  /** Empty if it is absent. */
  header(name: string): string;
  /** The next chunk of the body. Throws if another has read it, and rejects if it breaks off. */
  next(): Promise<IteratorResult<unknown, undefined>>;
  /** The fast counterpart of `next`: reads the whole body. Gives `undefined` if this one needs the plain way. */
  readInto(buffer: BodyBuffer): Promise<void> | undefined;
  /** Lets go of what is unread. A request can still be answered. */
  release(): void;
}

export const ignore = (): void => {};

export function alreadyRead(): TypeError {
  return new TypeError("the body has already been read, perhaps by another body parser");
}

/** What to throw for a body that broke off. For a response, that is the network's own error. */
export function brokeOff({ isRequest }: Message, cause: unknown): unknown {
  return isRequest
    ? new BodyError(400, "ABORTED", "the request ended before its body did", { cause })
    : cause;
}
