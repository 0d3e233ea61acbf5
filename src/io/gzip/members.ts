// A gzip file (RFC 1952) is a series of members, each a header, deflate data and a checksum. `DecompressionStream`
// does not tell where a member ends, and hosts differ on what may follow one, so the format is read here.
import { Compressed } from "./compressed.js";
import { crc32 } from "./crc32.js";
import { Inflater } from "./inflater.js";

// No JSON text starts this way, in any encoding.
export const ID1 = 0x1f;
export const ID2 = 0x8b;
const DEFLATE = 8;

const HAS_HEADER_CRC = 0x02;
const HAS_EXTRA = 0x04;
const HAS_NAME = 0x08;
const HAS_COMMENT = 0x10;
const RESERVED = 0xe0;

/** Starting a host's inflater takes longer than inflating this much without it. */
const SMALL_MEMBER = 0x20000;

/** A host's faster counterparts of `Inflater` and `crc32`. */
export interface NativeDeflate {
  inflate(input: Compressed): AsyncIterable<Uint8Array>;
  crc32(bytes: Uint8Array, previous: number): number;
}

/** Is told of work that gives no contents, and may throw to stop it. */
export interface Meter {
  onMember(): void;
  /** A block brings prefix codes of its own. */
  onCodes(): void;
}

const littleEndian = (bytes: Uint8Array): number => bytes.reduceRight((sum, byte) => sum * 256 + byte, 0);

async function skipHeader(input: Compressed): Promise<void> {
  let crc = 0;
  async function take(count: number): Promise<Uint8Array> {
    const bytes = await input.take(count);
    crc = crc32(bytes, crc);
    return bytes;
  }
  async function skipText(): Promise<void> {
    for (let zero = -1; zero < 0;) {
      const bytes = await input.demand();
      zero = bytes.indexOf(0);
      const end = zero < 0 ? bytes.length : zero + 1;
      crc = crc32(bytes.subarray(0, end), crc);
      input.unread(bytes.subarray(end));
    }
  }

  const [id1, id2] = await take(2);
  if (id1 !== ID1 || id2 !== ID2) throw input.fault("found bytes that are not gzip");
  const [method, flags] = await take(8);
  if (method !== DEFLATE || flags & RESERVED) throw input.fault("unknown method or flags");
  if (flags & HAS_EXTRA) await take(littleEndian(await take(2)));
  if (flags & HAS_NAME) await skipText();
  if (flags & HAS_COMMENT) await skipText();
  if (flags & HAS_HEADER_CRC && littleEndian(await input.take(2)) !== (crc & 0xffff)) {
    throw input.fault("wrong header checksum");
  }
}

/** The contents of every member. Zero bytes may follow each; anything else is an error, after the contents. */
export async function* inflateMembers(
  chunks: AsyncIterable<Uint8Array>,
  { native, meter }: { native?: NativeDeflate; meter?: Meter | undefined } = {},
): AsyncGenerator<Uint8Array> {
  const input = new Compressed(chunks, "gzip");
  if (await input.isAtEnd()) return;
  const checksum = native?.crc32 ?? crc32;
  let portable: Inflater | undefined;
  let size = Infinity;
  do {
    meter?.onMember();
    await skipHeader(input);
    // The last member's size is the guess at this one's.
    const inflater = native && size > SMALL_MEMBER ? native : (portable ??= new Inflater(meter?.onCodes));
    let crc = 0;
    size = 0;
    for await (const bytes of inflater.inflate(input)) {
      crc = checksum(bytes, crc);
      size += bytes.length;
      yield bytes;
    }
    const trailer = await input.take(8);
    if (littleEndian(trailer.subarray(0, 4)) !== crc) throw input.fault("wrong checksum");
    if (littleEndian(trailer.subarray(4)) !== size % 2 ** 32) throw input.fault("wrong length");
  } while (await input.skipPadding());
}
