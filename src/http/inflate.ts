// Gzip from a stranger, at a cost in proportion to its contents.
import { inflateMembers } from "../io/index.js";
import { BodyError } from "./error.js";

// A member, or a block with its own codes, takes time even if it is empty. Each is charged in bytes of contents.
const MEMBER_COST = 1024;
/** The shortest blocks that zlib fills hold about this much. */
const CODES_COST = 128;
const FREE_CREDIT = 2 ** 19;

/** As `inflateMembers`, but refuses data that is split far more finely than its contents call for. */
export async function* inflateMetered(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let credit = FREE_CREDIT;
  function charge(cost: number, parts: string): void {
    if ((credit -= cost) >= 0) return;
    throw new BodyError(
      413,
      "MAX_SIZE",
      `the body is too large: its gzip has too many ${parts} for its contents`,
    );
  }
  const meter = {
    onMember: () => charge(MEMBER_COST, "members"),
    onCodes: () => charge(CODES_COST, "blocks"),
  };
  for await (const bytes of inflateMembers(chunks, { meter })) {
    credit += bytes.length;
    yield bytes;
  }
}
