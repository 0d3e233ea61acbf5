// Gzip from a stranger, at a cost in proportion to its contents.
import { inflateMembers } from "../io/index.js";
import { BodyError } from "./error.js";

function tooMany(parts: string): BodyError {
  const reason = `the body is too large: its gzip has too many ${parts} for its contents`;
  return new BodyError(413, "MAX_SIZE", reason);
}

/**
 * As `inflateMembers`, but refuses data that is split far more finely than its contents call for.
 * A member, or a block with its own codes, takes time even if it is empty.
 */
export async function* inflateMetered(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let size = 0;
  let members = 0;
  let blocks = 0;
  const meter = {
    onMember(): void {
      // The first bound stops nearly empty members early. The second leaves room for a member per record.
      if (++members > Math.min(512 + size / 4, 8192 + size / 64)) throw tooMany("members");
    },
    onCodes(): void {
      // Each member may bring one. The shortest blocks that zlib fills hold about 128 bytes.
      if (++blocks > members + 4096 + size / 128) throw tooMany("blocks");
    },
  };
  for await (const bytes of inflateMembers(chunks, { meter })) {
    size += bytes.length;
    yield bytes;
  }
}
