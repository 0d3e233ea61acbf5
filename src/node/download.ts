// From a URL to the bytes of its body, with errors that name it.
import { compressionError, FINISHED } from "../io/index.js";
import { type Answer, unlessIdle } from "./answer.js";
import { askFetch, needsFetch } from "./ask-fetch.js";
import { askHttp } from "./ask-http.js";
import { decodeContent, parseEncodings } from "./content-encoding.js";
import { fileError } from "./file-error.js";

const NO_CONTENT = [204, 205];

interface Download {
  readonly source: AsyncIterable<Uint8Array>;
  readonly size: number | undefined;
}

function failure(url: string | URL, name: string, cause: unknown): NodeJS.ErrnoException {
  // `fetch` says only "fetch failed", and keeps the reason in its own cause.
  const { message, code } = Object((cause as Error | undefined)?.cause ?? cause) as NodeJS.ErrnoException;
  const reason = code === "ECONNRESET" ? "the connection was closed early" : String(message || code || cause);
  return fileError(
    name,
    reason.replaceAll(String(url), () => name),
    { code },
    { cause },
  );
}

function contentsOf(answer: Answer, url: string | URL, name: string): Download {
  const encoding = answer.header("content-encoding");
  const encodings = answer.isDecoded || NO_CONTENT.includes(answer.status) ? [] : parseEncodings(encoding);

  async function* received(): AsyncGenerator<Uint8Array> {
    try {
      for (let step; !(step = await unlessIdle(answer.chunks.next())).done;) yield step.value;
    } catch (error) {
      const lost = failure(url, name, error);
      throw encodings.length > 0 && lost.code !== "ETIMEDOUT" ? compressionError(encodings[0], lost) : lost;
    }
  }

  const chunks = decodeContent(received(), encodings)[Symbol.asyncIterator]();
  const hangUp = async (): Promise<typeof FINISHED> => {
    answer.hangUp();
    await chunks.return?.();
    return FINISHED;
  };
  const next = (): Promise<IteratorResult<Uint8Array>> =>
    chunks.next().catch((error: unknown) => {
      answer.hangUp();
      throw error;
    });
  const length = encoding === undefined ? answer.header("content-length") : undefined;
  return {
    source: { [Symbol.asyncIterator]: () => ({ next, return: hangUp }) },
    size: length === undefined ? undefined : Number(length),
  };
}

/** The body at a URL, after redirects and without its Content-Encoding. `name` stands for it in messages. */
export async function download(
  url: string | URL,
  name: string,
  signal: AbortSignal | undefined,
): Promise<Download> {
  let answer: Answer | undefined;
  try {
    answer = await (needsFetch() ? askFetch : askHttp)(url, signal);
    if (answer.ok) return contentsOf(answer, url, name);
  } catch (error) {
    answer?.hangUp();
    signal?.throwIfAborted();
    throw failure(url, name, error);
  }
  answer.hangUp();
  const { status, statusText } = answer;
  const reason = `HTTP ${status} ${statusText.replace(/[^ -~]/g, "")}`.trimEnd();
  throw fileError(name, reason, { code: "HTTP_ERROR", status });
}
