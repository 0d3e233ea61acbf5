// The zlib format (RFC 1950), which HTTP calls `deflate`: a header, deflate data and a checksum.
import { Compressed } from "./compressed.js";
import { Inflater } from "./inflater.js";

const DEFLATE = 8;
const LARGEST_WINDOW = 7;
const HAS_DICTIONARY = 0x20;
const MODULUS = 65_521;
/** So many bytes can be summed before a sum passes 31 bits. */
const RUN = 2048;

function adler32(bytes: Uint8Array, previous: number): number {
  let low = previous & 0xffff;
  let high = previous >>> 16;
  for (let i = 0; i < bytes.length; low %= MODULUS, high %= MODULUS) {
    for (const end = Math.min(i + RUN, bytes.length); i < end; i++) high += low += bytes[i];
  }
  return high * 0x10000 + low;
}

/** The contents. Nothing may follow them. `onCodes` is as for `Inflater`. */
export async function* inflateZlib(
  chunks: AsyncIterable<Uint8Array>,
  onCodes?: () => void,
): AsyncGenerator<Uint8Array> {
  const input = new Compressed(chunks, "deflate");
  if (await input.isAtEnd()) return;
  const [method, flags] = await input.take(2);
  if ((method & 0xf) !== DEFLATE || method >> 4 > LARGEST_WINDOW || (method * 256 + flags) % 31 !== 0)
    throw input.fault("found no zlib header");
  if (flags & HAS_DICTIONARY) throw input.fault("it needs a dictionary");
  let checksum = 1;
  for await (const bytes of new Inflater(onCodes).inflate(input)) {
    checksum = adler32(bytes, checksum);
    yield bytes;
  }
  if (new DataView((await input.take(4)).buffer).getUint32(0) !== checksum)
    throw input.fault("wrong checksum");
  if (!(await input.isAtEnd())) throw input.fault("found bytes after its end");
}
