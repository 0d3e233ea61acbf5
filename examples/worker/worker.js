// A worker that answers a POST of JSON with the same document, compact and with its keys sorted,
// or with the place where it stops being JSON.
import { DecodeError, JsonXS } from "jsonxs";

const MAX_BYTES = 1_000_000;

const coder = new JsonXS({ utf8: true, canonical: true, allowBignum: true, maxDepth: 64 });

/** The body, or `undefined` once it passes the limit. Content-Length alone will not do: it may be absent. */
async function readBody(request) {
  const chunks = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    size += chunk.length;
    if (size > MAX_BYTES) return undefined;
    chunks.push(chunk);
  }
  return new Blob(chunks).arrayBuffer();
}

const refuse = (status, error, headers) => Response.json({ error }, { status, headers });

export default {
  async fetch(request) {
    if (request.method !== "POST") {
      return refuse(405, { code: "METHOD", message: "POST a JSON document" }, { allow: "POST" });
    }
    const body = await readBody(request);
    if (!body) return refuse(413, { code: "MAX_SIZE", message: `the limit is ${MAX_BYTES} bytes` });
    try {
      const value = coder.decode(body);
      return new Response(coder.encode(value), {
        headers: { "content-type": "application/json", "jsonxs-backend": coder.isXs() ? "wasm" : "js" },
      });
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      const { code, message, offset, line, column, path } = error;
      return refuse(400, { code, message, offset, line, column, path });
    }
  },
};
