// Reading a POST up to a size limit, and refusing a bad one.
import { DecodeError } from "jsonxs";

const MAX_BYTES = 1_000_000;

/** The body, or `undefined` once it passes the limit. Content-Length alone will not do: it may be absent. */
async function readBytes(request) {
  const chunks = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    size += chunk.length;
    if (size > MAX_BYTES) return undefined;
    chunks.push(chunk);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

export const refuse = (status, error, headers) => Response.json({ error }, { status, headers });

/** Gives what `answer` makes of the request's bytes, or the place where they stop being JSON. */
export async function answerPost(request, answer) {
  if (request.method !== "POST") {
    return refuse(405, { code: "METHOD", message: "POST a JSON document" }, { allow: "POST" });
  }
  const body = await readBytes(request);
  if (!body) return refuse(413, { code: "MAX_SIZE", message: `the limit is ${MAX_BYTES} bytes` });
  try {
    return await answer(body);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const { code, message, offset, line, column, path } = error;
    return refuse(400, { code, message, offset, line, column, path });
  }
}
