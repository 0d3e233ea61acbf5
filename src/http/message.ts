// One view of a `Request`, a `Response` and Node's `IncomingMessage`. They are told apart by shape, since
// frameworks bring classes of their own.
import { bodyOf, FINISHED, readChunks, readItems } from "../io/index.js";
import { describe } from "../values/describe.js";
import { type Chunk, type Input, toChunk } from "../values/input.js";

/** What is used of Node's `IncomingMessage` and `Http2ServerRequest`. */
export interface NodeMessage {
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly method?: string | undefined;
  readonly readableDidRead: boolean;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
  resume(): unknown;
  destroy(): unknown;
}

export interface Message {
  readonly isRequest: boolean;
  /** Whether `Content-Encoding` has been undone already, as `fetch` does. */
  readonly isInflated: boolean;
  /** Empty if it is absent. */
  header(name: string): string;
  /** The next chunk of the body. Throws if another has read it, and rejects if it breaks off. */
  next(): Promise<IteratorResult<Chunk, undefined>>;
  /** Lets go of what is unread. A request can still be answered. */
  release(): void;
}

const ignore = (): void => {};

function alreadyRead(): TypeError {
  return new TypeError("the body has already been read, perhaps by another body parser");
}

function webMessage(source: Request | Response): Message {
  const isRequest = "method" in source;
  let reader: AsyncIterator<Input, undefined> | undefined;
  // Not before the headers have passed: in Hono on Node, even a look at `bodyUsed` starts a read.
  function open(): AsyncIterator<Input, undefined> {
    if (source.bodyUsed || source.body?.locked) throw alreadyRead();
    return "method" in source ? readItems<Input>(bodyOf(source), source.signal) : readChunks(source);
  }
  return {
    isRequest,
    isInflated: !isRequest,
    header: (name) => source.headers.get(name) ?? "",
    next: () =>
      (reader ??= open()).next().then(({ done, value }) => (done ? FINISHED : { value: toChunk(value) })),
    release() {
      if (reader) reader.return?.().catch(ignore);
      // An untouched request is left to the host, or to a handler that takes other types.
      else if (!isRequest) source.body?.cancel().catch(ignore);
    },
  };
}

function nodeMessage(source: NodeMessage): Message {
  if (source.readableDidRead) throw alreadyRead();
  const isRequest = Boolean(source.method);
  let reader: AsyncIterator<unknown> | undefined;
  return {
    isRequest,
    isInflated: false,
    header: (name) => String(source.headers[name] ?? ""),
    next: () =>
      (reader ??= source.iterator({ destroyOnReturn: false })).next() as ReturnType<Message["next"]>,
    release() {
      // Destroying a request would close the connection before the answer, so the rest is discarded instead.
      // Node does that itself for an untouched one.
      if (isRequest) reader?.return?.().then(() => source.resume(), ignore);
      else source.destroy();
    },
  };
}

export function messageOf(source: Request | Response | NodeMessage): Message {
  if (typeof source === "object" && source !== null && "headers" in source) {
    if ("bodyUsed" in source) return webMessage(source);
    if (typeof source.iterator === "function") return nodeMessage(source);
  }
  const hint = "raw" in Object(source) ? " (pass its raw property)" : "";
  throw new TypeError(
    `expected a Request, a Response or an IncomingMessage, found ${describe(source)}${hint}`,
  );
}
