// Spells the WebAssembly module as text: see src/backend/module/embedded.ts, which reads it back.

/** ASCII by how common it is in minified code, with which the text shares gzip's code tables. */
const ALPHABET = "etin,rs()=o.ahlu;cdf{}p[]:&0m1g+?yb|!>v2w<-SxAEk OIT3N4CR5P6D#LMUB8F7j9zV/W*_KHqGJYZXQ'%^";
const RADIX = ALPHABET.length;

/** The source of a module that holds `bytes`. */
export function embeddedSource(bytes) {
  const counts = Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const common = [...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, 60);
  const spell = (byte) =>
    common.includes(byte)
      ? ALPHABET[common.indexOf(byte)]
      : ALPHABET[common.length + Math.floor(byte / RADIX)] + ALPHABET[byte % RADIX];
  return `export const ALPHABET = ${JSON.stringify(ALPHABET)};
export const COMMON_BYTES: readonly number[] = ${JSON.stringify(common)};
export const SPELLING: string = ${JSON.stringify(Array.from(bytes, spell).join(""))};
`;
}
