// The job: counts the records of one part of a file by their level. Only the counts go back to the main thread.
import { open } from "jsonxs/node";
import { decodeStream } from "jsonxs/stream";

export default async function tally({ path, part }) {
  const counts = new Map();
  try {
    for await (const level of decodeStream(open(path, { part }), { format: "ndjson", path: "/level" })) {
      counts.set(level, (counts.get(level) ?? 0) + 1);
    }
  } catch (cause) {
    // A fault's line counts from the start of its part.
    throw new Error(`part [${part.join(", ")}]: ${cause.message}`, { cause });
  }
  return counts;
}
