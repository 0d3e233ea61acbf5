const POLYNOMIAL = 0xedb88320;

let tables: Int32Array | undefined;

/** Entry `256 * n + byte` is the remainder of that byte followed by `n` zero bytes. */
function buildTables(): Int32Array {
  const built = new Int32Array(8 * 256);
  for (let index = 0; index < built.length; index++) {
    let crc = index < 256 ? index : built[index - 256];
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? POLYNOMIAL : 0);
    built[index] = crc;
  }
  return built;
}

/** Continues gzip's checksum (RFC 1952, 8) over `bytes`, eight at a time. */
export function crc32(bytes: Uint8Array, previous: number): number {
  const table = (tables ??= buildTables());
  const { length } = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  let crc = ~previous;
  let at = 0;
  for (; at + 8 <= length; at += 8) {
    const low = crc ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    crc =
      table[0x700 | (low & 0xff)] ^
      table[0x600 | ((low >>> 8) & 0xff)] ^
      table[0x500 | ((low >>> 16) & 0xff)] ^
      table[0x400 | (low >>> 24)] ^
      table[0x300 | (high & 0xff)] ^
      table[0x200 | ((high >>> 8) & 0xff)] ^
      table[0x100 | ((high >>> 16) & 0xff)] ^
      table[high >>> 24];
  }
  for (; at < length; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
