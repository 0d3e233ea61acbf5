// A request through `node:http`, which gives the body as it was sent.
import type { IncomingMessage } from "node:http";
import { type Answer, unlessIdle } from "./answer.js";
import { ACCEPTED_ENCODINGS } from "./content-encoding.js";
import { chunksBeforeFailure } from "./gunzip.js";

const HEADERS = { accept: "*/*", "accept-encoding": ACCEPTED_ENCODINGS, "user-agent": "jsonxs" };
const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 20;

async function get(url: URL, signal: AbortSignal | undefined): Promise<IncomingMessage> {
  if (url.username || url.password) throw new Error("a URL that includes credentials is not requested");
  // Loaded late, so that reading a file does not pay for them.
  const client = url.protocol === "https:" ? await import("node:https") : await import("node:http");
  const request = client.get(url, { headers: HEADERS, signal });
  try {
    return await unlessIdle(
      new Promise((resolve, reject) => request.on("response", resolve).on("error", reject)),
    );
  } catch (error) {
    request.destroy();
    throw error;
  }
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

export async function askHttp(url: string | URL, signal: AbortSignal | undefined): Promise<Answer> {
  const response = await follow(new URL(url), signal);
  const { statusCode: status = 0, statusMessage: statusText = "" } = response;
  return {
    ok: status >= 200 && status < 300,
    status,
    statusText,
    isDecoded: false,
    header: (name) => response.headers[name]?.toString(),
    chunks: chunksBeforeFailure(response),
    hangUp: () => void response.destroy(),
  };
}
