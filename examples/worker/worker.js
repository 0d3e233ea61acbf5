// A worker that answers a POST of JSON with the same document, compact and with its keys sorted,
// or with the place where it stops being JSON.
import { JsonXS } from "jsonxs";
import { answerPost } from "../requests.js";

const coder = new JsonXS({ utf8: true, canonical: true, allowBignum: true, maxDepth: 64 });

function sortKeys(body) {
  return new Response(coder.encode(coder.decode(body)), {
    headers: { "content-type": "application/json", "jsonxs-backend": coder.isXs() ? "wasm" : "js" },
  });
}

export default { fetch: (request) => answerPost(request, sortKeys) };
