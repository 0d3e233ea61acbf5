// A worker that answers a POST of JSON with the same document, compact and with its keys sorted,
// or with the place where it stops being JSON.
import { BodyError, jsonResponse, readBody } from "jsonxs/http";

export default {
  async fetch(request) {
    if (request.method !== "POST") return new Response(null, { status: 405, headers: { allow: "POST" } });
    try {
      const body = await readBody(request, { allowBignum: true, maxDepth: 64 });
      return jsonResponse(body, {}, { canonical: true });
    } catch (error) {
      if (error instanceof BodyError) return error.getResponse();
      throw error;
    }
  },
};
