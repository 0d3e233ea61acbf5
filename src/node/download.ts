// Not `fetch`: it undoes a Content-Encoding itself, and takes a body that is cut short for a whole one.
import type { IncomingMessage } from "node:http";
import { compressionError, FINISHED } from "../io/index.js";
import { ACCEPTED_ENCODINGS, decodeContent, parseEncodings } from "./content-encoding.js";
import { chunksBeforeFailure } from "./gunzip.js";

const HEADERS = { accept: "*/*", "accept-encoding": ACCEPTED_ENCODINGS, "user-agent": "jsonxs" };
const REDIRECTS = [301, 302, 303, 307, 308];
const NO_CONTENT = [204, 205];
const MAX_REDIRECTS = 20;
const IDLE_SECONDS = 300;

interface Download {
  readonly source: AsyncIterable<Uint8Array>;
  readonly size: number | undefined;
}

async function get(url: URL, signal: AbortSignal | undefined): Promise<IncomingMessage> {
  if (url.username || url.password) throw new Error("a URL that includes credentials is not requested");
  // Loaded late, so that reading a file does not pay for them.
  const client = url.protocol === "https:" ? await import("node:https") : await import("node:http");
  return new Promise((resolve, reject) => {
    let response: IncomingMessage | undefined;
    const options = { headers: HEADERS, signal, timeout: IDLE_SECONDS * 1000 };
    const request = client.get(url, options, (message) => resolve((response = message)));
    request.on("error", reject).on("timeout", () => {
      // With bytes waiting, it is the reader that is slow.
      if (response?.readableLength) return;
      const error = Object.assign(new Error(`no data for ${IDLE_SECONDS} seconds`), { code: "ETIMEDOUT" });
      (response ?? request).destroy(error);
    });
  });
}

async function follow(url: URL, signal: AbortSignal | undefined): Promise<IncomingMessage> {
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await get(url, signal);
    const { location } = response.headers;
    if (location === undefined || !REDIRECTS.includes(response.statusCode!)) return response;
    response.destroy();
    // Node reads headers as Latin-1, and servers send UTF-8.
    url = new URL(Buffer.from(location, "latin1").toString(), url);
    if (!/^https?:$/.test(url.protocol)) throw new Error("redirected to a URL that is not http or https");
  }
  throw new Error(`more than ${MAX_REDIRECTS} redirects`);
}

function failure(name: string, cause: unknown): Error {
  const { message, code } = cause as NodeJS.ErrnoException;
  const reason = code === "ECONNRESET" ? "the connection was closed early" : message || code;
  return Object.assign(new Error(`${name}: ${reason}`, { cause }), { code });
}

function bodyOf(response: IncomingMessage, name: string): Download {
  const { statusCode, headers } = response;
  const encodings = NO_CONTENT.includes(statusCode!) ? [] : parseEncodings(headers["content-encoding"]);

  async function* received(): AsyncGenerator<Uint8Array> {
    try {
      yield* chunksBeforeFailure(response);
    } catch (error) {
      const lost = failure(name, error);
      throw encodings.length > 0 ? compressionError(encodings[0], lost) : lost;
    }
  }

  const chunks = decodeContent(received(), encodings)[Symbol.asyncIterator]();
  const hangUp = async (): Promise<typeof FINISHED> => {
    response.destroy();
    await chunks.return?.();
    return FINISHED;
  };
  const next = (): Promise<IteratorResult<Uint8Array>> =>
    chunks.next().catch((error: unknown) => {
      response.destroy();
      throw error;
    });
  const length = encodings.length > 0 ? undefined : headers["content-length"];
  return {
    source: { [Symbol.asyncIterator]: () => ({ next, return: hangUp }) },
    size: length === undefined ? undefined : Number(length),
  };
}

/** The body at a URL, after redirects and without its Content-Encoding. `name` stands for it in messages. */
export async function download(
  url: string,
  name: string,
  signal: AbortSignal | undefined,
): Promise<Download> {
  let response: IncomingMessage | undefined;
  try {
    response = await follow(new URL(url), signal);
    if (response.statusCode! >= 200 && response.statusCode! < 300) return bodyOf(response, name);
  } catch (error) {
    response?.destroy();
    signal?.throwIfAborted();
    throw failure(name, error);
  }
  response.destroy();
  const { statusCode: status, statusMessage = "" } = response;
  const message = `${name}: HTTP ${status} ${statusMessage.replace(/[^ -~]/g, "")}`.trimEnd();
  throw Object.assign(new Error(message), { code: "HTTP_ERROR", status });
}
