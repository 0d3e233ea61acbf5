// A request through `fetch`, where a stub or a proxy may be waiting for it. A `fetch` that undoes
// `Content-Encoding` may take a cut body for a whole one, so the body is asked for as sent wherever it can be.
import { bodyOf, readItems } from "../io/index.js";
import { type Answer, unlessIdle } from "./answer.js";
import { ACCEPTED_ENCODINGS } from "./content-encoding.js";

/** By its source, since it may have been replaced before this module was loaded. */
function isFetchLike(source: RegExp): boolean {
  return source.test(Function.prototype.toString.call(fetch));
}

/** Whether undici's `setGlobalDispatcher` has given Node's `fetch` a proxy or a mock. */
function hasSpecialDispatcher(): boolean {
  const [newer, older] = [2, 1].map((version): object | undefined =>
    Reflect.get(globalThis, Symbol.for(`undici.globalDispatcher.${version}`)),
  );
  const dispatcher = newer ?? older;
  return dispatcher !== undefined && dispatcher.constructor?.name !== "Agent";
}

/** True unless `fetch` is missing, or is Node's own as it comes. */
export function needsFetch(): boolean {
  if (typeof fetch !== "function") return false;
  return !isFetchLike(/internal\/deps\/undici/) || hasSpecialDispatcher();
}

/** What makes the host's own `fetch` leave `Content-Encoding` alone. Nothing is known of any other. */
function optionsForBodyAsSent(): (RequestInit & { decompress?: boolean }) | undefined {
  if ("Bun" in globalThis && isFetchLike(/^function fetch\(\) \{\s*\[native code\]/)) {
    return { decompress: false, headers: { "accept-encoding": ACCEPTED_ENCODINGS } };
  }
  if ("Deno" in globalThis && isFetchLike(/lazyFetch\(\)/))
    return { headers: { "accept-encoding": "identity" } };
  return undefined;
}

async function fetchUnlessIdle(
  url: string | URL,
  init: RequestInit,
  signal?: AbortSignal,
): Promise<Response> {
  const idle = new AbortController();
  try {
    return await unlessIdle(
      fetch(url, { ...init, signal: signal ? AbortSignal.any([signal, idle.signal]) : idle.signal }),
    );
  } catch (error) {
    idle.abort();
    throw error;
  }
}

export async function askFetch(url: string | URL, signal: AbortSignal | undefined): Promise<Answer> {
  const asSent = optionsForBodyAsSent();
  const response = await (asSent
    ? fetchUnlessIdle(url, asSent, signal)
    : fetch(url, { signal: signal as AbortSignal }));
  const { ok, status, statusText = "" } = response;
  const chunks = readItems(bodyOf(response));
  return {
    ok,
    status,
    statusText,
    isDecoded: asSent === undefined,
    header: (name) => response.headers.get(name) ?? undefined,
    chunks,
    hangUp: () => void chunks.return(),
  };
}
